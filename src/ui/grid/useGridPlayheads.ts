import { useCallback, useEffect, useRef, type RefObject } from 'react';
import { laneOf } from '../../music/edit/change';
import { passAt } from '../../music/notes/passes';
import { stepsIn } from '../../music/time/steps';
import { currentProject } from '../../store/project';
import { gridId, gridPattern, useView } from '../../store/view';
import { soundingInGrid, type SoundingPattern } from '../hooks/soundingPattern';
import { usePlayhead } from '../hooks/usePlayhead';

/** After the user has touched the grid, it stays where they put it for this long. */
const HANDS_OFF_MS = 4000;

function setData(element: HTMLElement, key: string, value: string): boolean {
  if (element.dataset[key] === value) return false;
  element.dataset[key] = value;
  return true;
}

/** While another pattern sounds, the marker keeps time over this one, dimmed. */
function moveLanePlayhead(row: HTMLElement, playhead: SoundingPattern | undefined, isHere: boolean): void {
  const marker = row.lastElementChild?.lastElementChild;
  if (!(marker instanceof HTMLElement)) return;
  const drumId = row.dataset.drum ?? '';
  const lane = playhead && laneOf(playhead.pattern, drumId);
  const pass = playhead && lane && passAt(playhead.pattern, lane, playhead.tick);
  const step = pass ? Math.floor(stepsIn(lane.stepSize, playhead.tick - pass.startTick)) : -1;
  const layer = pass ? (pass.alternate ? lane.alternates.indexOf(pass.alternate) : -1) : undefined;
  const state =
    layer === undefined
      ? 'off'
      : isHere && layer === (useView.getState().alternates[drumId] ?? -1)
        ? 'on'
        : 'elsewhere';
  setData(marker, 'state', state);
  if (setData(marker, 'at', `${step}`)) marker.style.transform = `translateX(${100 * Math.max(0, step)}%)`;
  for (const button of row.firstElementChild?.querySelectorAll<HTMLElement>('[data-layer]') ?? []) {
    setData(button, 'sounding', `${isHere && button.dataset.layer === `${layer}`}`);
  }
}

/** Moves each lane's own playhead, and scrolls to keep up. It writes to the DOM, so playing re-renders no cell. */
export function useGridPlayheads(
  scroller: RefObject<HTMLElement | null>,
  grid: RefObject<HTMLElement | null>,
  gridTicks: number,
): void {
  const touchedAtMs = useRef(-Infinity);
  const checkedAtTick = useRef(0);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['pointerdown', 'wheel', 'keydown']) {
      scroller.current?.addEventListener(type, () => (touchedAtMs.current = performance.now()), {
        signal: listening.signal,
        passive: true,
      });
    }
    return () => listening.abort();
  }, [scroller]);

  usePlayhead(
    useCallback(
      (now) => {
        const view = useView.getState();
        const heard = soundingInGrid(now);
        const isHere = heard?.pattern.id === gridId(view);
        const playhead =
          !heard || isHere
            ? heard
            : view.barsId
              ? undefined
              : {
                  pattern: gridPattern(currentProject(), view),
                  tick: heard.tick % heard.pattern.lengthTicks,
                };
        const box = scroller.current;
        if (
          box &&
          playhead &&
          isHere &&
          view.follow &&
          performance.now() - touchedAtMs.current > HANDS_OFF_MS &&
          Math.abs(playhead.tick - checkedAtTick.current) > 120
        ) {
          checkedAtTick.current = playhead.tick;
          const headWidth = box.querySelector<HTMLElement>('.lane-head')?.offsetWidth ?? 0;
          const x = ((playhead.tick % gridTicks) / gridTicks) * (box.scrollWidth - headWidth);
          if (x < box.scrollLeft || x > box.scrollLeft + box.clientWidth - headWidth - 8)
            box.scrollLeft = x - 24;
        }
        for (const row of grid.current?.children ?? [])
          if (row instanceof HTMLElement) moveLanePlayhead(row, playhead, isHere);
      },
      [scroller, grid, gridTicks],
    ),
  );
}
