import { generalMidiArticulation } from '../../../music/maps/drumArticulation';
import { clamp, inRange, LIMITS } from '../../../music/model/limits';
import { childrenOf, elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import { articulationNamed, drumFor, drumOnKey, otherThanKey } from '../score/namedDrums';
import type { WrittenDrum } from '../score/WrittenScore';
import { heightOf, keyOnStaff } from './staffDrums';

const [SIDE_STICK, SNARE] = [37, 38];
const SEMITONES: Record<string, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
/** A place under a bass clef is this many steps higher under a treble one. */
const BASS_CLEF_STEPS = 12;
const DRUM_CHANNEL = 10;
const TUNED = /^(pitched-percussion|keyboard|pluck|strings|wind|brass|voice|drum\.timpani)\b/;
const WHOLE_KIT = /\b(set|kit|drumset|drumkit|drums|percussion)\b/i;

/** What the staff looks like where a note stands. */
export interface Staff {
  clef: string;
  lines: number;
}

interface Instrument {
  id: string;
  name: string;
  /** Its `midi-unpitched`. */
  stated: number | undefined;
  /** Its `instrument-sound`. */
  sound: string;
  channel: number | undefined;
}

/** The standard counts keys from 1. Some programs write the key itself, which their instruments' names give away. */
function keyOffset(instruments: Instrument[]): number {
  const keys = instruments.map(({ name }) => toNumber(name) ?? articulationNamed(name)?.gmKey);
  const agreeing = (offset: number): number =>
    instruments.filter(({ stated }, index) => stated !== undefined && stated - offset === keys[index]).length;
  // "Bass Drum" on 36 is one of General MIDI's two kicks however it is counted, and so proves nothing.
  const isTelling = instruments.some(({ name, stated = 0 }, index) => {
    const [fromOne, named] = [
      generalMidiArticulation(clamp(stated - 1, LIMITS.note)),
      articulationNamed(name),
    ];
    return (
      stated === keys[index] &&
      (!named || fromOne.id.replace(/\.?\d$/, '') !== named.id.replace(/\.?\d$/, ''))
    );
  });
  return agreeing(0) > 2 * agreeing(1) + (isTelling ? 0 : 1) ? 0 : 1;
}

/** Works out which drum each note of one part is: by its instrument's key, then its name, then its place and head. */
export class PartKit {
  readonly name: string;
  /** What was guessed for the notes that were read. */
  readonly placed = new Set<number>();
  readonly renamed = new Set<string>();
  /** What its keys count from. */
  readonly keyOffset: number;
  private readonly instruments = new Map<string, Instrument>();
  private readonly drums = new Map<string, { drum: WrittenDrum; contradicted?: string }>();
  private readonly isKit: boolean;
  private readonly byPartName: WrittenDrum | undefined;

  constructor(scorePart: XmlElement | undefined) {
    this.name = textAt(scorePart, 'part-name').replace(/\s+/g, ' ');
    const instruments = this.declare(scorePart);
    this.keyOffset = keyOffset(instruments);
    for (const instrument of instruments) this.identify(instrument);
    this.isKit =
      instruments.length > 1 ||
      (!articulationNamed(this.name) && WHOLE_KIT.test(`${this.name} ${instruments[0]?.name}`));
    const byPartName = articulationNamed(this.name);
    this.byPartName = byPartName && drumFor(byPartName);
  }

  /** Follows a `sound` element that gives an instrument another key or sound. */
  change(sound: XmlElement): void {
    for (const instrument of this.declare(sound, true)) this.identify(instrument);
  }

  /** A pitched note is a drum's under a percussion clef or on channel 10, unless its own instrument is a tuned one. */
  isDrum(note: XmlElement, clef: string): boolean {
    const id = elementAt(note, 'instrument')?.attributes.id;
    const own =
      this.instruments.get(id ?? '') ??
      (this.instruments.size === 1 ? [...this.instruments.values()][0] : undefined);
    if (own && own.stated === undefined && TUNED.test(own.sound)) return false;
    if (elementAt(note, 'unpitched')) return true;
    if (!elementAt(note, 'pitch')) return false;
    if (own && id !== undefined && own.stated === undefined && this.isOnDrumChannel)
      return own.channel === DRUM_CHANNEL;
    return clef === 'percussion' || this.isOnDrumChannel;
  }

  private get isOnDrumChannel(): boolean {
    return [...this.instruments.values()].some(({ channel }) => channel === DRUM_CHANNEL);
  }

  /** The instruments that the children of an element describe. A change replaces the name, which spoke of the old sound. */
  private declare(parent: XmlElement | undefined, isChange = false): Instrument[] {
    const found = new Set<Instrument>();
    for (const element of childrenOf(parent)) {
      if (!['score-instrument', 'midi-instrument', 'instrument-change'].includes(element.name)) continue;
      const id = element.attributes.id ?? '';
      const known = this.instruments.get(id) ?? {
        id,
        name: '',
        sound: '',
        stated: undefined,
        channel: undefined,
      };
      const [stated, sound] = [numberAt(element, 'midi-unpitched'), textAt(element, 'instrument-sound')];
      const isOther = (stated ?? known.stated) !== known.stated || (sound || known.sound) !== known.sound;
      if (isChange && isOther && !found.has(known))
        Object.assign(known, { name: '', sound: '', stated: undefined });
      known.name ||= textAt(element, 'instrument-name');
      known.sound ||= sound;
      known.stated ??= stated;
      known.channel = numberAt(element, 'midi-channel') ?? known.channel;
      this.instruments.set(id, known);
      if (isOther || !isChange) found.add(known);
    }
    return [...found];
  }

  private identify({ id, name, stated, sound }: Instrument): void {
    const key = (stated ?? NaN) - this.keyOffset;
    const named = articulationNamed(name);
    if (inRange(key, LIMITS.note)) {
      const other = otherThanKey(name, key, { name: this.name, sound });
      this.drums.set(
        id,
        other ? { drum: drumFor(other), contradicted: name } : { drum: drumOnKey(key, named) },
      );
      return;
    }
    const known =
      named ?? (/^(drum|metal|wood|rattle)\.(?!group)/.test(sound) ? articulationNamed(sound) : undefined);
    if (known) this.drums.set(id, { drum: drumFor(known) });
    else this.drums.delete(id);
  }

  /** Whether the note says which drum it is. */
  isNamed(note: XmlElement): boolean {
    return childrenOf(note, 'instrument').some(({ attributes }) => this.drums.has(attributes.id ?? ''));
  }

  drumsOf(note: XmlElement, staff: Staff): WrittenDrum[] {
    const named = childrenOf(note, 'instrument').flatMap(
      ({ attributes }) => this.drums.get(attributes.id ?? '') ?? [],
    );
    for (const { contradicted } of named) if (contradicted) this.renamed.add(contradicted);
    if (named.length > 0) return named.map(({ drum }) => drum);
    const pitch = elementAt(note, 'pitch');
    if (pitch && staff.clef !== 'percussion' && this.isOnDrumChannel) {
      const key =
        12 * ((numberAt(pitch, 'octave') ?? 2) + 1) +
        (SEMITONES[textAt(pitch, 'step')] ?? 0) +
        Math.round(numberAt(pitch, 'alter') ?? 0);
      if (inRange(key, LIMITS.note)) return [{ note: key }];
    }
    const sole = this.isKit ? undefined : ([...this.drums.values()][0]?.drum ?? this.byPartName);
    if (sole) return [sole];
    const key = this.keyByLooks(note, staff);
    this.placed.add(key);
    return [{ note: key }];
  }

  private keyByLooks(note: XmlElement, { clef, lines }: Staff): number {
    const head = textAt(note, 'notehead');
    const step = textAt(note, 'unpitched', 'display-step') || textAt(note, 'pitch', 'step');
    const octave = numberAt(note, 'unpitched', 'display-octave') ?? numberAt(note, 'pitch', 'octave') ?? 4;
    const height = heightOf(step, octave) + (clef === 'F' ? BASS_CLEF_STEPS : 0);
    const isOnOnlyLine = lines === 1 && [heightOf('E', 4), heightOf('B', 4)].includes(height);
    if (!step || isOnOnlyLine) return head === 'x' ? SIDE_STICK : SNARE;
    return keyOnStaff(height, head);
  }
}
