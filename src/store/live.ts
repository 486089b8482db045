import type { Repeat } from '../music/live/liveProject';
import type { Fraction, Ticks } from '../music/model/types';
import { projectStore } from './project';

interface LiveState {
  /** The step of note repeat. Undefined while it is off. */
  repeatStep?: Fraction;
  repeats: Repeat[];
  /** Where a fill that was tapped ends, in the ticks of what is playing. */
  fillEndTick?: Ticks;
}

export const useLive = projectStore<LiveState>(() => ({ repeats: [] }));

/** Ends the note repeat of a drum, or of all. */
export function letGo(drumId?: string): void {
  const { repeats } = useLive.getState();
  const still = repeats.filter((repeat) => drumId !== undefined && repeat.drumId !== drumId);
  if (still.length < repeats.length) useLive.setState({ repeats: still });
}
