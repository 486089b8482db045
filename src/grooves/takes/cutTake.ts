// Cuts a long performance into phrases and fills, by where its strokes fall once quantised.
import { barIndexAt, layBars } from '../../formats/arrange/bars';
import type { Performance, TimedNote } from '../../formats/arrange/performance';
import { LEAST_OPEN } from '../../music/maps/articulations';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { Meter, Ticks } from '../../music/model/types';
import { PPQ, sameMeter } from '../../music/time/meter';
import { areTwins, fingerprintOf, SLOTS_PER_QUARTER, type Fingerprint, type Mark, type Role } from './twins';

/** A stroke less than this before a beat belongs to that beat. */
const RUSHED_TICKS = 110;
/** A snare this much softer than the take's loud ones is a ghost note. */
const GHOST_SHARE = 0.55;
const NEAR_BARS = [-4, -3, -2, -1, 1, 2, 3, 4];
const FEWEST_FILL_STROKES = 4;
/** Among a groove, fewer strokes than this on the drums are an ornament. */
const FEWEST_BREAK_STROKES = 6;
const LEAST_SWING = 0.57;
/** Strokes at random places score near 0, and quantised ones 1. */
const LEAST_PULSE = 0.15;

export interface Piece {
  isFill: boolean;
  /** From 1. */
  firstBar: number;
  barCount: number;
  startTick: Ticks;
  lengthTicks: Ticks;
  meter: Meter;
  /** As they were played, in the take's ticks. A rushed downbeat comes before `startTick`. */
  notes: TimedNote[];
  fingerprint: Fingerprint;
}

interface Stroke extends Mark {
  note: TimedNote;
}

interface PlayedBar {
  number: number;
  startTick: Ticks;
  lengthTicks: Ticks;
  meter: Meter;
  strokes: Stroke[];
  /** The same strokes, by quarter note. */
  beats: Stroke[][];
}

function roleOf({ note, drum }: TimedNote): Role {
  const { id, family, gmKey, openness = 0 } = articulationOf({ note, articulation: drum?.articulation });
  if (family === 'hat') return gmKey === 44 ? 'pedal' : openness >= LEAST_OPEN ? 'openHat' : 'hat';
  if (family === 'cymbal') return id.startsWith('ride') ? 'ride' : 'crash';
  if (family === 'tom') return gmKey > 43 ? 'tom' : 'floorTom';
  return family;
}

/** How closely strokes keep to a beat divided so many ways, whether or not they all lean early or late. */
function pulseOf(notes: TimedNote[], division: number): number {
  let [across, up] = [0, 0];
  for (const { tick } of notes) {
    across += Math.cos((2 * Math.PI * division * tick) / PPQ);
    up += Math.sin((2 * Math.PI * division * tick) / PPQ);
  }
  return Math.hypot(across, up) / notes.length;
}

/** The bar lines of a take that was not played to a click mean nothing. */
export function keepsToItsBars({ notes }: Performance): boolean {
  return [1, 2, 3, 4, 6].some((division) => pulseOf(notes, division) > LEAST_PULSE);
}

/** Lanes are given whichever step fits them best, so a piece's feel must be told from its strokes. */
export function feelOfPiece({ notes, startTick }: Piece): string {
  if (pulseOf(notes, 3) > Math.max(pulseOf(notes, 4), pulseOf(notes, 2)) + LEAST_PULSE) return 'shuffle';
  const swings = (pairTicks: Ticks): boolean => {
    const places = notes.map(({ tick }) => ((tick - startTick + PPQ) % pairTicks) / pairTicks);
    const countIn = (from: number, to: number): number => places.filter((at) => at >= from && at < to).length;
    return countIn(LEAST_SWING, 0.72) > Math.max(notes.length / 10, 1.5 * countIn(0.4, LEAST_SWING));
  };
  return swings(PPQ) || swings(PPQ / 2) ? 'swung' : 'straight';
}

function playedBars(take: Performance): PlayedBar[] {
  const { notes } = take;
  const lastTick = notes.reduce((last, { tick }) => Math.max(last, tick), 0);
  const laid = layBars(take, lastTick + RUSHED_TICKS);
  const bars = laid.map(({ number, startTick, lengthTicks, meter }): PlayedBar => {
    const beats = Array.from({ length: Math.ceil(lengthTicks / PPQ) }, () => []);
    return { number, startTick, lengthTicks, meter, strokes: [], beats };
  });
  const roles = notes.map(roleOf);
  const snares = Uint8Array.from(
    notes.filter((_, index) => roles[index] === 'snare'),
    ({ velocity }) => velocity,
  ).sort();
  const loudestGhost = GHOST_SHARE * (snares[Math.floor(0.9 * snares.length)] ?? 0);
  const division = pulseOf(notes, 3) > pulseOf(notes, 4) ? 3 : 4;
  for (const [index, note] of notes.entries()) {
    const [bar, role] = [bars[barIndexAt(laid, note.tick + RUSHED_TICKS)], roles[index]];
    if (!bar || !role) continue;
    const quarters = (note.tick - bar.startTick) / PPQ;
    const stroke = {
      note,
      role: role === 'snare' && note.velocity < loudestGhost ? 'ghost' : role,
      slot: (Math.round(quarters * division) * SLOTS_PER_QUARTER) / division,
    } satisfies Stroke;
    bar.strokes.push(stroke);
    bar.beats[Math.floor(quarters + RUSHED_TICKS / PPQ)]?.push(stroke);
  }
  return bars;
}

const isTom = ({ role }: Mark): boolean => role === 'tom' || role === 'floorTom';
const isSnare = ({ role }: Mark): boolean => role === 'snare';
const keepsTime = ({ role }: Mark): boolean => role === 'hat' || role === 'openHat' || role === 'ride';

/** Its last beats have toms that the bars around lack, or snares in place of their cymbal. */
function endsInFill({ beats }: PlayedBar, index: number, bars: PlayedBar[]): boolean {
  const near = NEAR_BARS.flatMap((away) => bars[index + away] ?? []);
  const breaks = beats.map((beat, place) => {
    const isUsual = (test: (stroke: Mark) => boolean): boolean =>
      2 * near.filter((other) => other.beats[place]?.some(test)).length >= near.length;
    const drums = beat.filter((stroke) => isTom(stroke) || isSnare(stroke)).length;
    const isNew = beat.some(isTom) ? !isUsual(isTom) : !beat.some(keepsTime) && isUsual(keepsTime);
    return isNew && drums > 1 ? drums : 0;
  });
  return (
    breaks.slice(-2).some(Boolean) && breaks.reduce((sum, count) => sum + count, 0) >= FEWEST_BREAK_STROKES
  );
}

/** Both halves of the bar have strokes, so it is no pickup, stop or last crash. */
function isPlayedThrough({ beats }: PlayedBar): boolean {
  const half = Math.ceil(beats.length / 2);
  return beats.length < 2
    ? beats.flat().length > 0
    : beats.slice(0, half).flat().length > 0 && beats.slice(half).flat().length > 0;
}

function pieceOf(bars: PlayedBar[], isFill: boolean): Piece[] {
  const [first] = bars;
  if (
    !first ||
    bars.some((bar) => !sameMeter(bar.meter, first.meter) || bar.lengthTicks !== first.lengthTicks)
  )
    return [];
  const { number: firstBar, startTick, lengthTicks, meter } = first;
  return [
    {
      isFill,
      firstBar,
      barCount: bars.length,
      startTick,
      lengthTicks: bars.length * lengthTicks,
      meter,
      notes: bars.flatMap(({ strokes }) => strokes.map(({ note }) => note)),
      fingerprint: fingerprintOf(
        bars.map(({ strokes }) => strokes),
        meter,
        isFill,
      ),
    },
  ];
}

/** Where the groups of four bars begin: after the fills, on the crashes, or else with the playing. */
function phaseOf(bars: PlayedBar[], fills: boolean[]): number {
  const votes = [0, 0, 0, 0];
  const vote = (index: number, weight: number): number =>
    (votes[index % 4] = (votes[index % 4] ?? 0) + weight);
  vote(Math.max(0, bars.findIndex(isPlayedThrough)), 2.5);
  for (const [index, { strokes }] of bars.entries()) {
    if (fills[index]) vote(index + 1, 1);
    if (strokes.some(({ role, slot }) => role === 'crash' && slot <= 0)) vote(index, 1);
  }
  return votes.indexOf(Math.max(...votes));
}

/**
 * Phrases of four bars, or of two where the second pair repeats the first or a fill breaks in, and each bar that ends in
 * a fill. Bars that fit neither are left out.
 */
export function cutTake(take: Performance): Piece[] {
  const bars = playedBars(take);
  const fills = bars.map(endsInFill);
  const phraseAt = (index: number, count: number): Piece[] => {
    const held = bars.slice(Math.max(0, index), Math.max(0, index + count));
    const isSteady =
      held.length === count && held.every((bar, at) => isPlayedThrough(bar) && !fills[index + at]);
    return isSteady ? pieceOf(held, false) : [];
  };
  const pieces = bars.flatMap((bar, index) => (fills[index] ? pieceOf([bar], true) : []));
  for (let index = phaseOf(bars, fills) - 4; index < bars.length; index += 4) {
    const pairs = [...phraseAt(index, 2), ...phraseAt(index + 2, 2)];
    const [one, other] = pairs;
    const whole = one && other && !areTwins(one.fingerprint, other.fingerprint) ? phraseAt(index, 4) : [];
    pieces.push(...(whole.length > 0 ? whole : pairs));
  }
  return pieces.sort((a, b) => a.firstBar - b.firstBar);
}

/** A take that is known to be one fill: its last bars, without the stroke that it lands on. */
export function wholeFill(take: Performance): Piece[] {
  const bars = playedBars(take);
  const isPlayed = ({ strokes }: PlayedBar): boolean =>
    strokes.some(({ slot }) => slot > SLOTS_PER_QUARTER / 2);
  const held = bars.slice(Math.max(0, bars.findIndex(isPlayed)), bars.findLastIndex(isPlayed) + 1).slice(-4);
  return pieceOf(held, true).filter(({ notes }) => notes.length >= FEWEST_FILL_STROKES);
}
