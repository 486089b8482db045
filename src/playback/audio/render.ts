import type { Drum, Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { allNotes } from '../../music/notes/allNotes';
import { firstIndex } from '../../music/time/search';
import { TempoMap } from '../../music/time/TempoMap';
import { endTickOf, type Timeline } from '../../music/time/timeline';
import { Mixer, type MixerStages } from './Mixer';
import { REVERB_SECONDS } from './reverb';
import { SoundBank } from './SoundBank';
import { drumVoices, strikeOf } from './strikes';
import { Context } from './tone';
import { ringSeconds, type Strike } from './Voice';
import { VoiceQueue } from './VoiceQueue';

const MAX_RENDER_MINUTES = 20;
/** Queueing a whole song at once is ten times slower, because every waiting node is visited in every block. */
const FEED_SECONDS = 0.6;
const FEED_MARGIN_SECONDS = 0.05;
/** Most of a render's time goes on visiting nodes, so it asks for long blocks. Browsers that cannot ignore this. */
const BLOCK_FRAMES = 1024;
/** The compressors need a moment of silence to settle. */
const SETTLE_SECONDS = 0.3;

export interface RenderSettings {
  sampleRate: number;
  /** Exactly the timeline's length, opening with the tails of its own ending. Otherwise the tail follows the end. */
  loop: boolean;
  fill: boolean;
}

export interface RenderWatcher {
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** Everything about a render that its mix and its stems share. */
export interface RenderPlan {
  project: Project;
  /** The drums that have a note. */
  drums: Drum[];
  bank: SoundBank;
  strikes: Strike[];
  sampleRate: number;
  leadFrames: number;
  frames: number;
}

export async function planRender(
  project: Project,
  timeline: Timeline,
  settings: RenderSettings,
): Promise<RenderPlan> {
  const { sampleRate, loop, fill } = settings;
  const tempo = TempoMap.of(timeline);
  const musicFrames = Math.max(1, Math.round(tempo.secondsAt(endTickOf(timeline)) * sampleRate));
  const musicSeconds = musicFrames / sampleRate;
  if (musicSeconds > MAX_RENDER_MINUTES * 60) {
    throw new UserError(
      `This lasts more than ${MAX_RENDER_MINUTES} minutes, the longest that can be rendered. Choose a range.`,
    );
  }
  const once = allNotes(project, timeline, { fill }).map((note) => strikeOf(note, tempo));
  const struck = new Set(once.map(({ drum }) => drum));
  const drums = project.drums.filter((drum) => struck.has(drum));
  const bank = new SoundBank(new OfflineAudioContext(2, 1, sampleRate));
  await bank.load(project.kit, drums);

  const tailOf = (drum: Drum): number => {
    const sound = bank.soundOf(drum);
    return (sound ? ringSeconds(drum, sound) : 0) + (drum.mix.reverbSend > 0 ? REVERB_SECONDS : 0);
  };
  // A loop is played into from earlier laps, so that chokes and the limiter also work across its seam.
  const runUpSeconds = loop ? Math.max(0, ...drums.map(tailOf)) : 0;
  const leadFrames = Math.ceil((runUpSeconds + SETTLE_SECONDS) * sampleRate);
  const strikes: Strike[] = [];
  for (let lap = -Math.ceil(runUpSeconds / musicSeconds); lap <= 0; lap++) {
    const shift = leadFrames / sampleRate + lap * musicSeconds;
    for (const { id, seconds, releaseSeconds, ...strike } of once) {
      if (seconds + lap * musicSeconds < -runUpSeconds) continue;
      strikes.push({
        ...strike,
        id: `${lap} ${id}`,
        seconds: seconds + shift,
        releaseSeconds: releaseSeconds && releaseSeconds + shift,
      });
    }
  }
  const lastSound = once.reduce((last, { drum, seconds }) => Math.max(last, seconds + tailOf(drum)), 0);
  const frames = loop ? musicFrames : Math.max(musicFrames, Math.ceil(lastSound * sampleRate));
  return { project, drums, bank, strikes, sampleRate, leadFrames, frames };
}

/** The left and right channels of the mix, or of one drum's stem. */
export async function render(
  plan: RenderPlan,
  stages: MixerStages,
  watcher: RenderWatcher,
  stem?: Drum,
): Promise<Float32Array[]> {
  const { project, bank, strikes, sampleRate, leadFrames, frames } = plan;
  const options = {
    numberOfChannels: 2,
    length: leadFrames + frames,
    sampleRate,
    renderSizeHint: BLOCK_FRAMES,
  };
  const native = new OfflineAudioContext(options);
  // Tone's types ask for a live context, but its nodes need nothing that an offline one lacks.
  const tone = new Context({
    context: native as unknown as AudioContext,
    clockSource: 'offline',
    lookAhead: 0,
  });
  const mixer = new Mixer(tone, native, stages);
  mixer.set(project);
  const voices = new VoiceQueue(drumVoices(mixer, bank, (drum) => !stem || drum === stem));
  const totalSeconds = native.length / sampleRate;

  let fed = 0;
  const feedUntil = (seconds: number): void => {
    const end = firstIndex(strikes, (strike) => strike.seconds >= seconds + FEED_MARGIN_SECONDS);
    voices.add(strikes.slice(fed, end), native.currentTime);
    fed = Math.max(fed, end);
  };
  /** The render cannot pass a pause until all before the next is queued, and runs up to it while that is done. */
  const runTo = (pause: number, run: () => void): void => {
    // Firefox has no `suspend` here, and gets everything at once.
    const isLast = !('suspend' in native) || pause + FEED_MARGIN_SECONDS >= totalSeconds;
    feedUntil(isLast ? Infinity : pause);
    if (isLast) return run();
    void native.suspend(pause).then(() => {
      if (watcher.signal.aborted) return;
      watcher.onProgress(pause / totalSeconds);
      runTo(pause + FEED_SECONDS, () => void native.resume());
    });
    run();
    feedUntil(pause + FEED_SECONDS);
  };

  watcher.signal.throwIfAborted();
  const rendered = await new Promise<AudioBuffer>((resolve, reject) => {
    const abort = (): void => reject(watcher.signal.reason);
    watcher.signal.addEventListener('abort', abort);
    const start = (): void =>
      void native
        .startRendering()
        .then(resolve, reject)
        .finally(() => watcher.signal.removeEventListener('abort', abort));
    runTo(FEED_SECONDS, start);
  });
  return [0, 1].map((side) => rendered.getChannelData(side).subarray(leadFrames));
}
