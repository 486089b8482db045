import type { Ticks } from '../../music/model/types';
import { currentPlayer } from './currentPlayer';

/** Plays the current plan from a tick of the song or pattern. Call it inside the user's gesture. */
export function playFrom(tick: Ticks = 0): void {
  currentPlayer()?.play(tick);
}

export function stopPlaying(): void {
  currentPlayer()?.stop();
}

/** Stops, and ends every note on every channel of every output. */
export function panic(): void {
  currentPlayer()?.panic();
}
