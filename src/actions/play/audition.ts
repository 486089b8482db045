import type { Drum } from '../../music/model/types';
import { useView } from '../../store/view';
import { currentPlayer } from './currentPlayer';

/** Sounds a drum at once, wherever it is routed. */
export function audition(drum: Drum, velocity: number): void {
  currentPlayer()?.audition(drum, velocity);
}

/** While playing, the pattern itself will sound the change. */
export function auditionIfStopped(drum: Drum | undefined, velocity: number): void {
  if (drum && !useView.getState().playing) audition(drum, velocity);
}
