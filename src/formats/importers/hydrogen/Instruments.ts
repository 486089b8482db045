import { articulationById } from '../../../music/maps/articulations';
import { generalMidiArticulation, requireArticulation } from '../../../music/maps/drumArticulation';
import { inRange, LIMITS } from '../../../music/model/limits';
import { listed } from '../../words';
import { allAt, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { articulationNamed, drumFor } from '../score/namedDrums';
import type { WrittenDrum } from '../score/WrittenScore';

const ROCK_KIT = [36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 56, 51, 49, 59, 55, 'hat.half', 53];
/** A pattern file has only ids, and the name of the kit that they belong to. */
const STOCK_KITS = new Map([
  ['GMRockKit', ROCK_KIT],
  ['GMkit', [...ROCK_KIT.slice(0, 15), 57]],
  ['TR808EmulationKit', [35, 36, 38, 40, 39, 43, 45, 48, 42, 44, 46, 49, 70, 63, 75, 56]],
]);
/** Hydrogen gives an instrument this key plus its place in the list, whatever it is. */
const FIRST_KEY = 36;
/** A second kick, snare, crash or ride moves to General MIDI's second key for it, so that both reach a MIDI file. */
const SECOND_KEYS = new Map([
  [36, 35],
  [38, 40],
  [49, 57],
  [51, 59],
]);

/** Says which drum each note of a song or pattern file is on. */
export class Instruments {
  private readonly declared: Map<string, XmlElement>;
  private readonly drums = new Map<string, WrittenDrum | undefined>();
  private readonly unnamed: string[] = [];
  private readonly muted: string[] = [];
  private readonly kitName: string;
  private usedStockKit = false;

  constructor(root: XmlElement) {
    const list = [
      ...allAt(root, 'instrumentList', 'instrument'),
      ...allAt(root, 'drumkit_info', 'instrumentList', 'instrument'),
    ];
    this.declared = new Map(list.map((instrument) => [textAt(instrument, 'id'), instrument]));
    this.kitName = textAt(root, 'drumkit_name') || textAt(root, 'pattern_for_drumkit');
  }

  /** Undefined for a note whose instrument the song does not have, which Hydrogen does not play either. */
  drumOf(note: XmlElement): WrittenDrum | undefined {
    const [id, type] = [textAt(note, 'instrument'), textAt(note, 'type')];
    const key = `${id} ${type}`;
    if (!this.drums.has(key)) this.drums.set(key, this.find(id, type));
    return this.drums.get(key);
  }

  get guesses(): string[] {
    const isStock = STOCK_KITS.has(this.kitName);
    return [
      this.unnamed.length > 0 &&
        `The names of these do not say what they are, so they sound as their MIDI notes: ${listed(this.unnamed)}.`,
      this.muted.length > 0 && `These are muted in Hydrogen, and play here: ${listed(this.muted)}.`,
      this.usedStockKit &&
        !isStock &&
        `The pattern is for the kit “${this.kitName}”, whose drums it does not list. They were taken to be in the order of GMRockKit.`,
    ].filter((sentence) => sentence !== false);
  }

  private find(id: string, type: string): WrittenDrum | undefined {
    const instrument =
      (type ? [...this.declared.values()].find((one) => textAt(one, 'type') === type) : undefined) ??
      this.declared.get(id);
    const name = textAt(instrument, 'name') || type;
    const named = articulationNamed(type || textAt(instrument, 'type')) ?? articulationNamed(name);
    if (textAt(instrument, 'isMuted') === 'true') this.muted.push(name);
    if (named) {
      // The stock kit's shaker is the 808's maracas, and has that key in a pattern file too.
      const { note, drum } = drumFor(named.id === 'shaker.2' ? requireArticulation('shaker') : named);
      const isTaken = (key: number): boolean => [...this.drums.values()].some((other) => other?.note === key);
      const second = !drum && isTaken(note) ? SECOND_KEYS.get(note) : undefined;
      return { note: second !== undefined && !isTaken(second) ? second : note, drum: { ...drum, name } };
    }
    if (!instrument) return this.declared.size > 0 ? undefined : this.fromStockKit(Number(id));
    const stated =
      numberAt(instrument, 'midiOutNote') ?? FIRST_KEY + [...this.declared.values()].indexOf(instrument);
    this.unnamed.push(name || `instrument ${id}`);
    return { note: inRange(stated, LIMITS.note) ? stated : FIRST_KEY, drum: { name } };
  }

  private fromStockKit(id: number): WrittenDrum | undefined {
    this.usedStockKit = true;
    const known = (STOCK_KITS.get(this.kitName) ?? ROCK_KIT)[id];
    if (known !== undefined)
      return drumFor(articulationById(String(known)) ?? generalMidiArticulation(Number(known)));
    if (!inRange(FIRST_KEY + id, LIMITS.note) || id < 0) return undefined;
    this.unnamed.push(`instrument ${id}`);
    return { note: FIRST_KEY + id };
  }
}
