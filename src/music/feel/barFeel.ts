// How one bar is played. Nothing outside the bar has a say, so an edit changes the feel of no other bar.
import { CLICK_DRUM_ID } from '../model/create';
import { clamp, type Range } from '../model/limits';
import type { BorrowedFeel, Feel, Hit, Lane, Meter, Pattern, Project, Ticks } from '../model/types';
import { passesFrom } from '../notes/passes';
import { barTicks, beatStarts, PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { exactStepTicks, stepCount } from '../time/steps';
import { swingOf } from '../time/swing';
import type { TickRange } from '../time/timeline';
import { featuresOf } from './features';
import { PARTS } from './styles';
import type { FeelNetwork } from './FeelNetwork';
import { partOf } from './partOf';

const SIXTEENTH_TICKS = PPQ / 4;
/** Of a step, or of an eighth if that is less, so that a hit never reaches its neighbour. */
const FURTHEST_SHARE = 0.45;
const GHOST = { min: 1, max: 55 };
const NORMAL = { min: 56, max: 114 };
const ACCENT = { min: 115, max: 127 };
/** A lane with no ghosts or accents of the user's leaves them to the drummer, who still strikes every hit. */
const FREE = { min: 12, max: 127 };
const LEVELLING_ROUNDS = 6;

/** How far a drummer strays from a written hit. */
interface Lean {
  ticks: number;
  velocity: number;
}

interface BarHit {
  hit: Hit;
  lane: Lane;
  /** An index into `PARTS`. */
  part: number;
  /** Of its step, from the bar line, before swing and nudge. */
  tick: Ticks;
}

/** A hit as it is played before scatter, with the bounds that scatter must keep it in. */
export interface FeltHit extends BarHit {
  lateTicks: number;
  velocity: number;
  lateRange: Range;
  velocityRange: Range;
}

export function mean(values: number[]): number {
  return values.length === 0 ? 0 : values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Each value, less the mean of those that share its key. */
export function centredBy(values: number[], keyOf: (index: number) => unknown): number[] {
  const sums = new Map<unknown, { sum: number; count: number }>();
  const keys = values.map((_, index) => keyOf(index));
  for (const [index, value] of values.entries()) {
    const { sum = 0, count = 0 } = sums.get(keys[index]) ?? {};
    sums.set(keys[index], { sum: sum + value, count: count + 1 });
  }
  return values.map((value, index) => {
    const { sum = 0, count = 1 } = sums.get(keys[index]) ?? {};
    return value - sum / count;
  });
}

/** Muted drums count, so that muting one changes no other. `bar` counts from the pattern's first pass. */
function hitsIn({ drums }: Project, pattern: Pattern, { fromTick, toTick }: TickRange): BarHit[] {
  const found: BarHit[] = [];
  for (const lane of pattern.lanes) {
    const drum = drums.find(({ id }) => id === lane.drumId);
    if (!drum || drum.id === CLICK_DRUM_ID) continue;
    const part = partOf(drum);
    for (const pass of passesFrom(pattern, lane, fromTick - 1)) {
      if (pass.startTick >= toTick) break;
      const { hits } = pass.alternate ?? lane;
      const steps = stepCount(pattern, lane, pass.alternate);
      const tickOf = ({ step }: Hit): Ticks =>
        Math.round(pass.startTick + exactStepTicks(lane.stepSize, step));
      const [first, end] = [fromTick, toTick].map((tick) => firstIndex(hits, (hit) => tickOf(hit) >= tick));
      for (const hit of hits.slice(first, end))
        if (hit.step < steps) found.push({ hit, lane, part, tick: tickOf(hit) - fromTick });
    }
  }
  return found;
}

/** Where a tick is felt, as a sixteenth of a bar of 4/4. Any meter's beats take that bar's in turn, and its last is beat 4. */
function placeIn(meter: Meter, tick: Ticks): number {
  const starts = beatStarts(meter);
  const beat = starts.findLastIndex((start) => start <= tick);
  const [from = 0, to = barTicks(meter)] = starts.slice(beat, beat + 2);
  const felt = beat > 1 && beat === starts.length - 1 ? 3 : beat % 4;
  return 4 * felt + Math.min(3, Math.round((4 * (tick - from)) / (to - from)));
}

/** What a bar's feel depends on, besides its hits. */
export interface BarSetting {
  network: FeelNetwork;
  feel: Feel;
  bpm: number;
}

/** How the drummers that the network learnt from would play it. The bar as a whole stays on the click. */
function drummersLeans(hits: BarHit[], meter: Meter, isStraight: boolean, setting: BarSetting): Lean[] {
  const { network, feel, bpm } = setting;
  const grid = new Uint16Array(Math.max(1, Math.round(barTicks(meter) / SIXTEENTH_TICKS)));
  const placed = hits.map(({ part, tick }) => ({
    step: Math.min(grid.length - 1, Math.round(tick / SIXTEENTH_TICKS)),
    part,
    place: placeIn(meter, tick),
  }));
  for (const { step, part } of placed) grid[step] = (grid[step] ?? 0) | (1 << part);
  const predicted = placed.map((hit) => network.predict(featuresOf(grid, hit, { bpm, style: feel.style })));
  // The model would push a hit towards the swing or the tuplet that it is already in, so there each place in the beat stays put.
  const ticks = centredBy(
    predicted.map(({ offsetSteps }) => offsetSteps * SIXTEENTH_TICKS),
    (index) => isStraight || (placed[index]?.place ?? 0) % 4,
  );
  return predicted.map(({ velocity }, index) => ({ ticks: ticks[index] ?? 0, velocity }));
}

/** A hit leans as the source does at its place: the same drum in the bar if it plays there, else in the beat, else any drum. */
function borrowedLean({ lane, part, tick }: BarHit, meter: Meter, source: BorrowedFeel): Lean {
  const reach = Math.min(exactStepTicks(lane.stepSize), SIXTEENTH_TICKS) / 2;
  const inItsBeat = source.leans.filter((lean) => Math.abs((lean.tick % PPQ) - (tick % PPQ)) < reach);
  const inItsBar =
    source.barTicks === barTicks(meter) ? inItsBeat.filter((lean) => Math.abs(lean.tick - tick) < reach) : [];
  const ofItsDrum = (leans: typeof source.leans): typeof leans =>
    leans.filter(({ drum }) => drum === PARTS[part]);
  const alike =
    [ofItsDrum(inItsBar), ofItsDrum(inItsBeat), inItsBar, inItsBeat].find(({ length }) => length > 0) ?? [];
  return {
    ticks: mean(alike.map(({ lateTicks }) => lateTicks)),
    velocity: mean(alike.map(({ louder }) => louder)),
  };
}

function tierOf(velocity: number): Range {
  return velocity <= GHOST.max ? GHOST : velocity >= ACCENT.min ? ACCENT : NORMAL;
}

/** Ghosts stay ghosts, accents stay accents, and the bar's mean stays where it is. */
function velocitiesOf(hits: BarHit[], changes: number[]): { velocities: number[]; ranges: Range[] } {
  const written = hits.map(({ hit }) => hit.velocity);
  const shaped = new Set(hits.filter(({ hit }) => tierOf(hit.velocity) !== NORMAL).map(({ lane }) => lane));
  const ranges = hits.map(({ hit, lane }) => (shaped.has(lane) ? tierOf(hit.velocity) : FREE));
  // Where the user has said which hits are loud, only the differences among hits of one kind are the drummer's.
  const groups = hits.map(({ lane }, index) => shaped.has(lane) && `${lane.drumId} ${ranges[index]?.min}`);
  const wanted = centredBy(changes, (index) => groups[index]).map(
    (change, index) => (written[index] ?? 0) + (ranges[index] === GHOST ? change / 2 : change),
  );
  let velocities = wanted;
  for (let round = 0, shift = 0; round < LEVELLING_ROUNDS; round++) {
    velocities = wanted.map((velocity, index) => clamp(velocity + shift, ranges[index] ?? FREE));
    shift += mean(written) - mean(velocities);
  }
  return { velocities, ranges };
}

/** The least time between two strokes of a lane, which swing and ratchets make shorter than a step. */
function closestTicks(project: Project, lane: Lane, hits: BarHit[]): number {
  const { percent, unit } = swingOf(lane, project.swing);
  const stepTicks = exactStepTicks(lane.stepSize);
  const swungShare = stepTicks < (8 * PPQ) / unit ? (100 - percent) / 50 : 1;
  const strokes = hits.reduce((most, { hit }) => Math.max(most, hit.ratchet?.count ?? 1), 1);
  return Math.min(PPQ / 2, (stepTicks * swungShare) / strokes);
}

/** The hits of one bar of a repeating pattern, played with `feel.percent` of the feel. */
export function barFeel(project: Project, pattern: Pattern, bar: TickRange, setting: BarSetting): FeltHit[] {
  const { meter } = pattern;
  const { borrowed, percent } = setting.feel;
  const hits = hitsIn(project, pattern, bar);
  const isStraight =
    meter.unit <= 4 &&
    hits.every(
      ({ lane, tick }) => tick % SIXTEENTH_TICKS === 0 && swingOf(lane, project.swing).percent === 50,
    );
  const leans = borrowed
    ? hits.map((hit) => borrowedLean(hit, meter, borrowed))
    : drummersLeans(hits, meter, isStraight, setting);
  const { velocities, ranges } = velocitiesOf(
    hits,
    leans.map(({ velocity }) => (velocity * percent) / 100),
  );
  const furthest = new Map(
    pattern.lanes.map((lane) => {
      const own = hits.filter((hit) => hit.lane === lane);
      return [lane, FURTHEST_SHARE * closestTicks(project, lane, own)];
    }),
  );
  return hits.map((placed, index) => {
    const lateTicks = ((leans[index]?.ticks ?? 0) * percent) / 100;
    const most = furthest.get(placed.lane) ?? 0;
    // A borrowed swing may reach past an empty step.
    const next = hits[index + 1];
    const gapTicks = (next?.lane === placed.lane ? next.tick : bar.toTick - bar.fromTick) - placed.tick;
    const swingTicks = borrowed ? Math.min(lateTicks, FURTHEST_SHARE * Math.min(gapTicks, PPQ / 2)) : 0;
    return {
      ...placed,
      lateTicks,
      velocity: velocities[index] ?? placed.hit.velocity,
      lateRange: { min: -most, max: Math.max(most, swingTicks) },
      velocityRange: ranges[index] ?? FREE,
    };
  });
}
