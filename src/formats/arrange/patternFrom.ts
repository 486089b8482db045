import { placedAt } from '../../music/edit/hits';
import { createLane, createPattern, sortHits } from '../../music/model/create';
import { inRange, LIMITS } from '../../music/model/limits';
import type { Drum, Fraction, Hit, Lane, Pattern, Ticks } from '../../music/model/types';
import { fraction } from '../../music/time/fraction';
import { exactStepTicks, stepsIn } from '../../music/time/steps';
import { groupBy } from '../groupBy';
import type { SourceBar } from './bars';
import { chooseStep, type Feel } from './chooseStep';
import { controlLanes } from './controlLanes';
import type { TimedNote } from './performance';

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-6;
}

/** One hit, or for a roll a ratchet on each step that it covers. A roll that does not fit the steps is spelt out. */
function hitsOf({ tick, velocity, detail, roll }: TimedNote, stepSize: Fraction, steps: number): Hit[] {
  const hit: Hit = { step: 0, velocity, nudgeTicks: 0, ...detail };
  if (!roll) return [placedAt(hit, tick, stepSize, steps)];
  const covered = stepsIn(stepSize, roll.lengthTicks);
  const count = Math.round(roll.strokes / covered);
  const ratchets = isWhole(covered) && isWhole(roll.strokes / covered) && inRange(count, LIMITS.ratchetCount);
  const gapTicks = ratchets ? exactStepTicks(stepSize) : roll.lengthTicks / roll.strokes;
  const { flamTicks, ...later } = hit;
  return Array.from({ length: ratchets ? Math.round(covered) : roll.strokes }, (_, index) => {
    const stroke = {
      ...(index === 0 && flamTicks ? hit : later),
      ...(ratchets && { ratchet: { count, rampPercent: 0 } }),
    };
    return placedAt(stroke, tick + index * gapTicks, stepSize, steps);
  });
}

function laneFrom(drumId: string, notes: TimedNote[], lengthTicks: Ticks, feel: Feel): Lane {
  const edges = notes.flatMap(({ tick, roll }) =>
    roll ? [tick, Math.round(tick + roll.lengthTicks)] : tick,
  );
  const stepSize = chooseStep(
    [...new Set(edges)].sort((a, b) => a - b),
    feel,
  );
  const steps = Math.ceil(stepsIn(stepSize, lengthTicks));
  return createLane(drumId, {
    stepSize,
    hits: sortHits(notes.flatMap((note) => hitsOf(note, stepSize, steps))),
  });
}

export function patternFrom(id: string, name: string, bars: SourceBar[], drums: Drum[], feel: Feel): Pattern {
  const startTick = bars[0]?.startTick ?? 0;
  const lengthTicks = bars.reduce((total, bar) => total + bar.lengthTicks, 0);
  const notes = groupBy(
    bars.flatMap((bar) => bar.notes.map((note) => ({ ...note, tick: note.tick - startTick }))),
    ({ drumId }) => drumId,
  );
  const lanes = [...notes].map(([drumId, own]) => laneFrom(drumId, own, lengthTicks, feel));
  // In a shuffle, the drums that rest here should be on triplets too when someone comes to paint them.
  if (feel.division === 3)
    for (const drum of drums)
      if (!notes.has(drum.id)) lanes.push(createLane(drum.id, { stepSize: fraction(1, 3) }));
  const controls = controlLanes(bars);
  return createPattern(id, {
    name,
    lengthTicks,
    lanes,
    ...(controls.length > 0 && { controls }),
    ...(bars[0] && { meter: bars[0].meter }),
  });
}
