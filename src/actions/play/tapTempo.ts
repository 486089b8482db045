import { leadRecording } from '../../music/model/backing';
import { clamp, LIMITS } from '../../music/model/limits';
import { setTempo } from '../../music/song/tempo';
import { attempt } from '../../store/notices';
import { currentProject, edit, perProject } from '../../store/project';

const AVERAGED_TAPS = 8;
/** A longer pause starts a new count. */
const PAUSE_MS = 2500;

const tapping = perProject((): { tapsMs: number[] } => ({ tapsMs: [] }));

/** Under a recording, a tempo moves the bar lines, and never the recording. */
export async function changeTempo(bpm: number): Promise<void> {
  if (leadRecording(currentProject())) (await import('../backing/mending')).setSteadyTempo(bpm);
  else edit(setTempo(bpm));
}

export function tapTempo(atMs: number): void {
  if (leadRecording(currentProject()))
    return attempt(async () => (await import('../backing/mending')).tapAlong());
  const taps = tapping().tapsMs;
  if (atMs - (taps.at(-1) ?? -Infinity) > PAUSE_MS) taps.length = 0;
  taps.push(atMs);
  const [firstMs = atMs, ...later] = taps.slice(-AVERAGED_TAPS);
  if (later.length === 0) return;
  const bpm = clamp(Math.round((600_000 * later.length) / (atMs - firstMs)) / 10, LIMITS.bpm);
  edit(setTempo(bpm), `tap ${taps[0]}`);
}
