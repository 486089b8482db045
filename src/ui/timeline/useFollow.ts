import { useCallback, useEffect, useRef } from 'react';
import { barsOfId } from '../../music/song/barsAsPattern';
import { useProject } from '../../store/project';
import { showBarAt, useView } from '../../store/view';
import { usePlayhead } from '../hooks/usePlayhead';

/** Where the bars in the grid are worked on, and where they are chosen. */
const EDITORS = '.grid-scroller, .inspector';
const CHOOSERS = '.blocks, .chips, .song-tools, .toolbar';
/** Long enough to get from a section to its hits, or from one hit to the next. */
const HANDS_OFF_MS = 5000;
const LOOK_EVERY_MS = 250;

/** A finger leaves `:hover` behind it, so that counts only with a mouse. */
function isBeingEdited(): boolean {
  const pointed = matchMedia('(hover: hover)').matches ? '.grid-scroller:hover' : '.grid-scroller:active';
  return (
    document.querySelector(`${pointed}, :is(${EDITORS}) :is(input:active, select:focus, :focus-visible)`) !==
    null
  );
}

/** Shows each bar as the song reaches it, but never takes one from under someone who is working on it. */
export function useFollow(): void {
  const waitUntilMs = useRef(0);
  useEffect(() => {
    const listening = new AbortController();
    const holdOff = (event: Event): void => {
      const starts = event instanceof KeyboardEvent && [' ', 'Enter'].includes(event.key);
      if (
        !starts &&
        useView.getState().playing &&
        event.target instanceof Element &&
        event.target.closest(`${EDITORS}, ${CHOOSERS}`)
      )
        waitUntilMs.current = performance.now() + HANDS_OFF_MS;
    };
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, holdOff, { capture: true, signal: listening.signal });
    const unsubscribe = useProject.subscribe(({ project }, before) => {
      const edited = project.patterns !== before.project.patterns && !useView.getState().recording;
      if (edited && useView.getState().playing) waitUntilMs.current = performance.now() + HANDS_OFF_MS;
    });
    return () => {
      listening.abort();
      unsubscribe();
    };
  }, []);

  usePlayhead(
    useCallback((heard) => {
      const { follow, barsId = '', mode } = useView.getState();
      const songTick = heard?.countingIn ? undefined : heard?.songTick;
      if (songTick === undefined || !follow || mode !== 'song' || performance.now() < waitUntilMs.current)
        return;
      const shown = barsOfId(barsId);
      if (shown && songTick >= shown.fromTick && songTick < shown.toTick) return;
      if (isBeingEdited()) waitUntilMs.current = performance.now() + LOOK_EVERY_MS;
      else showBarAt(songTick);
    }, []),
  );
}
