import type { KeyboardEvent } from 'react';
import { loopBars, playSongFrom, toggleLoop } from '../../actions/play/playing';
import * as arranging from '../../actions/song/arranging';
import * as selecting from '../../actions/song/selecting';
import { attempt } from '../../store/notices';
import { useView } from '../../store/view';
import { setTimeline, zoomBy } from './timelineState';

export const KEYS_IN_WORDS =
  'Left and Right choose a section, or with Control a bar. Shift selects more, and Alt moves. Up and Down change the repeats. Enter plays from there.';

export function startNaming(): void {
  selecting.requireSelection();
  setTimeline({ naming: true });
}

/** Loops the selection, or lets go of the loop if that is what it holds. */
function loopSelection(): void {
  const { selectedBars, loopedBars } = useView.getState();
  const differs =
    selectedBars?.fromTick !== loopedBars?.fromTick || selectedBars?.toTick !== loopedBars?.toTick;
  if (selectedBars && differs) loopBars(selectedBars);
  else toggleLoop();
}

const WITH_CONTROL: Record<string, () => void> = {
  a: selecting.selectWholeSong,
  c: arranging.copyBars,
  d: () => arranging.duplicateSelection(),
  v: arranging.pasteBars,
  x: arranging.cutBars,
};

const ALONE: Record<string, () => void> = {
  arrowup: () => arranging.repeatSelection(1),
  arrowdown: () => arranging.repeatSelection(-1),
  home: () => selecting.selectBars(selecting.strideAt(0, 'section')),
  end: () => selecting.selectBars(selecting.strideAt(Infinity, 'section')),
  enter: () => playSongFrom(useView.getState().selectedBars?.fromTick ?? useView.getState().placeTick),
  escape: selecting.selectNothing,
  delete: arranging.deleteSelection,
  backspace: arranging.deleteSelection,
  f2: startNaming,
  j: arranging.joinSelection,
  l: loopSelection,
  s: arranging.splitSelection,
  '+': () => zoomBy(2),
  '=': () => zoomBy(2),
  '-': () => zoomBy(1 / 2),
};

function actionFor({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): (() => void) | undefined {
  const control = ctrlKey || metaKey;
  if (key === 'ArrowLeft' || key === 'ArrowRight') {
    const direction = key === 'ArrowLeft' ? -1 : 1;
    if (altKey) return () => arranging.moveSelection(direction);
    return () =>
      (shiftKey ? selecting.stretchSelection : selecting.stepSelection)(
        direction,
        control ? 'bar' : 'section',
      );
  }
  // With no bars copied, a paste is the page's: it may hold a tab or a text.
  if (altKey || (control && key === 'v' && !arranging.hasCopiedBars())) return undefined;
  return (control ? WITH_CONTROL : ALONE)[key.toLowerCase()];
}

export function onTimelineKey(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  attempt(action);
}
