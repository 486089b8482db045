import { useEffect } from 'react';
import { isPageKeptStill, playheadNow, type Playhead } from '../../actions/play/playhead';
import { useView } from '../../store/view';

export type { Playhead };

type Listener = (playhead: Playhead | undefined) => void;

const listeners = new Set<Listener>();
let frame = 0;
let drawnMusic = '';

function draw(): void {
  const playhead = playheadNow();
  // A page that is kept still shows only which music is playing.
  const music = `${playhead?.span.pattern.id} ${playhead?.span.section?.id}`;
  if (music !== drawnMusic || !isPageKeptStill()) for (const listener of [...listeners]) listener(playhead);
  drawnMusic = music;
  frame = useView.getState().playing ? requestAnimationFrame(draw) : 0;
}

function drawWhilePlaying(): void {
  if (useView.getState().playing && frame === 0) frame = requestAnimationFrame(draw);
}

/** Calls `listener` on every frame while playing, and once more on stopping. It should move the DOM itself, not re-render. */
export function usePlayhead(listener: Listener): void {
  useEffect(() => {
    listeners.add(listener);
    const unsubscribe = useView.subscribe(() => drawWhilePlaying());
    drawWhilePlaying();
    return () => {
      listeners.delete(listener);
      unsubscribe();
    };
  }, [listener]);
}
