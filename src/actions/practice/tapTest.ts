import { COMMON_TIME } from '../../music/model/create';
import { describeRange, inRange } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { measureLatency } from '../../music/practice/measureLatency';
import { TempoMap } from '../../music/time/TempoMap';
import { barTicks } from '../../music/time/meter';
import type { Player } from '../../playback/Player';
import { clicksIn, countInBars } from '../../playback/schedule/metronome';
import { dismiss, notify } from '../../store/notices';
import { setPractice, usePractice, useTapTest } from '../../store/practice';
import { SETTING_LIMITS } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { currentPlayer } from '../play/player';
import { onStroke, setLatency } from '../play/handStrokes';
import { stopAtPlace } from '../play/songPlayback';

const BPM = 100;
/** The first is for finding the beat, and its taps do not count. */
const BARS = 4;
export const TAP_CLICKS = BARS * COMMON_TIME.beats;
const LEAD_SECONDS = 0.5;
const LAST_TAP_MS = 500;
const LOOK_EVERY_MS = 50;
const PATIENCE_MS = 3000;
const TOPIC = 'tap test';

let cleanUp: (() => void)[] = [];

/** The MIDI input of the last tap, whose latency is being measured. Undefined: the keys or the pads. */
let tappedInput: string | undefined;

export function tap(atMs: number, input?: string): void {
  tappedInput = input;
  useTapTest.setState(({ tapsMs }) => ({ tapsMs: [...tapsMs, atMs] }));
}

export function cancelTapTest(): void {
  for (const undo of cleanUp) undo();
  cleanUp = [];
  setPractice({ tapping: false });
}

function fail(why: string): void {
  cancelTapTest();
  notify({
    topic: TOPIC,
    kind: 'error',
    message: `${why} The input latency is unchanged: try the tap test again.`,
  });
}

function conclude(): void {
  const { clicksMs, tapsMs } = useTapTest.getState();
  try {
    const inputLatencyMs = measureLatency(clicksMs.slice(COMMON_TIME.beats), tapsMs);
    const range = SETTING_LIMITS.inputLatencyMs;
    if (!inRange(inputLatencyMs, range))
      throw new UserError(
        `The taps were ${inputLatencyMs} ms off, and a latency is ${describeRange(range)}.`,
      );
    cancelTapTest();
    setLatency(tappedInput, inputLatencyMs);
    notify({
      topic: TOPIC,
      kind: 'done',
      message: `Input latency is now ${inputLatencyMs} ms for ${tappedInput ?? 'the keys and pads'}.`,
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    fail(error.message);
  }
}

/** Returns when each is heard, on the audio clock. */
function queueClicks({ audio }: Player): number[] {
  const toTick = BARS * barTicks(COMMON_TIME);
  const tempo = new TempoMap([{ tick: 0, bpm: BPM }].values(), audio.earliestSeconds + LEAD_SECONDS);
  const clicks = clicksIn(countInBars(COMMON_TIME, BARS, toTick), { fromTick: 0, toTick }, tempo);
  audio.clicks.add(clicks, audio.earliestSeconds);
  return clicks.map(({ seconds }) => seconds);
}

/** Plays some clicks, and takes how late the taps on them arrive as the input's latency. Call it inside the user's gesture. */
export function startTapTest(): void {
  const player = currentPlayer();
  if (!player || usePractice.getState().tapping) return;
  const { audio, transport } = player;
  if (useView.getState().playing) stopAtPlace();
  setView({ recording: false });
  dismiss(TOPIC);
  void audio.wake();
  useTapTest.setState({ clicksMs: [], tapsMs: [], heardClicks: 0 });
  setPractice({ tapping: true });

  const giveUpMs = performance.now() + PATIENCE_MS;
  let clicksSeconds: number[] | undefined;
  const look = (): void => {
    const nowMs = performance.now();
    if (transport.bridge.settled) clicksSeconds ??= queueClicks(player);
    if (!clicksSeconds) return nowMs > giveUpMs ? fail('The browser would not start the sound.') : undefined;
    // A click that has been heard keeps its time, whatever the two clocks do afterwards.
    const { clicksMs: known, heardClicks } = useTapTest.getState();
    const clicksMs = clicksSeconds.map(
      (seconds, index) => (index < heardClicks && known[index]) || transport.bridge.toPageMs(seconds),
    );
    useTapTest.setState({ clicksMs, heardClicks: clicksMs.filter((ms) => ms <= nowMs).length });
    if (nowMs > Math.max(...clicksMs) + LAST_TAP_MS) conclude();
  };
  const timer = setInterval(look, LOOK_EVERY_MS);
  cleanUp = [
    () => clearInterval(timer),
    () => audio.clicks.stop(audio.earliestSeconds),
    onStroke(({ atMs, input }) => tap(atMs, input)),
    useView.subscribe(({ playing, recording }) => (playing || recording) && cancelTapTest()),
  ];
}
