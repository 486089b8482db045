// A band in the song's ticks, whether it came as MIDI or as a recording.
import type { BandNote, BandPart } from '../model/backing';
import type { StyleId } from '../model/drummer';
import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';

export interface BandOnset {
  tick: number;
  /** Those that fall together add up. */
  strength: number;
  /** From 0 to 1: how hard the bass, or else the lowest line, strikes. */
  bass: number;
}

export interface Band {
  onsets: BandOnset[];
  /** How much is sounding in each `LEVEL_TICKS`, in proportion to its amplitude. */
  levels: Float32Array;
  /** The same for a bass instrument. Empty where that is not known. */
  bassLevels: Float32Array;
  /** For each quarter note, the harmony and the instruments as numbers, by which parts are told apart. */
  colours: number[][];
  /** Its onsets were heard in sound, and are less sure than MIDI's. */
  isRecorded: boolean;
  /** What its instruments suggest. */
  style?: StyleId;
}

export const LEVEL_TICKS = PPQ / 12;
const WINDOW_TICKS = 4 * PPQ;
const FIRST_EFFECT_PROGRAM = 112;
/** E below middle C. */
const HIGHEST_BASS_KEY = 52;
/** A note this near the lowest of its bar belongs to the lowest line. */
const LOW_LINE_SEMITONES = 7;

export const sum = (values: Iterable<number>): number =>
  [...values].reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / (values.length || 1);

/** The value that this share of them lie below. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? 0;
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

const keysOf = (notes: BandNote[]): number[] => notes.map(({ key }) => key);
const playsProgram = ({ program }: BandPart, first: number, last: number): boolean =>
  program >= first && program <= last;

function bassesAmong(parts: BandPart[]): BandPart[] {
  const named = parts.filter((part) => playsProgram(part, 32, 39) || /\bbass\b/i.test(part.name));
  return named.length > 0
    ? named
    : parts.filter(({ notes }) => quantile(keysOf(notes), 0.9) <= HIGHEST_BASS_KEY);
}

/** The bass's notes, and in bars where it rests, the bottom of whichever part lies lowest. */
function lowestLine(parts: BandPart[], basses: BandPart[]): Set<BandNote> {
  const windowOf = ({ tick }: BandNote): number => Math.floor((tick + PPQ / 8) / WINDOW_TICKS);
  const line = new Set(basses.flatMap(({ notes }) => notes));
  const covered = new Set([...line].map(windowOf));
  const lowest = new Map<number, { key: number; notes: BandNote[] }>();
  for (const part of parts)
    for (const [window, notes] of grouped(part.notes, windowOf)) {
      const key = quantile(keysOf(notes), 0);
      if (!covered.has(window) && key < (lowest.get(window)?.key ?? Infinity))
        lowest.set(window, { key, notes });
    }
  for (const { key, notes } of lowest.values())
    for (const note of notes) if (note.key <= key + LOW_LINE_SEMITONES) line.add(note);
  return line;
}

function levelsOf(parts: BandPart[], endTick: Ticks): Float32Array {
  const levels = new Float32Array(Math.ceil(endTick / LEVEL_TICKS));
  for (const { notes } of parts) {
    const power = new Float32Array(levels.length);
    for (const { tick, lengthTicks, velocity } of notes) {
      const first = Math.round(tick / LEVEL_TICKS);
      const end = Math.min(
        levels.length,
        Math.max(first + 1, Math.round((tick + lengthTicks) / LEVEL_TICKS)),
      );
      for (let at = first; at < end; at++) power[at] = (power[at] ?? 0) + (velocity / 127) ** 4;
    }
    // A chord is louder than one note, but by less than another player is.
    power.forEach((value, at) => (levels[at] = (levels[at] ?? 0) + value ** 0.25));
  }
  return levels;
}

function coloursOf(parts: BandPart[], endTick: Ticks): number[][] {
  const colours = Array.from({ length: Math.ceil(endTick / PPQ) }, () =>
    Array<number>(12 + 2 * parts.length).fill(0),
  );
  for (const [index, { notes }] of parts.entries())
    for (const { tick, lengthTicks, key } of notes) {
      const first = Math.floor((tick + PPQ / 8) / PPQ);
      for (const colour of colours.slice(
        first,
        Math.max(first + 1, Math.round((tick + lengthTicks) / PPQ)),
      )) {
        colour[key % 12] = 0.6;
        colour[12 + 2 * index] = 1;
        // Where a part lies tells a verse's tune from a chorus's.
        colour[13 + 2 * index] = key / 36;
      }
    }
  return colours;
}

function styleOf(parts: BandPart[]): StyleId | undefined {
  const count = sum(parts.map(({ notes }) => notes.length));
  const share = (first: number, last: number): number =>
    sum(parts.filter((part) => playsProgram(part, first, last)).map(({ notes }) => notes.length)) / count;
  if (share(29, 30) > 0.15) return 'rock';
  if (share(32, 32) > 0.1) return 'jazz';
  if (share(36, 37) > 0.08) return 'funk';
  return share(105, 105) + share(110, 110) > 0.15 ? 'country' : undefined;
}

/** Some files lie late throughout, by as much as half a sixteenth, which would pass for swing. */
function onTheGrid(parts: BandPart[]): BandPart[] {
  const offsets = parts.flatMap(({ notes }) => notes.map(({ tick }) => ((tick + PPQ / 2) % PPQ) - PPQ / 2));
  const lag = quantile(
    offsets.filter((offset) => Math.abs(offset) <= PPQ / 7),
    0.5,
  );
  return parts.map((part) => ({
    ...part,
    notes: part.notes.map((note) => ({ ...note, tick: Math.max(0, note.tick - lag) })),
  }));
}

/** The band's own drums and its sound effects are left out. */
export function bandOfParts(all: BandPart[]): Band {
  const parts = onTheGrid(
    all.filter(
      ({ isDrums, program, notes }) => !isDrums && program < FIRST_EFFECT_PROGRAM && notes.length > 0,
    ),
  );
  const endTick = parts
    .flatMap(({ notes }) => notes)
    .reduce((end, note) => Math.max(end, note.tick + note.lengthTicks + 1), 0);
  const basses = bassesAmong(parts);
  const lowest = lowestLine(parts, basses);
  const onsets = parts.flatMap(({ notes }) =>
    [...grouped(notes, ({ tick }) => Math.round(tick / LEVEL_TICKS)).values()].map((chord) => {
      const velocity = Math.max(...chord.map((note) => note.velocity)) / 127;
      const bass = chord.some((note) => lowest.has(note)) ? velocity : 0;
      return { tick: chord[0]?.tick ?? 0, strength: velocity * chord.length ** 0.25, bass };
    }),
  );
  return {
    onsets,
    levels: levelsOf(parts, endTick),
    bassLevels: levelsOf(basses, endTick),
    colours: coloursOf(parts, endTick),
    isRecorded: false,
    style: styleOf(parts),
  };
}

/** Several backing tracks as one band. Each counts the same, however loudly it was recorded. */
export function bandOfTracks(tracks: Band[]): Band | undefined {
  if (tracks.length < 2) return tracks[0];
  const mixed = (lists: Float32Array[]): Float32Array => {
    const scales = lists.map((list) => 1 / (quantile([...list], 0.95) || 1));
    const length = Math.max(...lists.map((list) => list.length));
    return Float32Array.from({ length }, (_, at) =>
      sum(lists.map((list, track) => (list[at] ?? 0) * (scales[track] ?? 1))),
    );
  };
  return {
    onsets: tracks.flatMap(({ onsets }) => onsets),
    levels: mixed(tracks.map(({ levels }) => levels)),
    bassLevels: mixed(tracks.map(({ bassLevels }) => bassLevels)),
    colours: Array.from({ length: Math.max(...tracks.map(({ colours }) => colours.length)) }, (_, at) =>
      tracks.flatMap(({ colours }) => colours[at] ?? colours[0]?.map(() => 0) ?? []),
    ),
    isRecorded: tracks.some(({ isRecorded }) => isRecorded),
    style: tracks.find(({ style }) => style)?.style,
  };
}
