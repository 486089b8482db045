import { projectStore } from './project';

/** The pitched drum whose piano roll is open. */
export const usePianoRoll = projectStore<{ drumId: string | undefined }>(() => ({ drumId: undefined }));

export function togglePianoRoll(drumId: string): void {
  usePianoRoll.setState((open) => ({ drumId: open.drumId === drumId ? undefined : drumId }));
}
