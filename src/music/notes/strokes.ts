import { CLICK_DRUM_ID } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Condition, Drum, Hit, Lane, Project, Ratchet, Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import { roll } from './dice';
import { FEEL_REACH_TICKS, felt } from './feel';
import type { Layer } from './layers';
import { passesFrom, type LanePass } from './passes';

/** One strike of a drum. A hit makes one, or more with a ratchet or a flam. */
export interface Stroke {
  tick: Ticks;
  velocity: number;
  hit: Hit;
  /** Which of the lane's alternates holds the hit. */
  alternate: number | undefined;
  /** It is the grace note of a flam. */
  grace: boolean;
  /** Where its step lies before swing, nudge, Feel and humanising. */
  gridTick: Ticks;
  /** Tells apart the strokes of one step. */
  part: number;
}

export interface LaneInPlay {
  project: Project;
  layer: Layer;
  lane: Lane;
  drum: Drum;
  /** As `Timeline` has it. */
  scatterShiftTicks?: Ticks;
}

const GRACE_SHARE = 0.6;
const GRACE_PART = LIMITS.ratchetCount.max;
const MOST_SWING_TICKS = PPQ / 2;
const DICE = { chance: 0, timing: 1, velocity: 2 };

const reaches = new WeakMap<Lane, Ticks>();

/** The furthest that any stroke of the lane can land from its step. */
export function reachTicks(project: Project, lane: Lane): Ticks {
  let reach = reaches.get(lane);
  if (reach === undefined) {
    reach = 0;
    for (const { hits } of [lane, ...lane.alternates]) {
      for (const { nudgeTicks, flamTicks = 0, ratchet } of hits) {
        reach = Math.max(
          reach,
          Math.abs(nudgeTicks) + flamTicks + (ratchet ? exactStepTicks(lane.stepSize) : 0),
        );
      }
    }
    reaches.set(lane, reach);
  }
  const swung = swingOf(lane, project.swing).percent !== 50;
  const feelTicks = project.feel ? FEEL_REACH_TICKS : 0;
  return reach + feelTicks + project.humanise.timingTicks + (swung ? MOST_SWING_TICKS : 0) + 1;
}

export function conditionHolds(condition: Condition, pass: number, fill: boolean): boolean {
  if (typeof condition === 'object') return (pass - 1) % condition.of === condition.pass - 1;
  return { first: pass === 1, notFirst: pass > 1, fill, notFill: !fill }[condition];
}

function rampShare({ count, rampPercent }: Ratchet, index: number): number {
  const distanceFromPeak = rampPercent > 0 ? count - 1 - index : index;
  return 1 - ((Math.abs(rampPercent) / 100) * distanceFromPeak) / count;
}

function addStrokes(play: LaneInPlay, pass: LanePass, hit: Hit, rank: number, strokes: Stroke[]): void {
  const { project, layer, lane, drum, scatterShiftTicks } = play;
  const { pattern, originTick } = layer;
  const place = pass.startTick + exactStepTicks(lane.stepSize, hit.step);
  const gridTick = originTick + Math.round(place);
  if (gridTick < layer.fromTick || gridTick >= layer.toTick) return;

  const fill = gridTick >= layer.fillFromTick;
  if (hit.condition && !conditionHolds(hit.condition, pass.number, fill)) return;
  // A lane is known by its drum's note, which survives renaming, reordering and the text notation.
  const sectionLuck = layer.luck === undefined ? [] : [layer.luck];
  const luck = (die: number): number =>
    roll(project.seed, drum.note, pass.number, hit.step, rank, die, ...sectionLuck);
  if (hit.chancePercent !== undefined && luck(DICE.chance) * 100 >= hit.chancePercent) return;

  const stray = (die: number, most: number): number =>
    most && drum.id !== CLICK_DRUM_ID && !pattern.asPlayed ? Math.round((luck(die) * 2 - 1) * most) : 0;
  const played = project.feel && felt({ project, layer, lane, hit, gridTick, scatterShiftTicks });
  const shift =
    originTick + hit.nudgeTicks + (played?.lateTicks ?? 0) + stray(DICE.timing, project.humanise.timingTicks);
  const velocity = clamp(
    (played ?? hit).velocity + stray(DICE.velocity, project.humanise.velocity),
    LIMITS.velocity,
  );
  const swing = swingOf(lane, project.swing);
  const add = (at: number, earlyTicks: Ticks, share: number, part: number): void => {
    strokes.push({
      // The small excess settles exact halves the same way wherever in a song they fall.
      tick: Math.round(swingTick(at, swing, pattern) + 1e-6) + shift - earlyTicks,
      velocity: Math.max(1, Math.round(velocity * share)),
      hit,
      alternate: pass.alternate && lane.alternates.indexOf(pass.alternate),
      grace: part === GRACE_PART,
      gridTick,
      part: rank * (GRACE_PART + 1) + part,
    });
  };

  if (hit.flamTicks) add(place, hit.flamTicks, GRACE_SHARE, GRACE_PART);
  if (!hit.ratchet) return add(place, 0, 1, 0);
  for (let index = 0; index < hit.ratchet.count; index++) {
    const at = place + exactStepTicks(lane.stepSize, index / hit.ratchet.count);
    if (Math.round(at) < Math.min(layer.toTick - originTick, Math.round(pass.endTick)))
      add(at, 0, rampShare(hit.ratchet, index), index);
  }
}

/** Every stroke of a lane that lands in the window, and perhaps some near it. */
export function strokesNear(play: LaneInPlay, fromTick: Ticks, toTick: Ticks): Stroke[] {
  const { project, layer, lane } = play;
  const strokes: Stroke[] = [];
  if (lane.hits.length === 0 && lane.alternates.length === 0) return strokes;
  const reach = reachTicks(project, lane);
  const from = Math.max(fromTick - reach, layer.fromTick - 1) - layer.originTick;
  const to = Math.min(toTick + reach, layer.toTick) - layer.originTick;

  for (const pass of passesFrom(layer.pattern, lane, from)) {
    if (pass.startTick >= to) break;
    const { hits } = pass.alternate ?? lane;
    const firstStep = stepsIn(lane.stepSize, from - pass.startTick);
    const endStep = Math.min(
      stepCount(layer.pattern, lane, pass.alternate),
      stepsIn(lane.stepSize, to - pass.startTick),
    );
    let index = firstIndex(hits, ({ step }) => step >= firstStep);
    for (let hit = hits[index], rank = 0; hit && hit.step < endStep; hit = hits[++index]) {
      rank = hits[index - 1]?.step === hit.step ? rank + 1 : 0;
      addStrokes(play, pass, hit, rank, strokes);
    }
  }
  return strokes;
}
