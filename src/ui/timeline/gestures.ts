// What a press on the track does, in ticks. `listenToTrack.ts` turns pointer events into these.
import { loopBars, playSongFrom } from '../../actions/play/songPlayback';
import { duplicateSelection, moveSelectionTo, setRepeats } from '../../actions/song/arranging';
import {
  hullOf,
  selectBars,
  selectNothing,
  selectPartAt,
  selectSectionAt,
  strideAt,
} from '../../actions/song/selecting';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Ticks } from '../../music/model/types';
import { barAt, describeBars, songTicks, spanHolding } from '../../music/song/bars';
import { rangeOf } from '../../music/time/timeline';
import type { Span, TickRange } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { setTimeline } from '../../store/timeline';
import { setView, useView } from '../../store/view';

/** A section's edge draws an insertion to it from this far. */
const MAGNET_PX = 10;
const GRIP_PX = { mouse: 7, touch: 16 };

/** Where a pointer is. */
export interface Spot {
  tick: Ticks;
  row: 'ruler' | 'names' | 'title' | 'body';
  pxPerTick: number;
  touch: boolean;
  shift: boolean;
  /** The key that makes a drag copy is down. */
  copying: boolean;
}

export interface Gesture {
  cursor: string;
  /** The press was let go where it began. */
  click(): void;
  drag(spot: Spot): void;
  drop(spot: Spot): void;
}

function nearer(tick: Ticks, { fromTick, toTick }: TickRange): Ticks {
  return tick - fromTick < toTick - tick ? fromTick : toTick;
}

/** The edge of a section if one is close, or else the nearest bar line. */
export function insertionNear({ tick, pxPerTick }: Spot): Ticks {
  const edge = nearer(tick, strideAt(tick, 'section'));
  return Math.abs(edge - tick) * pxPerTick <= MAGNET_PX ? edge : nearer(tick, strideAt(tick, 'bar'));
}

export function describeInsertion(tick: Ticks): string {
  return tick < songTicks(currentProject()) ? `before bar ${barAt(currentProject(), tick)}` : 'at the end';
}

export function isSelected(tick: Ticks): boolean {
  const { selectedBars } = useView.getState();
  return selectedBars !== undefined && tick >= selectedBars.fromTick && tick < selectedBars.toTick;
}

function barsBetween(start: Spot, spot: Spot): TickRange {
  return hullOf(strideAt(start.tick, 'bar'), strideAt(spot.tick, 'bar'));
}

function clickSection({ tick, shift, row }: Spot): void {
  const { selectedBars } = useView.getState();
  if (tick >= songTicks(currentProject())) selectNothing();
  else if (shift && selectedBars) setView({ selectedBars: hullOf(selectedBars, strideAt(tick, 'section')) });
  else if (row === 'names') selectPartAt(tick);
  else selectSectionAt(tick);
}

function sweeping(start: Spot): Gesture {
  const loops = start.row === 'ruler';
  return {
    cursor: loops ? 'pointer' : 'default',
    click: () =>
      loops && start.tick < songTicks(currentProject())
        ? playSongFrom(strideAt(start.tick, 'bar').fromTick)
        : clickSection(start),
    drag(spot) {
      const range = barsBetween(start, spot);
      setTimeline({
        ghost: { ...range, words: `${loops ? 'Loop' : 'Select'} ${describeBars(currentProject(), range)}` },
      });
    },
    drop(spot) {
      selectBars(barsBetween(start, spot));
      if (loops) loopBars(barsBetween(start, spot));
    },
  };
}

function moving(start: Spot): Gesture {
  return {
    cursor: 'grab',
    click: () => clickSection(start),
    drag(spot) {
      if (!isSelected(start.tick)) selectBars(strideAt(start.tick, 'section'));
      const tick = insertionNear(spot);
      const stays = !spot.copying && (isSelected(tick) || isSelected(tick - 1));
      const words = `${spot.copying ? 'Copy' : 'Move'} ${describeInsertion(tick).replace(/^at/, 'to')}`;
      setTimeline({ ghost: stays ? undefined : { fromTick: tick, toTick: tick, words } });
    },
    drop: (spot) => (spot.copying ? duplicateSelection : moveSelectionTo)(insertionNear(spot)),
  };
}

function repeating(start: Spot, span: Span): Gesture {
  const { lengthTicks } = span.pattern;
  const passTick = span.startTick - (span.skipTicks % lengthTicks);
  const repeatsAt = ({ tick }: Spot): number =>
    clamp(Math.round((tick - passTick) / lengthTicks), LIMITS.repeats);
  return {
    cursor: 'ew-resize',
    click: () => clickSection(start),
    drag(spot) {
      const repeats = repeatsAt(spot);
      setTimeline({
        ghost: { fromTick: span.startTick, toTick: passTick + repeats * lengthTicks, words: `×${repeats}` },
      });
    },
    drop(spot) {
      setRepeats(span.section?.id ?? '', repeatsAt(spot));
      selectBars(strideAt(span.startTick, 'section'));
    },
  };
}

/** The section whose end is under the pointer. A thin one must be selected first, and any must for a finger. */
function gripped({ tick, pxPerTick, touch }: Spot): Span | undefined {
  const gripTicks = GRIP_PX[touch ? 'touch' : 'mouse'] / pxPerTick;
  return [tick - gripTicks / 2, tick]
    .flatMap((near) => spanHolding(currentProject(), near) ?? [])
    .find((span) => {
      const { fromTick, toTick } = rangeOf(span);
      const wide = toTick - fromTick >= 4 * gripTicks;
      const within =
        tick >= Math.max(toTick - gripTicks, (fromTick + toTick) / 2) && tick <= toTick + gripTicks / 2;
      return within && ((wide && !touch) || useView.getState().selectedBars?.toTick === toTick);
    });
}

/** The ruler plays and loops. A block's title moves it, its body selects bars, and its end repeats it. */
export function gestureAt(spot: Spot): Gesture {
  const { row, tick, touch } = spot;
  if (row === 'ruler' || row === 'names') return sweeping(spot);
  const span = gripped(spot);
  if (span) return repeating(spot, span);
  // A title is too thin for a finger, which moves whatever is selected.
  const moves = touch ? isSelected(tick) : row === 'title' && tick < songTicks(currentProject());
  return moves ? moving(spot) : sweeping(spot);
}
