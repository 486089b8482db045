import type { ControlLane, Project, Ticks } from '../model/types';
import { firstIndex } from '../time/search';
import { spanAt, type Timeline } from '../time/timeline';
import { layersBetween, layersOf, type Layer } from './layers';
import { fromPatternsIn } from './patternsIn';

export const PEDAL_CONTROLLER = 4;

/** A point of a control lane as it comes round in a timeline. */
export interface PlayedPoint {
  tick: Ticks;
  value: number;
  lane: ControlLane;
}

type Wanted = (lane: ControlLane) => boolean;

/** One lane for each controller and drum that has points anywhere in the timeline. */
export const controlLanesIn = fromPatternsIn((patterns) => {
  const lanes = patterns.flatMap(({ controls = [] }) => controls.filter(({ points }) => points.length > 0));
  return [...new Map(lanes.map((lane) => [`${lane.controller} ${lane.drumId}`, lane])).values()];
});

function pointsOfLayer(layer: Layer, fromTick: Ticks, toTick: Ticks, wanted: Wanted): PlayedPoint[] {
  const { controls = [], lengthTicks } = layer.pattern;
  const [from, to] = [Math.max(fromTick, layer.fromTick), Math.min(toTick, layer.toTick)];
  const firstPassTick = from - ((from - layer.originTick) % lengthTicks);
  const found: PlayedPoint[] = [];
  for (const lane of controls.filter(wanted)) {
    for (let passTick = firstPassTick; passTick < to; passTick += lengthTicks) {
      const indexAt = (tick: Ticks): number =>
        firstIndex(lane.points, (point) => point.tick >= Math.min(lengthTicks, tick - passTick));
      for (const { tick, value } of lane.points.slice(indexAt(from), indexAt(to)))
        found.push({ tick: passTick + tick, value, lane });
    }
  }
  return found.sort((a, b) => a.tick - b.tick);
}

/** The points in [fromTick, toTick), in order. */
export function pointsBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  fill: boolean,
  wanted: Wanted,
): PlayedPoint[] {
  if (!controlLanesIn(project, timeline).some(wanted)) return [];
  return [...layersBetween(project, timeline, fromTick, toTick, fill)].flatMap((layer) =>
    pointsOfLayer(layer, fromTick, toTick, wanted),
  );
}

/** The last point before `tick`. */
export function pointBefore(
  project: Project,
  timeline: Timeline,
  tick: Ticks,
  fill: boolean,
  wanted: Wanted,
): PlayedPoint | undefined {
  if (!controlLanesIn(project, timeline).some(wanted)) return undefined;
  let end = tick;
  // A loop's laps are alike, so twice round the spans meets every point that there is.
  for (let left = 2 * timeline.spans.length; left > 0; left--) {
    const span = spanAt(timeline, end - 1);
    if (!span || span.startTick >= end) break;
    for (const layer of layersOf(project, span, fill).reverse()) {
      const to = Math.min(end, layer.toTick);
      const last = pointsOfLayer(layer, to - layer.pattern.lengthTicks, to, wanted).at(-1);
      if (last) return last;
    }
    end = span.startTick;
  }
  return undefined;
}

/** Gives the hat pedal's value at any tick of the window. A move on a note's own tick comes before the note. */
export function pedalReader(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  fill: boolean,
): (tick: Ticks) => number | undefined {
  const isPedal: Wanted = ({ controller }) => controller === PEDAL_CONTROLLER;
  const opening = pointBefore(project, timeline, fromTick, fill, isPedal);
  const moves = pointsBetween(project, timeline, fromTick, toTick, fill, isPedal);
  return (tick) => (moves[firstIndex(moves, (move) => move.tick > tick) - 1] ?? opening)?.value;
}
