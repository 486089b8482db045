import { WAV_HEADER_BYTES, wavHeader } from './wavHeader';

/** Interleaved integer PCM. There is no dither, so the same render always gives the same bytes. */
export function encodeWav(
  channels: Float32Array[],
  sampleRate: number,
  bitDepth: 16 | 24,
): Uint8Array<ArrayBuffer> {
  const sampleBytes = bitDepth / 8;
  const frameBytes = channels.length * sampleBytes;
  const frames = channels[0]?.length ?? 0;
  const bytes = new Uint8Array(WAV_HEADER_BYTES + frames * frameBytes);
  bytes.set(wavHeader({ channels: channels.length, sampleRate, sampleBytes, frames }));

  const fullScale = 2 ** (bitDepth - 1) - 1;
  for (const [index, samples] of channels.entries()) {
    for (
      let frame = 0, at = WAV_HEADER_BYTES + index * sampleBytes;
      frame < samples.length;
      frame++, at += frameBytes
    ) {
      const sample = samples[frame] ?? 0;
      const value = Math.floor((sample > 1 ? 1 : sample < -1 ? -1 : sample) * fullScale + 0.5);
      bytes[at] = value;
      bytes[at + 1] = value >> 8;
      if (bitDepth === 24) bytes[at + 2] = value >> 16;
    }
  }
  return bytes;
}
