import { PPQ } from '../../../music/time/meter';
import { childrenOf, elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import { asGraces } from '../score/strokesOf';
import { inWords, unknownIn } from '../score/unfollowed';
import { dynamicNamed } from '../score/velocities';
import type { Hairpin, Place, WrittenBar, WrittenNote, WrittenPart } from '../score/WrittenScore';
import {
  graceKind,
  isPlayed,
  marksOfSymbol,
  notesOfChord,
  symbolInWords,
  ticksOfFraction,
  writtenTicks,
} from './chords';
import type { InstrumentChange } from './drumsets';
import { KNOWN, KNOWN_LINES } from './knownElements';
import { endOf, type Signs } from './Signs';

const VOICES = 4;

export interface ScoreContext {
  bars: WrittenBar[];
  signs: Signs;
  version: number;
  /** The file's own ticks to a quarter note. */
  division: number;
}

function ratioOf(tuplet: XmlElement): number {
  return (numberAt(tuplet, 'normalNotes') || 1) / (numberAt(tuplet, 'actualNotes') || 1);
}

/** Reads one staff. From version 3 a measure has a list for each voice; before that, one list that moves back in time. */
export class StaffReader {
  readonly changes: InstrumentChange[] = [];
  private barStartTick = 0;
  private simile = 1;
  /** A staff with a time signature of its own fits its notes to the others' bars. */
  private stretch = 1;
  /** The ratio of each tuplet that notes refer to by id, with those around it. */
  private readonly tuplets = new Map<string, number>();
  /** Version 2 ends a hairpin with a later element that has its id. */
  private readonly openHairpins = new Map<string | undefined, Hairpin>();

  /** A staff whose part is not drums is read only for its signs and words. */
  constructor(
    private readonly score: ScoreContext,
    private readonly part: WrittenPart,
  ) {}

  read(measures: XmlElement[]): void {
    for (const [bar, measure] of measures.entries()) {
      const voices = childrenOf(measure, 'voice');
      const notes = [measure, ...voices].flatMap((list, index) =>
        this.readList(list, bar, Math.max(0, index - 1)),
      );
      if (this.part.isDrums)
        for (const { name } of unknownIn(measure, KNOWN)) this.report(bar, inWords(name));
      this.barStartTick += this.score.bars[bar]?.lengthTicks ?? 0;
      this.part.bars.push({ notes, simile: this.simileAt(measures, bar) });
    }
  }

  private report(bar: number, what: string): void {
    this.part.unfollowed.push({ bar, what });
  }

  /** Version 4 counts the bars of a longer sign, and puts the sign itself in only one of them. */
  private simileAt(measures: XmlElement[], index: number): number | undefined {
    const signIn = (measure: XmlElement | undefined): XmlElement | undefined =>
      [measure, ...childrenOf(measure, 'voice')]
        .map((list) => elementAt(list, 'MeasureRepeat') ?? elementAt(list, 'RepeatMeasure'))
        .find(Boolean);
    const count = numberAt(measures[index], 'measureRepeatCount');
    if (!count) return signIn(measures[index]) ? 1 : undefined;
    if (count === 1)
      this.simile = numberAt(signIn(measures[index]) ?? signIn(measures[index + 1]), 'subtype') ?? 1;
    return this.simile;
  }

  private readList(list: XmlElement, bar: number, listVoice: number): WrittenNote[] {
    const { version, division, bars, signs } = this.score;
    const notes: WrittenNote[] = [];
    const graces: Record<'before' | 'after', WrittenNote[][]> = { before: [], after: [] };
    const openTuplets: number[] = [];
    /** What is already known of the next chord. */
    let waiting: Partial<WrittenNote> = {};
    let tick = 0;
    const ratioAround = (element: XmlElement): number =>
      this.tuplets.get(textAt(element, 'Tuplet')) ?? openTuplets.at(-1) ?? 1;

    for (const element of childrenOf(list)) {
      const voice = (numberAt(element, 'track') ?? listVoice) % VOICES;
      switch (element.name) {
        case 'tick':
          tick = ((toNumber(element.text) ?? 0) * PPQ) / division - this.barStartTick;
          break;
        case 'move':
          tick = (ticksOfFraction(element.text.trim()) ?? 0) - this.barStartTick;
          break;
        case 'location':
          tick += ticksOfFraction(textAt(element, 'fractions')) ?? 0;
          break;
        case 'TimeSig':
          if (tick === 0)
            this.stretch = (numberAt(element, 'stretchN') || 1) / (numberAt(element, 'stretchD') || 1);
          break;
        case 'Tuplet':
          if (element.attributes.id === undefined) openTuplets.push(ratioOf(element) * ratioAround(element));
          else this.tuplets.set(element.attributes.id, ratioOf(element) * ratioAround(element));
          break;
        case 'endTuplet':
          openTuplets.pop();
          break;
        case 'Symbol': {
          const marks = marksOfSymbol(textAt(element, 'name'));
          if (marks) waiting = { ...waiting, ...marks };
          else this.report(bar, symbolInWords(textAt(element, 'name')));
          break;
        }
        case 'RepeatMeasure':
        case 'MeasureRepeat':
        case 'Rest':
        case 'Chord': {
          const tupletRatio = ratioAround(element) / this.stretch;
          const lengthTicks = (writtenTicks(element) ?? bars[bar]?.lengthTicks ?? 0) * tupletRatio;
          const report = (what: string): void => this.report(bar, what);
          const chord = this.part.isDrums
            ? notesOfChord(element, {
                tick,
                lengthTicks,
                voice,
                tupletRatio,
                isVersion4: version >= 4,
                report,
              })
            : [];
          // Version 2 has a fermata among the articulations.
          for (const mark of childrenOf(element, 'Articulation'))
            if (/fermata/i.test(textAt(mark, 'subtype'))) signs.report(bar, 'fermata');
          const grace = graceKind(element);
          if (grace) {
            graces[grace].push(chord);
            break;
          }
          notes.push(
            ...asGraces(graces.before.splice(0), tick),
            ...chord.map((note) => Object.assign(note, waiting)),
          );
          tick += lengthTicks;
          notes.push(...asGraces(graces.after.splice(0), tick));
          const [head] = chord;
          waiting = head?.alternates === 'first' ? { alternates: 'second', rollTicks: head.rollTicks } : {};
          break;
        }
        default:
          this.readMark(element, { bar, tick }, voice);
      }
    }
    return notes;
  }

  /** What holds for this staff alone. The rest is the whole score's. */
  private readMark(element: XmlElement, place: Place, voice: number): void {
    const addWords = (text: string): void => void (text && this.part.words.push({ ...place, text }));
    switch (element.name) {
      case 'Dynamic':
        return this.readDynamic(element, place, voice);
      case 'InstrumentChange':
        this.changes.push({ ...place, instrument: elementAt(element, 'Instrument') });
        return;
      case 'StaffText':
      case 'SystemText':
      case 'TripletFeel':
      case 'Expression':
      case 'PlayTechAnnotation':
      case 'Sticking':
      case 'Text': {
        const isOthers = element.name === 'StaffText' && !this.part.isDrums && this.score.version >= 3;
        if (!elementAt(element, 'swing')) addWords(textAt(element, 'text'));
        else if (!isOthers) this.score.signs.read(element, place);
        return;
      }
      case 'HairPin':
        this.openHairpins.set(element.attributes.id, this.addHairpin(element, place, place));
        return;
      case 'TextLine':
        return addWords(textAt(element, 'beginText'));
      case 'endSpanner': {
        const open = this.openHairpins.get(element.attributes.id);
        if (open) open.to = place;
        this.openHairpins.delete(element.attributes.id);
        break;
      }
      case 'Spanner': {
        const { type = '' } = element.attributes;
        const line = elementAt(element, type);
        if (!line || !isPlayed(line)) return;
        if (type === 'HairPin') this.addHairpin(line, place, endOf(element, place));
        if (type === 'TextLine') addWords(textAt(line, 'beginText'));
        if (!KNOWN_LINES.has(type)) this.report(place.bar, inWords(type));
      }
    }
    this.score.signs.read(element, place);
  }

  private readDynamic(element: XmlElement, place: Place, voice: number): void {
    if (!isPlayed(element)) return;
    const level = numberAt(element, 'velocity') ?? 0;
    const dynamic = dynamicNamed(textAt(element, 'subtype')) ?? (level > 0 ? { level } : undefined);
    const isOwn = textAt(element, 'voiceAssignment') === 'currentVoiceOnly';
    if (dynamic) this.part.dynamics.push({ ...place, ...dynamic, voice: isOwn ? voice : undefined });
    else this.part.words.push({ ...place, text: textAt(element, 'text') || textAt(element, 'subtype') });
  }

  /** Even subtypes grow louder, whether they are drawn as a wedge or as words. */
  private addHairpin(line: XmlElement, from: Place, to: Place): Hairpin {
    const hairpin = { from, to, grows: (numberAt(line, 'subtype') ?? 0) % 2 === 0 };
    this.part.hairpins.push(hairpin);
    return hairpin;
  }
}
