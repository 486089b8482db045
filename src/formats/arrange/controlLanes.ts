import { MAX_CONTROL_LANES } from '../../music/model/limits';
import type { ControlLane, Drum, Ticks } from '../../music/model/types';
import { LimitError } from '../../music/model/UserError';
import { groupBy } from '../groupBy';
import { barIndexAt, type SourceBar } from './bars';
import type { TimedControl } from './performance';
import { identityOf } from './sourceDrums';

/** A choke is part of the music, and may add a bar to it. A controller that is reset at the end may not. */
export function lastChokeTick(controls: TimedControl[]): Ticks {
  return controls.reduce(
    (last, { controller, value, tick }) =>
      controller === 'pressure' && value > 0 ? Math.max(last, Math.round(tick)) : last,
    0,
  );
}

/** Those past the last bar come on its last tick. */
export function dealControls(
  controls: TimedControl[],
  bars: SourceBar[],
  drums: Map<string, { drum: Drum }>,
): void {
  for (const { tick: exact, controller, value, note, drum } of controls.toSorted((a, b) => a.tick - b.tick)) {
    const tick = Math.max(0, Math.round(exact));
    const bar = bars[barIndexAt(bars, tick)];
    const drumId = note === undefined ? undefined : drums.get(identityOf({ note, drum }))?.drum.id;
    bar?.controls.push({
      tick: Math.min(tick, bar.startTick + bar.lengthTicks - 1),
      controller,
      value,
      drumId,
    });
  }
}

export function controlLanes(bars: SourceBar[]): ControlLane[] {
  const startTick = bars[0]?.startTick ?? 0;
  const lanes = groupBy(
    bars.flatMap(({ controls }) => controls),
    ({ controller, drumId }) => `${controller} ${drumId}`,
  );
  if (lanes.size > MAX_CONTROL_LANES)
    throw new LimitError(
      `More than ${MAX_CONTROL_LANES} controllers move in one pattern, which is the limit.`,
    );
  return [...lanes.values()].flatMap((moves) =>
    moves.slice(0, 1).map(({ controller, drumId }) => ({
      controller,
      ...(drumId !== undefined && { drumId }),
      points: moves.map(({ tick, value }) => ({ tick: tick - startTick, value })),
    })),
  );
}
