import type { Player } from '../../playback/Player';

let player: Player | undefined;

/** Undefined until the page has made one, and so in Node, where the actions that need it do nothing. */
export function currentPlayer(): Player | undefined {
  return player;
}

export function setPlayer(made: Player | undefined): void {
  player = made;
}
