import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { divide, divisionInto, EXACT_TICKS, fitsSlots, type Division } from './divide';
import type { Bar, Chord, Head, Strike, Voice } from './Score';

type Frame = Pick<Bar, 'beats' | 'lengthTicks'>;

/** Where something starts. With no heads, it is the silence after a roll. */
interface Onset {
  tick: Ticks;
  heads: Strike[];
  slashes: number;
}

/** Tuplets that may run over several beats, such as quarter-note triplets. */
const WIDE_TUPLETS = [3, 5, 7];
/** Slower strokes than thirty-seconds are notes, and no roll. */
const SLOWEST_ROLL_TICKS = PPQ / 8;

export function beatRanges({ beats, lengthTicks }: Frame): [startTick: Ticks, lengthTicks: Ticks][] {
  return beats.map((tick, index) => [tick, (beats[index + 1] ?? lengthTicks) - tick]);
}

export function isWithin(tick: Ticks, startTick: Ticks, lengthTicks: Ticks): boolean {
  return tick >= startTick - EXACT_TICKS && tick < startTick + lengthTicks - EXACT_TICKS;
}

function onsetsOf(strikes: Strike[]): Onset[] {
  const onsets: Onset[] = [];
  for (const strike of strikes.toSorted((a, b) => a.tick - b.tick)) {
    const last = onsets.at(-1);
    if (last && strike.tick - last.tick <= EXACT_TICKS) last.heads.push(strike);
    else onsets.push({ tick: strike.tick, heads: [strike], slashes: 0 });
  }
  return onsets;
}

/** Slashes on a stem speak for all its heads and its whole length, so a roll that shares its time is written out. */
function withRollsFolded(onsets: Onset[], frame: Frame): Onset[] {
  const folded: Onset[] = [];
  for (let index = 0, onset = onsets[0]; onset; onset = onsets[index]) {
    const { tick, heads } = onset;
    const { count = 1, ticks = 0 } = heads[0]?.roll ?? {};
    if (count === 1) {
      folded.push(onset);
      index++;
      continue;
    }
    const strokes = onsets.filter((other) => isWithin(other.tick, tick, ticks));
    const [beatTick = 0, beatTicks = 0] =
      beatRanges(frame).findLast(([startTick]) => startTick <= tick) ?? [];
    // No tuplet may come nearer than this, or the roll's note would be part of it.
    const plainTicks = Math.max(ticks, PPQ / 2);
    const isRoll =
      strokes.length === count &&
      [count, PPQ / ticks].every((number) => number >= 1 && Number.isInteger(Math.log2(number))) &&
      ticks / count <= SLOWEST_ROLL_TICKS &&
      (tick - beatTick) % ticks === 0 &&
      tick + ticks <= beatTick + beatTicks &&
      onsets.every(
        (other) =>
          !isWithin(other.tick, tick - ((tick - beatTick) % plainTicks), plainTicks) ||
          other.tick % (PPQ / 32) === 0,
      ) &&
      strokes.every(
        (stroke) =>
          stroke.heads.length === heads.length &&
          stroke.heads.every(({ roll }) => roll && heads.some((head) => head.roll === roll)),
      );
    index += isRoll ? count : 1;
    folded.push(isRoll ? { ...onset, slashes: Math.log2(count) } : onset);
    if (isRoll && onsets[index]?.tick !== tick + ticks && tick + ticks < frame.lengthTicks)
      folded.push({ tick: tick + ticks, heads: [], slashes: 0 });
  }
  return folded;
}

/** A drum sounds once on a stem, as its loudest stroke there. */
function headsOf(strikes: Strike[]): Head[] {
  const loudestFirst = strikes.toSorted((a, b) => b.velocity - a.velocity);
  return loudestFirst
    .filter(({ drum }, index) => loudestFirst.findIndex((other) => other.drum === drum) === index)
    .sort((a, b) => a.look.height - b.look.height || a.drum.note - b.drum.note);
}

/** Each hit lasts until the next, or the division's end. What one note cannot hold of that becomes rests. */
function chordsIn({ startTick, lengthTicks, slots, value, tuplet }: Division, onsets: Onset[]): Chord[] {
  const slotTicks = lengthTicks / slots;
  const slotOf = ({ tick }: Onset): number => Math.min(slots - 1, Math.round((tick - startTick) / slotTicks));
  const chords: Chord[] = [];
  for (let slot = 0; slot < slots;) {
    const here = onsets.filter((onset) => slotOf(onset) === slot);
    const room = Math.min(slots, ...onsets.map(slotOf).filter((other) => other > slot)) - slot;
    // Nothing is longer than a half, since a whole note has no stem.
    const plain = Math.min(2 ** Math.floor(Math.log2(room)), Math.max(1, value / 2));
    const dotted = plain > 1 && room >= 1.5 * plain;
    const heads = headsOf(here.flatMap((onset) => onset.heads));
    chords.push({
      tick: startTick + slot * slotTicks,
      value: value / plain,
      dotted,
      heads,
      slashes: here[0]?.slashes ?? 0,
      tuplet,
    });
    slot += dotted ? 1.5 * plain : plain;
  }
  return chords;
}

function wideTuplet(ticks: Ticks[], startTick: Ticks, lengthTicks: Ticks): Division | undefined {
  if (fitsSlots(ticks, startTick, PPQ / 16)) return undefined;
  const slots = WIDE_TUPLETS.find(
    (count) => 2 * ticks.length > count && fitsSlots(ticks, startTick, lengthTicks / count),
  );
  return slots === undefined ? undefined : divisionInto(slots, startTick, lengthTicks);
}

/** The divisions of each group that may share a beam: mostly a beat, or several under one tuplet or one rest. */
function groupsOf(onsets: Onset[], frame: Frame): Division[][] {
  const beats = beatRanges(frame);
  const ticksIn = (startTick: Ticks, lengthTicks: Ticks): Ticks[] =>
    onsets.map(({ tick }) => tick).filter((tick) => isWithin(tick, startTick, lengthTicks));
  const inQuarters = beats.every(([, lengthTicks]) => lengthTicks === PPQ);
  const whole =
    inQuarters &&
    beats.length > 2 &&
    beats.length < 8 &&
    wideTuplet(ticksIn(0, frame.lengthTicks), 0, frame.lengthTicks);
  if (whole) return [[whole]];
  const groups: Division[][] = [];
  for (let index = 0, beat = beats[0]; beat; beat = beats[index]) {
    const [startTick, lengthTicks] = beat;
    // Pairs start on odd-numbered beats, so none hides the middle of 4/4.
    const ticks =
      index % 2 === 0 && beats[index + 1]?.[1] === lengthTicks
        ? ticksIn(startTick, 2 * lengthTicks)
        : undefined;
    const pair =
      ticks &&
      (ticks.length === 0
        ? divide([], startTick, 2 * lengthTicks)[0]
        : inQuarters && wideTuplet(ticks, startTick, 2 * lengthTicks));
    groups.push(pair ? [pair] : divide(ticksIn(startTick, lengthTicks), startTick, lengthTicks));
    index += pair ? 2 : 1;
  }
  return groups;
}

/** Runs of two or more notes with flags, without the rests at either end. */
function beamsOf(chords: Chord[]): Chord[][] {
  const runs: Chord[][] = [[]];
  for (const chord of chords) {
    if (chord.value < 8) runs.push([]);
    else runs.at(-1)?.push(chord);
  }
  const sounds = ({ heads }: Chord): boolean => heads.length > 0;
  return runs
    .filter((run) => run.filter(sounds).length > 1)
    .map((run) => run.slice(run.findIndex(sounds), run.findLastIndex(sounds) + 1));
}

/** One voice of one bar. The strikes' ticks count from the bar's start. */
export function writeVoice(
  strikes: Strike[],
  frame: Frame,
  stems: Voice['stems'],
): Voice & Pick<Bar, 'isRounded'> {
  const onsets = withRollsFolded(onsetsOf(strikes), frame);
  const groups = groupsOf(onsets, frame);
  const written = groups.map((divisions) =>
    divisions.flatMap((division) =>
      chordsIn(
        division,
        onsets.filter(({ tick }) => isWithin(tick, division.startTick, division.lengthTicks)),
      ),
    ),
  );
  return {
    stems,
    chords: written.flat(),
    beams: written.flatMap(beamsOf),
    isRounded: groups.flat().some(({ isRounded }) => isRounded),
  };
}
