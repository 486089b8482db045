import { notesBetween, type Note } from '../../music/notes/notesBetween';
import type { Run } from '../../playback/schedule/Run';
import { useView } from '../../store/view';
import { currentPlayer } from './player';

/** Notes are worked out this far ahead, so that most frames have nothing to do. */
const WINDOW_TICKS = 240;

/** Makes a function to call on each frame, which gives the notes that have been heard since its last call. */
export function watchStrokes(): () => Note[] {
  let watched: Run | undefined;
  let knownTick = 0;
  let coming: Note[] = [];
  return () => {
    const transport = currentPlayer()?.transport;
    const run = transport?.run;
    const tick = transport?.tickHeardAt(performance.now());
    if (!run || tick === undefined || useView.getState().preview) return [];
    if (run !== watched) [watched, knownTick, coming] = [run, run.startTick, []];
    if (tick >= knownTick) {
      // After a freeze, or in a hidden tab, what was missed is not made up for.
      const fromTick = Math.max(knownTick, Math.floor(tick) - WINDOW_TICKS);
      knownTick = Math.floor(tick) + WINDOW_TICKS;
      const { project, fill } = run.snapshot;
      coming.push(...notesBetween(project, run.timeline, fromTick, knownTick, { fill }));
    }
    const heard = coming.filter((note) => note.tick <= tick);
    if (heard.length > 0) coming = coming.filter((note) => note.tick > tick);
    return heard;
  };
}
