import { encodeWav } from '../../../src/formats/writers/wav/encodeWav';

const BURST_SECONDS = 0.006;
const hann = (share) => Math.sin(Math.PI * share) ** 2;
const isSilent = (sample = 0) => Math.abs(sample) < 1e-7;
const burstHertz = (index) => 2000 + 1400 * index;

/** A burst at the pitch of the drum with this index, `time` after its start. */
export const burstAt = (index, time) =>
  time >= 0 && time < BURST_SECONDS
    ? 0.25 * hann(time / BURST_SECONDS) * Math.sin(2 * Math.PI * burstHertz(index) * time)
    : 0;

export const wavOf = (seconds, sampleAt, rate = 44_100) =>
  Buffer.from(
    encodeWav(
      [Float32Array.from({ length: Math.round(seconds * rate) }, (_, frame) => sampleAt(frame / rate))],
      rate,
      24,
    ),
  );

export const sineWav = (hertz, seconds) =>
  wavOf(seconds, (time) => 0.3 * Math.sin(2 * Math.PI * hertz * time));

export const sampleOf = (id, wav, seconds) => ({
  id,
  name: `${id}.wav`,
  base64: wav.toString('base64'),
  startSeconds: 0,
  endSeconds: seconds,
});

/** Gives each drum a short burst at a pitch of its own, so that a recording can be read back into notes. */
export function withBursts(project) {
  const burst = (index) => wavOf(BURST_SECONDS, (time) => burstAt(index, time));
  return {
    ...project,
    drums: project.drums.map((drum, index) => ({
      ...drum,
      sample: sampleOf(`burst-${index}`, burst(index), BURST_SECONDS),
    })),
  };
}

/** The notes in a recording of `withBursts`, found with a matched filter for each drum. */
export function readBursts({ samples, sampleRate, startSeconds = 0 }, drums) {
  const length = Math.round(BURST_SECONDS * sampleRate);
  const hop = 4;
  const reach = Math.round(length / hop);
  return drums
    .flatMap(({ note }, index) => {
      const kernels = [Math.sin, Math.cos].map((wave) =>
        Float32Array.from(
          { length },
          (_, at) => hann(at / length) * wave((2 * Math.PI * burstHertz(index) * at) / sampleRate),
        ),
      );
      const levels = new Float32Array(Math.ceil(samples.length / hop) + reach);
      for (let place = 0; place < levels.length; place++) {
        const start = (place - reach) * hop;
        if (isSilent(samples[start + (length >> 1)]) && isSilent(samples[start + (length >> 1) + 1]))
          continue;
        let [sine, cosine] = [0, 0];
        for (let at = Math.max(0, -start); at < length && start + at < samples.length; at++) {
          sine += samples[start + at] * kernels[0][at];
          cosine += samples[start + at] * kernels[1][at];
        }
        levels[place] = Math.hypot(sine, cosine) / (length * 0.1875);
      }
      const found = [];
      levels.forEach((level, place) => {
        const isPeak =
          level > 0.002 &&
          levels.subarray(Math.max(0, place - reach), place + reach).every((other) => other <= level);
        if (isPeak)
          found.push({ note, level, ms: 1000 * (startSeconds + ((place - reach) * hop) / sampleRate) });
      });
      return found;
    })
    .sort((a, b) => a.ms - b.ms);
}

export const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
export const rmsOf = (samples) =>
  Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

/** Frames at which the sound leaps above all of the 30 ms before. For strokes that do not overlap much. */
export function onsetFrames(samples, sampleRate) {
  const back = Math.round(0.03 * sampleRate);
  const onsets = [];
  for (let frame = 0; frame < samples.length; frame++) {
    const size = Math.abs(samples[frame]);
    if (size < 0.003 || size < 2 * Math.abs(samples[frame - 40] ?? 0)) continue;
    if (size < 4 * peakOf(samples.subarray(Math.max(0, frame - back), Math.max(0, frame - 40)))) continue;
    onsets.push(frame);
    frame += back;
  }
  return onsets;
}

/** How closely the sound near a frame resembles a template's opening, from 0 to 1. */
export function resemblance(samples, frame, template) {
  const opening = template.subarray(0, 1024);
  let best = 0;
  for (let start = Math.max(0, frame - 48); start < frame + 48; start++) {
    const part = samples.subarray(start, start + opening.length);
    best = Math.max(
      best,
      part.reduce((sum, sample, at) => sum + sample * opening[at], 0) /
        (rmsOf(part) * rmsOf(opening) * opening.length),
    );
  }
  return best;
}

/** Roughly where the middle of the spectrum lies, in hertz. Exact for a sine. */
export function brightnessHertz(samples, sampleRate) {
  const slopes = samples.subarray(1).map((sample, at) => sample - samples[at]);
  return (Math.asin(rmsOf(slopes) / rmsOf(samples) / 2) * sampleRate) / Math.PI;
}
