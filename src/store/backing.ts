import { projectStore } from './project';

interface BackingState {
  /** A file is being opened. `share` is absent while there is no telling how far it has got. */
  job?: { doing: string; share?: number; cancel(): void };
  /** The tools for lining up the bars are on show. */
  mending: boolean;
  /** The place that the user has marked in the recording. */
  markSeconds?: number;
  /** Counts the files that were stored. One of them may be a track's that was missing. */
  added: number;
  /** How many taps of the present run have been counted. */
  taps: number;
  /** Ends the microphone's take, if one is under way. */
  endTake?(): void;
}

export const useBacking = projectStore<BackingState>(() => ({ mending: false, added: 0, taps: 0 }));
