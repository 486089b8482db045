import { FREEZE_MS } from './repeats';

const SMOOTHED_READINGS = 15;
const SLIP_MS = 0.6;

/** Runs in the page. Records, to the sample, a mono mix of all that reaches the live context's destination. */
export function installRecorder() {
  const connect = AudioNode.prototype.connect;
  const recorder = { blocks: [], clock: [], context: undefined, ready: undefined };
  let tap;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      const { context } = this;
      if (!tap) {
        tap = new GainNode(context, { channelCount: 1, channelCountMode: 'explicit' });
        Object.assign(recorder, { context, tap });
        recorder.ready = context.audioWorklet.addModule('/support/recorderWorklet.js').then(() => {
          const node = new AudioWorkletNode(context, 'recorder');
          node.port.onmessage = ({ data }) => recorder.blocks.push(data);
          connect.call(tap, node);
          connect.call(node, context.destination);
        });
        setInterval(() => {
          const { contextTime, performanceTime } = context.getOutputTimestamp();
          if (contextTime > 0)
            recorder.clock.push({
              seconds: contextTime,
              offsetMs: performanceTime - contextTime * 1000,
              readAtMs: performance.now(),
            });
        }, 20);
      }
      connect.call(this, tap);
    }
    return connect.call(this, target, ...rest);
  };
  window.recorder = recorder;
}

/** The recording so far, from the start of the block that holds a time on the audio clock. */
export async function takeRecording(page, fromSeconds = 0) {
  const { base64, startFrame, ...rest } = await page.evaluate(async (from) => {
    const { blocks, clock, context } = window.recorder;
    const kept = blocks.filter(({ frame, samples }) => frame + samples.length > from * context.sampleRate);
    const samples = new Float32Array(kept.at(-1).frame + 4096 - kept[0].frame);
    for (const block of kept) samples.set(block.samples, block.frame - kept[0].frame);
    const reader = new FileReader();
    await new Promise((resolve) => {
      reader.onload = resolve;
      reader.readAsDataURL(new Blob([samples]));
    });
    return {
      base64: reader.result.split(',')[1],
      startFrame: kept[0].frame,
      sampleRate: context.sampleRate,
      clock: clock.filter(({ seconds }) => seconds >= from),
    };
  }, fromSeconds);
  return {
    ...rest,
    startSeconds: startFrame / rest.sampleRate,
    samples: new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer),
  };
}

export const audioSeconds = (page) => page.evaluate(() => window.recorder.context.currentTime);

export async function letAudioRun(page, seconds) {
  const until = (await audioSeconds(page)) + seconds;
  await page.waitForFunction(
    (time) => window.recorder.blocks.at(-1)?.frame / window.recorder.context.sampleRate > time,
    until,
    { polling: 100, timeout: (seconds + 60) * 1000 },
  );
}

export const untilHeard = (page, peak) =>
  page.waitForFunction(
    (least) => window.recorder.blocks.some(({ samples }) => samples.some((sample) => sample > least)),
    peak,
    { polling: 100 },
  );

export const untilSilent = (page) =>
  page.waitForFunction(
    () => window.recorder.blocks.at(-1)?.samples.every((sample) => Math.abs(sample) < 1e-4),
    undefined,
    { polling: 100 },
  );

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const smoothedOffsets = (clock) =>
  clock
    .slice(SMOOTHED_READINGS)
    .map((_, index) => median(clock.slice(index, index + SMOOTHED_READINGS).map(({ offsetMs }) => offsetMs)));

/** The page's clock less the audio clock, and how far that moved. It slips when the machine starves the audio thread. */
export function clockOffset({ clock }) {
  const smoothed = smoothedOffsets(clock);
  return { offsetMs: median(smoothed), slipMs: Math.max(...smoothed) - Math.min(...smoothed) };
}

/** When the page ran no timer, and when the audio clock slipped, on the page's clock plus `shiftMs`. */
export function upsetsIn(clock, shiftMs) {
  const between = (from, to) => ({
    fromMs: clock[from].readAtMs + shiftMs,
    toMs: clock[to].readAtMs + shiftMs,
  });
  const freezes = clock
    .slice(1)
    .map((_, index) => between(index, index + 1))
    .filter(({ fromMs, toMs }) => toMs - fromMs >= FREEZE_MS);
  // A median moves when a step reaches the middle of its readings, and the step's cause comes just before that.
  const slips = smoothedOffsets(clock)
    .map((offsetMs, index, all) => ({
      ...between(index, index + (SMOOTHED_READINGS >> 1) + 2),
      sizeMs: Math.abs(offsetMs - all[index - 1]),
    }))
    .filter(({ sizeMs }) => sizeMs >= SLIP_MS);
  return { freezes, slips };
}
