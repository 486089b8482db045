const HEADER_BYTES = 44;

/** Interleaved integer PCM. There is no dither, so the same render always gives the same bytes. */
export function encodeWav(
  channels: Float32Array[],
  sampleRate: number,
  bitDepth: 16 | 24,
): Uint8Array<ArrayBuffer> {
  const sampleBytes = bitDepth / 8;
  const frameBytes = channels.length * sampleBytes;
  const dataBytes = (channels[0]?.length ?? 0) * frameBytes;
  const bytes = new Uint8Array(HEADER_BYTES + dataBytes);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('RIFF....WAVEfmt ....................data'));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, bitDepth, true);
  view.setUint32(40, dataBytes, true);

  const fullScale = 2 ** (bitDepth - 1) - 1;
  for (const [index, samples] of channels.entries()) {
    for (
      let frame = 0, at = HEADER_BYTES + index * sampleBytes;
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
