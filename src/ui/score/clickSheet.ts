import { selectHead } from '../../actions/score/pickInScore';
import { goTo } from '../../actions/play/songPlayback';
import { hullOf, selectBars, strideAt } from '../../actions/song/selecting';
import type { Scope } from '../../music/time/timeline';
import { useView } from '../../store/view';
import type { Sheet } from './Sheet';

/** How far from a head's middle a click still takes it. */
const REACH_PX = { mouse: 11, touch: 18 };

interface Click {
  xPx: number;
  yPx: number;
  isTouch: boolean;
  extend: boolean;
}

/** A note selects its hit. Anywhere else in a bar of a song selects the bar, and Play starts there. */
export function clickSheet(sheet: Sheet, scope: Scope, { xPx, yPx, isTouch, extend }: Click): void {
  const row = sheet.rows[sheet.rowIndexAt(yPx)];
  const index = row?.drawn.bars.findIndex(({ rightX }) => xPx < rightX * row.scale) ?? -1;
  const bar = row?.line.bars[index];
  if (!row || !bar || yPx > sheet.heightPx) return;
  const isSong = scope.kind !== 'pattern';
  const [nearest] = (row.drawn.bars[index]?.spots ?? [])
    .map((spot) => ({ ...spot, distancePx: Math.hypot(spot.x * row.scale - xPx, row.yPx(spot.y) - yPx) }))
    .sort((a, b) => a.distancePx - b.distancePx);
  if (nearest && !extend && nearest.distancePx <= REACH_PX[isTouch ? 'touch' : 'mouse'])
    return selectHead(nearest.head, isSong ? bar.startTick + nearest.tick : undefined);
  if (!isSong) return;
  const [range, { selectedBars }] = [strideAt(bar.startTick, 'bar'), useView.getState()];
  selectBars(extend && selectedBars ? hullOf(selectedBars, range) : range);
  if (!extend) goTo(bar.startTick);
}
