import type { Ticks } from '../../music/model/types';
import { originTick, spanAt, type Span } from '../../music/time/timeline';
import { useView } from '../../store/view';
import { currentPlayer } from './player';

/** What is being heard at this instant. */
export interface Playhead {
  span: Span;
  /** From the start of the section or of the pattern's first pass, even where the span cuts into it. */
  tick: Ticks;
  /** From the top of the song. Undefined while a pattern plays by itself. */
  songTick: Ticks | undefined;
  /** The music has not begun, and both ticks are short of where it will. */
  countingIn: boolean;
  bpm: number;
}

/** Undefined while stopped, and while a groove is heard in place of the project. */
export function playheadNow(): Playhead | undefined {
  const transport = currentPlayer()?.transport;
  const run = transport?.run;
  const heardTick = transport?.tickHeardAt(performance.now());
  if (!run || heardTick === undefined || useView.getState().preview) return undefined;
  const span = spanAt(run.timeline, Math.max(heardTick, run.startTick));
  const tick = Math.max(heardTick, run.firstTick);
  return (
    span && {
      span,
      tick: tick - originTick(span),
      songTick: span.section && span.section.songTick + tick - span.startTick,
      countingIn: tick < run.startTick,
      bpm: run.tempo.bpmAt(heardTick),
    }
  );
}

/** Whatever moves on every frame should rest, for the sake of a device. Practice needs its playhead more. */
export function isPageKeptStill(): boolean {
  return currentPlayer()?.midi?.needsStillPage === true && useView.getState().screen !== 'practice';
}
