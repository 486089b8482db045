import { clamp, LIMITS } from '../../music/model/limits';
import { setTempo } from '../../music/song/tempo';
import { edit, perProject } from '../../store/project';

const AVERAGED_TAPS = 8;
/** A longer pause starts a new count. */
const PAUSE_MS = 2500;

const tapping = perProject((): { tapsMs: number[] } => ({ tapsMs: [] }));

export function tapTempo(atMs: number): void {
  const taps = tapping().tapsMs;
  if (atMs - (taps.at(-1) ?? -Infinity) > PAUSE_MS) taps.length = 0;
  taps.push(atMs);
  const [firstMs = atMs, ...later] = taps.slice(-AVERAGED_TAPS);
  if (later.length === 0) return;
  const bpm = clamp(Math.round((600_000 * later.length) / (atMs - firstMs)) / 10, LIMITS.bpm);
  edit(setTempo(bpm), `tap ${taps[0]}`);
}
