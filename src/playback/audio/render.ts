import type { Drum } from '../../music/model/types';
import { firstIndex } from '../../music/time/search';
import { drumVoices } from './drumVoices';
import * as effects from './effects';
import { Mixer, type MixerStages } from './Mixer';
import { shifted, type RenderPlan } from './planRender';
import { VoiceQueue } from './VoiceQueue';

/** Queueing a whole song at once is ten times slower, because every waiting node is visited in every block. */
const FEED_SECONDS = 0.6;
const FEED_MARGIN_SECONDS = 0.05;
/** A browser that cannot pause a render to be fed, as Firefox cannot, renders pieces of about this length. */
const PIECE_SECONDS = 10;
/** Each renders on a thread of its own, while the page queues the next. */
const PIECES_AT_ONCE = 3;
/** Most of a render's time goes on visiting nodes, so it asks for long blocks. Browsers that cannot ignore this. */
const BLOCK_FRAMES = 1024;
/** The compressors need a moment of silence to settle. */
const SETTLE_SECONDS = 0.3;
/** By this long after a sound, the compressors have let go of it. */
const RECOVERY_SECONDS = 0.7;

export interface RenderWatcher {
  signal: AbortSignal;
  onProgress(share: number): void;
}

export interface RenderChoice extends MixerStages {
  /** Absent: the mix. */
  stem?: Drum;
}

const canPause = (): boolean => 'suspend' in OfflineAudioContext.prototype;

/** The render cannot pass a pause until all before the next is queued, and runs up to it while that is done. */
async function runFed(
  context: OfflineAudioContext,
  feedUntil: (seconds: number) => void,
  watcher: RenderWatcher,
): Promise<AudioBuffer> {
  const totalSeconds = context.length / context.sampleRate;
  let pauseSeconds = 0;
  const nextPause = (): Promise<void> | undefined => {
    pauseSeconds += FEED_SECONDS;
    const isLast = !canPause() || pauseSeconds + FEED_MARGIN_SECONDS >= totalSeconds;
    feedUntil(isLast ? Infinity : pauseSeconds);
    return isLast ? undefined : context.suspend(pauseSeconds);
  };
  let paused = nextPause();
  const rendered = context.startRendering();
  const feed = async (): Promise<void> => {
    while (paused) {
      feedUntil(pauseSeconds + FEED_SECONDS);
      await paused;
      watcher.signal.throwIfAborted();
      watcher.onProgress(pauseSeconds / totalSeconds);
      paused = nextPause();
      await context.resume();
    }
  };
  return (await Promise.all([rendered, feed()]))[0];
}

/** Starts early enough to hold every stroke that rings into the piece, so that pieces join without a seam. */
async function renderPiece(
  plan: RenderPlan,
  choice: RenderChoice,
  fromFrame: number,
  toFrame: number,
  watcher: RenderWatcher,
): Promise<Float32Array[]> {
  const { project, bank, sampleRate } = plan;
  const fromSeconds = fromFrame / sampleRate;
  const ringing = plan.strikes.find(
    ({ seconds, tailSeconds }) => seconds + tailSeconds + RECOVERY_SECONDS > fromSeconds,
  );
  const firstSeconds = Math.min(fromSeconds, ringing?.seconds ?? Infinity);
  // The compressors work in blocks, which must fall alike in every piece.
  const startFrame = Math.floor(((firstSeconds - SETTLE_SECONDS) * sampleRate) / BLOCK_FRAMES) * BLOCK_FRAMES;
  const indexAt = (seconds: number): number =>
    firstIndex(plan.strikes, (strike) => strike.seconds >= seconds);
  const strikes = plan.strikes
    .slice(indexAt(firstSeconds), indexAt(toFrame / sampleRate + FEED_MARGIN_SECONDS))
    .map((strike) => shifted(strike, -startFrame / sampleRate));

  const options = {
    numberOfChannels: 2,
    length: toFrame - startFrame,
    sampleRate,
    // A glide moves once a block, and would be heard as steps.
    renderSizeHint: plan.strikes.some(({ glide }) => glide) ? 'default' : BLOCK_FRAMES,
  };
  const context = new OfflineAudioContext(options);
  const mixer = new Mixer(context, choice);
  mixer.effects = effects;
  mixer.set(project, strikes.find(({ quarterSeconds }) => quarterSeconds)?.quarterSeconds);
  const voices = new VoiceQueue(drumVoices(mixer, bank, (drum) => !choice.stem || drum === choice.stem));
  let fed = 0;
  const feedUntil = (seconds: number): void => {
    const end = firstIndex(strikes, (strike) => strike.seconds >= seconds + FEED_MARGIN_SECONDS);
    if (end > fed) voices.add(strikes.slice(fed, end), context.currentTime);
    fed = Math.max(fed, end);
  };
  const rendered = await runFed(context, feedUntil, watcher);
  return [0, 1].map((side) => rendered.getChannelData(side).subarray(fromFrame - startFrame));
}

/** The left and right channels of the mix, or of one drum's stem. */
export async function render(
  plan: RenderPlan,
  choice: RenderChoice,
  watcher: RenderWatcher,
): Promise<Float32Array[]> {
  const { frames, sampleRate, strikes } = plan;
  watcher.signal.throwIfAborted();
  if (canPause()) return renderPiece(plan, choice, 0, frames, watcher);

  const longestTail = strikes.reduce((longest, { tailSeconds }) => Math.max(longest, tailSeconds), 0);
  const pieceFrames = Math.ceil(Math.max(PIECE_SECONDS, longestTail) * sampleRate);
  const channels = [new Float32Array(frames), new Float32Array(frames)];
  let takenFrames = 0;
  let doneFrames = 0;
  const renderNextPieces = async (): Promise<void> => {
    while (takenFrames < frames) {
      const from = takenFrames;
      const to = (takenFrames = Math.min(frames, from + pieceFrames));
      const piece = await renderPiece(plan, choice, from, to, watcher);
      watcher.signal.throwIfAborted();
      piece.forEach((samples, side) => channels[side]?.set(samples, from));
      watcher.onProgress((doneFrames += to - from) / frames);
    }
  };
  await Promise.all(
    Array.from({ length: PIECES_AT_ONCE }, () =>
      renderNextPieces().catch((error: unknown) => {
        takenFrames = frames;
        throw error;
      }),
    ),
  );
  return channels;
}
