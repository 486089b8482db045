import type { SampleMeasures } from '../../music/model/sounds';
import { UserError } from '../../music/model/UserError';

const ONSET_SHARE = 0.02;

/** Rejects with the end of a sentence that starts with the file's name. */
export function decodeSample(bytes: Uint8Array<ArrayBuffer>, sampleRate = 44_100): Promise<AudioBuffer> {
  return new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(bytes.slice().buffer).catch(() => {
    throw new UserError('could not be decoded: use a WAV, AIFF, MP3, FLAC or Ogg file');
  });
}

const channelsIn = (buffer: AudioBuffer): Float32Array[] =>
  Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index));

export async function channelsOf(
  bytes: Uint8Array<ArrayBuffer>,
  sampleRate: number,
): Promise<Float32Array[]> {
  return channelsIn(await decodeSample(bytes, sampleRate));
}

function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame] ?? 0));
  return peak;
}

export async function measureSample(bytes: Uint8Array<ArrayBuffer>): Promise<SampleMeasures> {
  const buffer = await decodeSample(bytes);
  const channels = channelsIn(buffer);
  const peak = Math.max(...channels.map(peakOf));
  const onsets = channels.map((samples) =>
    samples.findIndex((value) => Math.abs(value) > peak * ONSET_SHARE),
  );
  const frame = Math.min(...onsets.filter((onset) => onset >= 0));
  const onsetSeconds = frame === Infinity ? 0 : Math.floor((frame / buffer.sampleRate) * 2000) / 2000;
  return { seconds: buffer.duration, peak, onsetSeconds };
}
