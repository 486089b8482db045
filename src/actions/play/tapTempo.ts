import { clamp, LIMITS } from '../../music/model/limits';
import { setTempo } from '../../music/song/tempo';
import { edit } from '../../store/project';

const AVERAGED_TAPS = 8;
/** A longer pause starts a new count. */
const PAUSE_MS = 2500;

let taps: number[] = [];

export function tapTempo(atMs: number): void {
  taps = atMs - (taps.at(-1) ?? -Infinity) > PAUSE_MS ? [atMs] : [...taps, atMs];
  const [firstMs = atMs, ...later] = taps.slice(-AVERAGED_TAPS);
  if (later.length === 0) return;
  const bpm = clamp(Math.round((600_000 * later.length) / (atMs - firstMs)) / 10, LIMITS.bpm);
  edit(setTempo(bpm), `tap ${taps[0]}`);
}
