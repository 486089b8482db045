import type { ControlLane, ControlPoint, Pattern, Ticks } from '../model/types';

/** A pattern's control lanes with each sounding point put at the given ticks: none, one or several. To spread into a pattern. */
export function movedControls(
  { controls, lengthTicks }: Pattern,
  placesOf: (tick: Ticks) => number[],
): Pick<Pattern, 'controls'> {
  const moved = (points: ControlPoint[]): ControlPoint[] =>
    points
      .filter(({ tick }) => tick < lengthTicks)
      .flatMap(({ tick, value }) => placesOf(tick).map((place) => ({ tick: Math.round(place), value })))
      .sort((a, b) => a.tick - b.tick);
  return controls
    ? { controls: controls.map((lane): ControlLane => ({ ...lane, points: moved(lane.points) })) }
    : {};
}

/** Where a tick falls when what lasts `periodTicks` repeats until `endTick`. */
export function repeatsOf(tick: number, periodTicks: number, endTick: Ticks): number[] {
  return Array.from(
    { length: Math.max(0, Math.ceil((endTick - tick) / periodTicks)) },
    (_, lap) => tick + lap * periodTicks,
  );
}
