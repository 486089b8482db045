import { inRange, LIMITS } from '../../../music/model/limits';
import { childrenOf, elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import { articulationNamed, contradicts, drumFor, drumOnKey } from '../score/namedDrums';
import type { WrittenDrum } from '../score/WrittenScore';
import { heightOf, keyOnStaff } from './staffDrums';

const [SIDE_STICK, SNARE, CLOSED_HAT, OPEN_HAT] = [37, 38, 42, 46];
const SEMITONES: Record<string, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
/** A place under a bass clef is this many steps higher under a treble one. */
const BASS_CLEF_STEPS = 12;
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
}

/** The standard counts keys from 1. Some programs write the key itself, which their instruments' names give away. */
function keyOffset(instruments: Instrument[]): number {
  const keys = instruments.map(({ name }) => toNumber(name) ?? articulationNamed(name)?.gmKey);
  const agreeing = (offset: number): number =>
    instruments.filter(({ stated }, index) => stated !== undefined && stated - offset === keys[index]).length;
  const isNumbered = instruments.every(({ name }) => toNumber(name) !== undefined);
  return agreeing(0) > 2 * agreeing(1) + (isNumbered ? 0 : 1) ? 0 : 1;
}

/** Works out which drum each note of one part is: by its instrument's key, then its name, then its place and head. */
export class PartKit {
  readonly name: string;
  readonly isOnDrumChannel: boolean;
  /** What was guessed for the notes that were read. */
  readonly placed = new Set<number>();
  readonly renamed = new Set<string>();
  private readonly drums = new Map<string, { drum: WrittenDrum; contradicted?: string }>();
  /** The drum of a part that has just one. */
  private readonly sole: WrittenDrum | undefined;

  constructor(scorePart: XmlElement | undefined) {
    this.name = textAt(scorePart, 'part-name').replace(/\s+/g, ' ');
    const midi = childrenOf(scorePart, 'midi-instrument');
    const names = new Map(
      childrenOf(scorePart, 'score-instrument').map((one) => [
        one.attributes.id ?? '',
        textAt(one, 'instrument-name'),
      ]),
    );
    const keys = new Map(midi.map((one) => [one.attributes.id ?? '', numberAt(one, 'midi-unpitched')]));
    const instruments = [...new Set([...names.keys(), ...keys.keys()])].map((id) => ({
      id,
      name: names.get(id) ?? '',
      stated: keys.get(id),
    }));
    this.isOnDrumChannel = midi.some((one) => numberAt(one, 'midi-channel') === 10);

    const offset = keyOffset(instruments);
    for (const { id, name, stated } of instruments) {
      const named = articulationNamed(name);
      const key = stated !== undefined && inRange(stated - offset, LIMITS.note) ? stated - offset : undefined;
      if (key !== undefined && !(named && contradicts(name, named, key)))
        this.drums.set(id, { drum: drumOnKey(key, named) });
      else if (named)
        this.drums.set(id, { drum: drumFor(named), contradicted: key === undefined ? undefined : name });
    }
    const byPartName = articulationNamed(this.name);
    const isKit =
      instruments.length > 1 || (!byPartName && WHOLE_KIT.test(`${this.name} ${instruments[0]?.name}`));
    this.sole = isKit
      ? undefined
      : ([...this.drums.values()][0]?.drum ?? (byPartName && drumFor(byPartName)));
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
    if (this.sole) return [this.sole];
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
    const key = keyOnStaff(height, head);
    const isRinged = ['open-string', 'open', 'harmonic'].some((mark) =>
      elementAt(note, 'notations', 'technical', mark),
    );
    return key === CLOSED_HAT && isRinged ? OPEN_HAT : key;
  }
}
