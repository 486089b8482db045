import { model } from '@coderline/alphatab';
import { PPQ } from '../../../music/time/meter';
import { stickingIn } from '../score/followWords';
import { asGraces } from '../score/strokesOf';
import { inWords } from '../score/unfollowed';
import { dynamicNamed } from '../score/velocities';
import type { Words, WrittenDrum, WrittenNote, WrittenPart } from '../score/WrittenScore';
import { isChoke } from './drumKeys';
import { timedBeats } from './writtenBars';

const {
  AccentuationType,
  AutomationType,
  CrescendoType,
  DynamicValue,
  GraceType,
  SimileMark,
  TremoloPickingStyle,
} = model;

/**
 * The fields of alphaTab's beats and notes: first those that are read, and after the bar those that cannot change a
 * drum's notes. Any other that is set is reported.
 */
const KNOWN_FIELDS = new Set(
  `duration dots tupletNumerator tupletDenominator isEmpty graceType dynamics crescendo text accentuated isGhost isTieDestination
  percussionArticulation fret | id index graceIndex displayStart playbackStart displayDuration playbackDuration ottava chordId
  pickStroke invertBeamDirection preferredBeamDirection beamingMode showTimer timer string octave tone showStringNumber isVisible
  accidentalMode leftHandFinger rightHandFinger isLetRing isLegatoOrigin isSlurDestination isEffectSlurOrigin hasEffectSlur
  durationPercent brushDuration trillSpeed harmonicValue wahPedal slashed`.split(/\s+/),
);

type DrumFinder = (note: model.Note) => WrittenDrum | undefined;

/** Finds the plain fields that are not known, and differ from those of a new object. */
function unknownFields<Item extends object>(blank: Item): (item: Item) => string[] {
  const fields = (Object.keys(blank) as (keyof Item & string)[]).filter(
    (field) =>
      !KNOWN_FIELDS.has(field) &&
      !field.startsWith('_') &&
      ['number', 'boolean'].includes(typeof blank[field]),
  );
  return (item) =>
    fields
      .filter((field) => item[field] !== blank[field])
      .map((field) =>
        inWords(field.replace(/^is(?=[A-Z])|(Type|Value|Origin)$/g, '')).replace(/^dead$/, 'dead note'),
      );
}

export function wordsOf({ bars }: model.Staff): Words[] {
  return bars.flatMap(({ voices }, bar) =>
    voices.flatMap(timedBeats).flatMap(({ beat: { text }, tick }) => (text ? { bar, tick, text } : [])),
  );
}

class StaffReader {
  private readonly unknownInBeat = unknownFields(new model.Beat());
  private readonly unknownInNote = unknownFields(new model.Note());
  /** By voice. */
  private readonly lastChords: WrittenNote[][] = [];
  private lastCrescendo = CrescendoType.None;

  constructor(
    private readonly part: WrittenPart,
    private readonly isBinary: boolean,
    private readonly findDrum: DrumFinder,
  ) {}

  readVoice(written: model.Voice, voice: number): WrittenNote[] {
    const graces: WrittenNote[][] = [];
    const notes = timedBeats(written).flatMap(({ beat, tick, lengthTicks }) => {
      const chord = this.readChord(beat, { tick, lengthTicks, voice });
      if (beat.graceType !== GraceType.None) {
        // The older files give each note of a chord its own grace note, and all of them fall together.
        graces.push([...(this.isBinary ? (graces.pop() ?? []) : []), ...chord]);
        return [];
      }
      if (voice === 0 && !this.isBinary && lengthTicks > 0) this.readLoudness(beat, tick, lengthTicks);
      this.lastChords[voice] = chord;
      return [...asGraces(graces.splice(0), tick), ...chord];
    });
    return [...notes, ...asGraces(graces, graces[0]?.[0]?.tick ?? 0)];
  }

  private report(what: string): void {
    this.part.unfollowed.push({ bar: this.part.bars.length, what });
  }

  private readChord(
    beat: model.Beat,
    place: Pick<WrittenNote, 'tick' | 'lengthTicks' | 'voice'>,
  ): WrittenNote[] {
    const { marks, style } = beat.tremoloPicking ?? {};
    const rollTicks = style === TremoloPickingStyle.BuzzRoll ? 'buzz' : marks ? PPQ / 2 ** marks : undefined;
    const sticking = stickingIn(beat.lyrics?.[0] ?? '');
    for (const what of this.unknownInBeat(beat)) this.report(what);
    if (this.part.bars.length > 0 || place.tick > 0)
      for (const { type } of beat.automations)
        if (type === AutomationType.Volume || type === AutomationType.Instrument)
          this.report(`change of ${AutomationType[type].toLowerCase()}`);

    return beat.notes.flatMap((note, index) => {
      const drum = this.drumOf(note, this.lastChords[place.voice] ?? [], index);
      if (!drum && !note.isTieDestination) this.report('note on no drum that Guitar Pro lists');
      if (!drum) return [];
      for (const what of this.unknownInNote(note)) this.report(what);
      if (isChoke(note, beat.voice.bar.staff.track)) this.report('cymbal choke');
      const { level, attack } =
        dynamicNamed(DynamicValue[this.isBinary ? note.dynamics : beat.dynamics]) ?? {};
      return {
        note: drum.note,
        drum: drum.drum,
        tick: place.tick,
        lengthTicks: place.lengthTicks,
        voice: place.voice,
        rollTicks,
        sticking,
        level: typeof attack === 'number' ? attack : level,
        accent:
          attack === 'accent' || [AccentuationType.Normal, AccentuationType.Heavy].includes(note.accentuated),
        ghost: note.isGhost,
        tied: note.isTieDestination,
      };
    });
  }

  /** In the older files a tied note need not repeat its key. */
  private drumOf(note: model.Note, before: WrittenNote[], index: number): WrittenDrum | undefined {
    const own = this.findDrum(note);
    const held = before[Math.min(index, before.length - 1)];
    const isKeyless = this.isBinary && note.isTieDestination && !before.some((one) => one.note === own?.note);
    return isKeyless ? held && { note: held.note, drum: held.drum } : own;
  }

  /** Every beat has a dynamic, and each beat under a hairpin has the hairpin. */
  private readLoudness({ dynamics, crescendo, notes }: model.Beat, tick: number, lengthTicks: number): void {
    const { part } = this;
    const bar = part.bars.length;
    const { level } = dynamicNamed(DynamicValue[dynamics]) ?? {};
    if (notes.length > 0 && level !== part.dynamics.at(-1)?.level) part.dynamics.push({ bar, tick, level });
    const [to, open] = [{ bar, tick: tick + lengthTicks }, part.hairpins.at(-1)];
    if (crescendo !== CrescendoType.None) {
      if (open && crescendo === this.lastCrescendo) open.to = to;
      else part.hairpins.push({ from: { bar, tick }, to, grows: crescendo === CrescendoType.Crescendo });
    }
    this.lastCrescendo = crescendo;
  }
}

export function readStaff(
  staff: model.Staff,
  part: WrittenPart,
  isBinary: boolean,
  findDrum: DrumFinder,
): void {
  const reader = new StaffReader(part, isBinary, findDrum);
  for (const { voices, simileMark } of staff.bars) {
    // Under a bar-repeat sign the file keeps whatever was there before, unseen and unplayed.
    const simile = simileMark === SimileMark.None ? undefined : simileMark === SimileMark.Simple ? 1 : 2;
    const notes = simile ? [] : voices.flatMap((voice, index) => reader.readVoice(voice, index));
    part.bars.push({ notes, simile });
  }
}
