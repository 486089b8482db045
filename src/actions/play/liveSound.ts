import { currentPlayer } from './player';

export function drumLevelDb(drumId: string): number {
  return currentPlayer()?.audio.mixer.levelDb(drumId) ?? -Infinity;
}

/** The peak of the whole mix in dBFS, after the limiter. */
export function masterLevelDb(): number {
  return currentPlayer()?.audio.mixer.masterLevelDb() ?? -Infinity;
}

/** Settles when the sounds last asked for have loaded or failed. */
export async function soundsLoaded(): Promise<void> {
  await currentPlayer()?.audio.loaded;
}
