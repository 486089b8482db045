import { encodeWav } from '../../formats/writers/wav/encodeWav';
import { songTempoMap } from '../../music/backing/songBars';
import { createBackingTrack, MAX_BACKING_SECONDS, MAX_BACKING_TRACKS } from '../../music/model/backing';
import { sampleIdOf } from '../../music/model/sampleId';
import { UserError } from '../../music/model/UserError';
import { echoDelay } from '../../playback/backing/echoDelay';
import { Microphone } from '../../playback/backing/Microphone';
import { clicksIn } from '../../playback/schedule/metronome';
import type { Run } from '../../playback/schedule/Run';
import { dismiss, notify } from '../../store/notices';
import { closeSignal, currentProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { download } from '../export/download';
import { currentPlayer } from '../play/player';
import { useBacking } from '../../store/backing';
import { addTrack } from './openBacking';

const WATCH_MS = 50;
/** The last of the sound is still on its way in when playing stops. */
const TAIL_MS = 400;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Records the microphone over the click, from the song's place, until playing stops. */
export async function recordTrack(): Promise<void> {
  const player = currentPlayer();
  if (!player || useBacking.getState().endTake) return;
  if ((currentProject().backing?.length ?? 0) >= MAX_BACKING_TRACKS)
    throw new UserError(`A project can have ${MAX_BACKING_TRACKS} backing tracks at most. Remove one first.`);
  const closed = closeSignal();
  const { context } = player.audio;
  player.stop();
  void player.audio.wake();
  const microphone = await Microphone.open(context);
  const hasSong = currentProject().song.length > 0;
  const startTick = hasSong ? useView.getState().placeTick : 0;
  const startSeconds = hasSong ? songTempoMap(currentProject()).secondsAt(startTick) : 0;
  let started: { run: Run; atSeconds: number; clicks: number[] } | undefined;
  let statedDelay: number;
  try {
    if (closed.aborted) return;
    useBacking.setState({ endTake: () => player.stop() });
    setView({ loopedBars: undefined, mode: hasSong ? 'song' : 'pattern' });
    player.play(startTick);
    notify({
      topic: 'take',
      kind: 'info',
      message:
        'Recording from the microphone, after a bar of clicks. Headphones keep the drums off the take.',
      action: { label: 'Stop and keep', run: () => player.stop() },
    });
    while (useView.getState().playing) {
      const { run } = player.transport;
      // A jump starts another run, which the take cannot follow.
      if (
        started &&
        (run !== started.run ||
          context.currentTime - started.atSeconds + startSeconds > MAX_BACKING_SECONDS - 1)
      )
        player.stop();
      if (run && !started) {
        const clicks = clicksIn(run.countIn, { fromTick: run.firstTick, toTick: startTick }, run.tempo);
        started = {
          run,
          atSeconds: run.tempo.secondsAt(startTick),
          clicks: clicks.map(({ seconds }) => seconds),
        };
      }
      await pause(WATCH_MS);
    }
    await pause(TAIL_MS);
    statedDelay = microphone.statedDelaySeconds;
  } finally {
    microphone.close();
    dismiss('take');
    useBacking.setState({ endTake: undefined });
  }
  if (!started) return;

  const { sampleRate } = context;
  const [firstClick = 0] = started.clicks;
  const measured = echoDelay(
    microphone.samplesFrom(firstClick),
    sampleRate,
    started.clicks.map((click) => click - firstClick),
  );
  const delay = measured ?? statedDelay;
  // Silence in front makes the track start at the song's 0:00, as every track does.
  const samples = microphone.samplesFrom(started.atSeconds + delay - startSeconds);
  const seconds = samples.length / sampleRate;
  if (seconds - startSeconds < 0.5)
    throw new UserError('It stopped during the count-in, so nothing was kept.');
  samples.fill(0, 0, Math.round(Math.max(0, startSeconds - 0.05) * sampleRate));
  const bytes = encodeWav([samples], sampleRate, 24);
  const taken =
    currentProject().backing?.map(({ name }) => Number(/^Take (\d+)$/.exec(name)?.[1] ?? 0)) ?? [];
  const name = `Take ${Math.max(0, ...taken) + 1}`;
  try {
    await addTrack(
      createBackingTrack({ id: sampleIdOf(bytes), name, kind: 'audio', seconds }),
      bytes,
      undefined,
      closed,
    );
  } catch (error) {
    const cause = error instanceof UserError ? error.message : 'Its project was closed.';
    const action = { label: 'Download the take', run: () => download(name, '.wav', bytes) };
    return notify({ topic: 'take', kind: 'error', message: `The take was not stored. ${cause}`, action });
  }
  const source = measured === undefined ? 'as the browser gave it' : 'measured from the count-in';
  const isSilent = samples.every((sample) => Math.abs(sample) < 1e-4);
  notify({
    topic: 'action',
    kind: 'info',
    message: isSilent
      ? `“${name}” is silent. Check the microphone.`
      : `Kept “${name}”, with ${Math.round(delay * 1000)} ms of delay taken out, ${source}.`,
  });
}
