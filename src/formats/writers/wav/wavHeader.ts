export const WAV_HEADER_BYTES = 44;
const CODING = { integer: 1, float: 3 };

export interface WavLayout {
  channels: number;
  sampleRate: number;
  sampleBytes: number;
  frames: number;
  float?: boolean;
}

export function wavHeader({ channels, sampleRate, sampleBytes, frames, float }: WavLayout): Uint8Array {
  const frameBytes = channels * sampleBytes;
  const bytes = new TextEncoder().encode('RIFF....WAVEfmt ....................data....');
  const view = new DataView(bytes.buffer);
  view.setUint32(4, WAV_HEADER_BYTES - 8 + frames * frameBytes, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, float ? CODING.float : CODING.integer, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 8 * sampleBytes, true);
  view.setUint32(40, frames * frameBytes, true);
  return bytes;
}
