import { PPQ } from '../../../music/time/meter';
import type { Performance } from '../../arrange/performance';

const FEWEST_NOTES = 6;
/** Less than this cannot be heard, and may be only rounding. */
const LEAST_TICKS = 4;
const ROUNDING_TICKS = 2;
const COARSE_GRIDS = [PPQ / 4, PPQ / 3];
const FINE_GRIDS = [PPQ / 6, PPQ / 8];

function offGrid(tick: number, grid: number): number {
  return tick - Math.round(tick / grid) * grid;
}

/** How late nearly every note is, by the same amount; below 0 is early. Undefined if they are on the grid, or scattered. */
export function constantOffset({ notes }: Performance): number | undefined {
  if (notes.length < FEWEST_NOTES) return undefined;
  const fits = (offset: number, grids: number[], slack: number): boolean =>
    notes.filter(({ tick }) => grids.some((grid) => Math.abs(offGrid(tick - offset, grid)) <= slack))
      .length >=
    0.95 * notes.length;
  if (fits(0, COARSE_GRIDS, ROUNDING_TICKS)) return undefined;
  for (const grid of COARSE_GRIDS) {
    const misses = Float64Array.from(notes, ({ tick }) => offGrid(tick, grid)).sort();
    const offset = Math.round(misses[misses.length >> 1] ?? 0);
    if (Math.abs(offset) < LEAST_TICKS) return undefined;
    // A played take wanders about its offset; a programmed one may also have notes on finer steps.
    const slack = Math.max(ROUNDING_TICKS, Math.min(Math.abs(offset) / 2, grid / 12));
    if (fits(offset, [grid], slack)) return offset;
    if (!fits(0, FINE_GRIDS, ROUNDING_TICKS) && fits(offset, FINE_GRIDS, ROUNDING_TICKS)) return offset;
  }
  return undefined;
}

export function withoutOffset(performance: Performance, offset: number): Performance {
  const moved = <Item extends { tick: number }>(item: Item): Item => ({
    ...item,
    tick: Math.max(0, item.tick - offset),
  });
  const { notes, controls, endTick } = performance;
  // A file that was moved whole ends just past its bar line, which would add an empty bar.
  const endMoved = endTick !== undefined && offGrid(endTick, PPQ) !== 0;
  return {
    ...performance,
    notes: notes.map(moved),
    controls: controls?.map(moved),
    endTick: endMoved ? endTick - offset : endTick,
  };
}

/** Such as "12 ms late (23 ticks)". */
export function describeOffset(offset: number, bpm: number): string {
  const ms = Math.round((Math.abs(offset) * 60_000) / (bpm * PPQ));
  return `${ms} ms ${offset > 0 ? 'late' : 'early'} (${Math.abs(offset)} ticks)`;
}
