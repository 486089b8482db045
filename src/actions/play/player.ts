// The page's one player, and what can be asked of it directly.
import type { Drum, Ticks } from '../../music/model/types';
import type { Player } from '../../playback/Player';
import { useView } from '../../store/view';

let player: Player | undefined;

/** Undefined until the page has made one, and so in Node, where the actions that need it do nothing. */
export function currentPlayer(): Player | undefined {
  return player;
}

export function setPlayer(made: Player | undefined): void {
  player = made;
}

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

/** Sounds a drum at once, wherever it is routed. */
export function audition(drum: Drum, velocity: number): void {
  currentPlayer()?.audition(drum, velocity);
}

/** While playing, the pattern itself will sound the change. */
export function auditionIfStopped(drum: Drum | undefined, velocity: number): void {
  if (drum && !useView.getState().playing) audition(drum, velocity);
}
