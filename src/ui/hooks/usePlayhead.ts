import { useEffect } from 'react';
import { spanAt, type Span } from '../../music/time/timeline';
import { useView } from '../../store/view';
import { player } from '../../actions/play/player';

/** What is being heard at this instant. */
export interface Playhead {
  span: Span;
  /** From the span's start. Negative during a count-in. */
  tick: number;
  bpm: number;
}

type Listener = (playhead: Playhead | undefined) => void;

const listeners = new Set<Listener>();
let frame = 0;

function playheadNow(): Playhead | undefined {
  const { run } = player.transport;
  const tick = player.transport.tickHeardAt(performance.now());
  const span =
    run && tick !== undefined && !useView.getState().preview
      ? spanAt(run.timeline, Math.max(tick, run.startTick))
      : undefined;
  if (!run || !span || tick === undefined) return undefined;
  return { span, tick: Math.max(tick, run.firstTick) - span.startTick, bpm: run.tempo.bpmAt(tick) };
}

function draw(): void {
  const playhead = playheadNow();
  for (const listener of [...listeners]) listener(playhead);
  frame = useView.getState().playing ? requestAnimationFrame(draw) : 0;
}

useView.subscribe(({ playing }) => {
  if (playing && frame === 0) frame = requestAnimationFrame(draw);
});

/** Calls `listener` on every frame while playing, and once more on stopping. It should move the DOM itself, not re-render. */
export function usePlayhead(listener: Listener): void {
  useEffect(() => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, [listener]);
}
