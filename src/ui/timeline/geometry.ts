import type { CSSProperties } from 'react';
import type { Project, Ticks } from '../../music/model/types';
import { songTicks } from '../../music/song/bars';
import { PPQ } from '../../music/time/meter';
import type { TickRange } from '../../music/time/timeline';

const COMMON_BAR_TICKS = 4 * PPQ;
const WIDEST_BAR_PX = 240;
/** Browsers lay out nothing much wider. */
const WIDEST_TRACK_PX = 8e6;
/** Below this the names share the ruler's row. */
const ROOMY_HEIGHT_PX = 60;

export const TITLE_PX = 15;

/** The song and some room after it, to drag into. */
export function trackTicks(project: Project): Ticks {
  const ticks = songTicks(project);
  return Math.max(16 * COMMON_BAR_TICKS, ticks + Math.max(4 * COMMON_BAR_TICKS, ticks / 25));
}

export function mostZoomFor(ticks: Ticks, widthPx: number): number {
  return Math.max(
    1,
    Math.min(WIDEST_TRACK_PX, (ticks / COMMON_BAR_TICKS) * WIDEST_BAR_PX) / Math.max(1, widthPx),
  );
}

/** Where the ruler ends and where the blocks begin. The names lie between, if there is room. */
export function rowsOf(heightPx: number): { rulerPx: number; blocksPx: number } {
  return heightPx < ROOMY_HEIGHT_PX ? { rulerPx: 17, blocksPx: 17 } : { rulerPx: 20, blocksPx: 35 };
}

/** In shares of the track, so that zooming restyles nothing. */
export function placed({ fromTick, toTick }: TickRange, ticks: Ticks): CSSProperties {
  return { left: `${(100 * fromTick) / ticks}%`, width: `${(100 * (toTick - fromTick)) / ticks}%` };
}
