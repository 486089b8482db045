// How much room a bar needs. Sizes are in a score's own units, in which the lines of a staff are 10 apart.
import type { Ticks } from '../../../music/model/types';
import type { Chord, Head, Voice, WrittenBar } from '../../../music/score/Score';
import { PPQ } from '../../../music/time/meter';
import { headingsOf, repeatCountOf } from './headings';

export const HEAD_WIDTH = 12;
export const ROOM = {
  clef: 34,
  repeat: 14,
  digit: 19,
  meter: 12,
  barStart: 11,
  barEnd: 3,
  sign: 70,
  longRest: 120,
};
/** From the last grace note to its own note, from one grace note to the next, and what keeps them off the note before. */
export const GRACE = { lead: 14, step: 10, bracket: 5, clearance: 8 };
const BESIDE_HEAD = { least: 3, bracket: GRACE.bracket, dot: 7, flag: 7, choke: 7 };
/** The room after a sixteenth. Twice the length gets this to the power of `GROWTH` more. */
const SIXTEENTH_ROOM = 15;
const GROWTH = 0.55;

/** The chords of all voices that start together. */
export interface Column {
  tick: Ticks;
  /** Room to the left of its heads. */
  before: number;
  /** From its heads' left edge to whatever comes next. */
  after: number;
  /** What its length alone would give it, which is what a line is stretched by. */
  ideal: number;
}

export function yOf(height: number): number {
  return 40 - 5 * height;
}

/** Drums of one kind that strike together need only one head. */
export function shownHeads({ heads }: Chord): Head[] {
  return heads.filter(({ look }, index) => heads.findLastIndex((other) => other.look === look) === index);
}

/** Two heads a step apart cannot stand on the same side of a stem. */
function hasSecond(heads: Head[]): boolean {
  return heads.some(
    ({ look }, index) => index > 0 && look.height - (heads[index - 1]?.look.height ?? 0) <= 1,
  );
}

export function chordsAt(voices: Voice[], tick: Ticks): Chord[] {
  return voices.flatMap(({ chords }) => chords.find((chord) => Math.abs(chord.tick - tick) < 1) ?? []);
}

/** A staff holds one voice up and one down. Any more would cross their stems, so they get a staff underneath. */
export function staffsOf({ voices }: Pick<WrittenBar, 'voices'>): [Voice[], Voice[]] {
  const isFirst = (voice: Voice): boolean => voices.find(({ stems }) => stems === voice.stems) === voice;
  return [voices.filter(isFirst), voices.filter((voice) => !isFirst(voice))];
}

/** A chord moves aside when it would touch a head, or cross the stem, of an earlier voice. */
export function shiftOf(chord: Chord, voice: Voice, voices: Voice[]): number {
  if (voices[0] === voice || chord.heads.length === 0) return 0;
  const earlier = voices.slice(0, voices.indexOf(voice));
  const side = voice.stems === 'down' ? 1 : -1;
  const touches = chordsAt(earlier, chord.tick).some(({ heads }) =>
    heads.some((other) => chord.heads.some(({ look }) => side * (other.look.height - look.height) <= 1)),
  );
  return touches ? HEAD_WIDTH : 0;
}

function roomAround(chord: Chord, voice: Voice, voices: Voice[]): Pick<Column, 'before' | 'after'> {
  const heads = shownHeads(chord);
  const isUp = voice.stems === 'up';
  const brackets = heads.some(({ mark }) => mark === 'ghost') ? BESIDE_HEAD.bracket : 0;
  const graces = Math.max(0, ...heads.map((head) => head.graces));
  const second = hasSecond(heads) ? HEAD_WIDTH - 1 : 0;
  const hasFlag =
    isUp && heads.length > 0 && chord.value >= 8 && !voice.beams.some((beam) => beam.includes(chord));
  const trailing = Math.max(
    (isUp ? second : 0) + brackets + (chord.dotted ? BESIDE_HEAD.dot : 0),
    hasFlag ? BESIDE_HEAD.flag + (chord.dotted ? BESIDE_HEAD.dot : 0) : 0,
    heads.some(({ choked }) => choked) ? BESIDE_HEAD.choke : 0,
  );
  return {
    before:
      brackets +
      (isUp ? 0 : second) +
      (graces > 0 ? GRACE.lead + (graces - 1) * GRACE.step + GRACE.clearance : 0),
    after: shiftOf(chord, voice, voices) + HEAD_WIDTH + trailing + BESIDE_HEAD.least,
  };
}

const known = new WeakMap<Voice[], Column[]>();

export function columnsOf({ voices, lengthTicks }: WrittenBar): Column[] {
  const kept = known.get(voices);
  if (kept) return kept;
  const placed = staffsOf({ voices }).flatMap((staff) =>
    staff.flatMap((voice) =>
      voice.chords.map((chord) => ({ tick: chord.tick, ideal: 0, ...roomAround(chord, voice, staff) })),
    ),
  );
  const columns: Column[] = [];
  for (const one of placed.sort((a, b) => a.tick - b.tick)) {
    const last = columns.at(-1);
    if (last && one.tick - last.tick < 1)
      Object.assign(last, {
        before: Math.max(last.before, one.before),
        after: Math.max(last.after, one.after),
      });
    else columns.push(one);
  }
  for (const [index, column] of columns.entries())
    column.ideal =
      SIXTEENTH_ROOM * (((columns[index + 1]?.tick ?? lengthTicks) - column.tick) / (PPQ / 4)) ** GROWTH;
  known.set(voices, columns);
  return columns;
}

/** From a column to the next, or to the bar's end. Stretching gives room to the cramped ones last. */
export function gapAfter(columns: Column[], index: number, stretch: number): number {
  const { after = 0, ideal = 0 } = columns[index] ?? {};
  return Math.max(ideal * stretch, after + (columns[index + 1]?.before ?? 0));
}

/** What a bar's clef, meter and repeat sign take before its music. */
export function leadOf({ showsMeter, meter, opensRepeat }: WrittenBar, startsLine: boolean): number {
  const digits = String(Math.max(meter.beats, meter.unit)).length;
  return (
    (startsLine ? ROOM.clef : 0) +
    (showsMeter ? ROOM.meter + digits * ROOM.digit : 0) +
    (opensRepeat ? ROOM.repeat : 0) +
    ROOM.barStart
  );
}

export function showsNotes(bar: WrittenBar, startsLine: boolean): boolean {
  return bar.voices.length > 0 && (startsLine || !bar.isSimile);
}

/** A bar's width at any stretch. */
export function widthsOf(bar: WrittenBar, startsLine: boolean): (stretch: number) => number {
  const columns = showsNotes(bar, startsLine) ? columnsOf(bar) : [];
  const sign = bar.restBars ? ROOM.longRest : bar.isPickup ? 0 : ROOM.sign;
  const words = [...headingsOf(bar), repeatCountOf(bar)].reduce(
    (sum, heading) => sum + (heading?.width ?? 0),
    ROOM.barStart,
  );
  const margins = leadOf(bar, startsLine) + ROOM.barEnd + (bar.repeatTimes ? ROOM.repeat : 0);
  return (stretch) => {
    let music = columns[0]?.before ?? 0;
    for (let index = 0; index < columns.length; index++) music += gapAfter(columns, index, stretch);
    return Math.max(words, margins + Math.max(sign * stretch, music));
  };
}
