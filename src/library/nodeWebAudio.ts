// Makes the optional package node-web-audio-api behave as a browser does, as far as the sound code needs.
// A browser test compares the two renders, so run it before allowing another version.
import { messageOf } from '../music/model/UserError';
import { StickworkError } from './StickworkError';

/** A variable, so that bundlers leave the import alone. */
const PACKAGE = { name: 'node-web-audio-api', version: '1.0' };
const OFFLINE_CLASSES = /^(AudioBuffer|PeriodicWave|\w+Node)$/;
const LOOK_AHEAD_SECONDS = 0.006;
const BLOCK_FRAMES = 128;

type WebAudio = Pick<typeof globalThis, 'OfflineAudioContext' | 'AudioParam' | 'AudioScheduledSourceNode'>;

interface Approach {
  from: number;
  target: number;
  startSeconds: number;
  timeConstant: number;
}

/** Its `setTargetAtTime` also acts before its start, and there grows without bound. A value set at the start stops that. */
function mendApproaches({ prototype }: WebAudio['AudioParam']): void {
  const { setTargetAtTime, cancelScheduledValues } = prototype;
  const scheduled = new WeakMap<AudioParam, Approach[]>();
  const before = (parameter: AudioParam, seconds: number): Approach[] =>
    (scheduled.get(parameter) ?? []).filter(({ startSeconds }) => startSeconds < seconds);
  prototype.setTargetAtTime = function (target, startSeconds, timeConstant) {
    const last = before(this, startSeconds).at(-1);
    const from = last
      ? last.target +
        (last.from - last.target) * Math.exp((last.startSeconds - startSeconds) / last.timeConstant)
      : this.value;
    scheduled.set(this, [...before(this, startSeconds), { from, target, startSeconds, timeConstant }]);
    this.setValueAtTime(from, startSeconds);
    return setTargetAtTime.call(this, target, startSeconds, timeConstant);
  };
  prototype.cancelScheduledValues = function (seconds) {
    scheduled.set(this, before(this, seconds));
    return cancelScheduledValues.call(this, seconds);
  };
}

/** A second `stop` throws. It would only end a choked sound sooner, which its envelope has silenced anyway. */
function mendStops({ prototype }: WebAudio['AudioScheduledSourceNode']): void {
  const { stop } = prototype;
  const stopped = new WeakSet<object>();
  prototype.stop = function (seconds) {
    if (!stopped.has(this)) stop.call(this, seconds);
    stopped.add(this);
  };
}

/** Its two compressors look ahead by whole blocks, and so delay the sound by this much more than a browser's. */
export function compressorLagSeconds(sampleRate: number): number {
  const frames = LOOK_AHEAD_SECONDS * sampleRate;
  return (2 * (Math.ceil(frames / BLOCK_FRAMES) * BLOCK_FRAMES - Math.floor(frames))) / sampleRate;
}

async function loadPackage(): Promise<WebAudio> {
  const { name, version } = PACKAGE;
  if (!globalThis.process?.getBuiltinModule)
    throw new StickworkError('MISSING_PACKAGE', 'The library writes audio only in Node.');
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name).catch((error: NodeJS.ErrnoException) => {
    throw new StickworkError(
      'MISSING_PACKAGE',
      error.code === 'ERR_MODULE_NOT_FOUND'
        ? `Writing audio needs one more package. Install it beside Stickwork with "npm install ${name}@${version}", adding -g if Stickwork was installed with that.`
        : `The package ${name} could not be loaded (${messageOf(error).split('\n')[0]}). On Linux it needs the ALSA library, libasound2.`,
    );
  });
}

let isInstalled = false;

/** The sound code names Web Audio's classes as globals, as a browser has them. */
export async function installWebAudio(): Promise<void> {
  const classes = await loadPackage();
  if (isInstalled) return;
  isInstalled = true;
  mendApproaches(classes.AudioParam);
  mendStops(classes.AudioScheduledSourceNode);
  // Its `suspend` races with the render. The sound code finds none on this prototype, and renders in pieces, as in Firefox.
  function OfflineAudioContext(...settings: ConstructorParameters<WebAudio['OfflineAudioContext']>): object {
    return new classes.OfflineAudioContext(...settings);
  }
  Object.assign(
    globalThis,
    Object.fromEntries(Object.entries(classes).filter(([key]) => OFFLINE_CLASSES.test(key))),
    { OfflineAudioContext },
  );
}
