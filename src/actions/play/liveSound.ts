import type { Drum } from '../../music/model/types';
import { currentPlayer } from './currentPlayer';

export function drumLevelDb(drumId: string): number {
  return currentPlayer()?.audio.mixer.levelDb(drumId) ?? -Infinity;
}

/** Settles when the sounds last asked for have loaded or failed. */
export async function soundsLoaded(): Promise<void> {
  await currentPlayer()?.audio.loaded;
}

/** The recording that a drum plays, once it has loaded. */
export async function recordingOf(drum: Drum): Promise<AudioBuffer | undefined> {
  await soundsLoaded();
  return currentPlayer()?.audio.bank.soundOf(drum)?.buffer;
}
