import type { Meter } from '../../../music/model/types';
import { WAV_HEADER_BYTES, wavHeader } from './wavHeader';

/** What a DAW needs to fit a file to its own tempo. */
export interface LoopTempo {
  bpm: number;
  quarters: number;
  meter: Meter;
}

/** The whole file is a loop. */
export interface WavLoop {
  /** Undefined where it is not a whole number of quarter notes, which the chunk for it cannot say. */
  tempo: LoopTempo | undefined;
}

const ACID_STRETCHES = 0x04;
const MIDDLE_C = 60;

/** Little-endian 32-bit words, of which `fill` may write some again in other sizes. */
function chunk(id: string, words: number[], fill?: (view: DataView) => void): Uint8Array {
  const bytes = new TextEncoder().encode(id.padEnd(8 + 4 * words.length));
  const view = new DataView(bytes.buffer);
  for (const [index, word] of [4 * words.length, ...words].entries())
    view.setUint32(4 + 4 * index, word, true);
  fill?.(new DataView(bytes.buffer, 8));
  return bytes;
}

/** `smpl` gives samplers the loop's first and last frames, and ACID's chunk gives DAWs its tempo. */
function loopChunks({ tempo }: WavLoop, sampleRate: number, frames: number): Uint8Array[] {
  const frameNanoseconds = Math.round(1e9 / sampleRate);
  const [sampler, forwardLoop] = [
    [0, 0, frameNanoseconds, MIDDLE_C, 0, 0, 0, 1, 0],
    [0, 0, 0, frames - 1, 0, 0],
  ];
  const smpl = chunk('smpl', [...sampler, ...forwardLoop]);
  if (!tempo) return [smpl];
  const acid = chunk('acid', [ACID_STRETCHES, 0, 0, tempo.quarters, 0, 0], (view) => {
    view.setUint16(4, MIDDLE_C, true);
    view.setUint16(6, 0x8000, true);
    view.setUint16(16, tempo.meter.unit, true);
    view.setUint16(18, tempo.meter.beats, true);
    view.setFloat32(20, tempo.bpm, true);
  });
  return [smpl, acid];
}

/** Interleaved integer PCM. There is no dither, so the same render always gives the same bytes. */
export function encodeWav(
  channels: Float32Array[],
  sampleRate: number,
  bitDepth: 16 | 24,
  loop?: WavLoop,
): Uint8Array<ArrayBuffer> {
  const sampleBytes = bitDepth / 8;
  const frameBytes = channels.length * sampleBytes;
  const frames = channels[0]?.length ?? 0;
  // They follow the samples, where a reader that assumes the usual header never meets them.
  const chunks = loop ? loopChunks(loop, sampleRate, frames) : [];
  const dataEnd = WAV_HEADER_BYTES + frames * frameBytes;
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, dataEnd));
  bytes.set(wavHeader({ channels: channels.length, sampleRate, sampleBytes, frames }));
  chunks.reduce((at, next) => (bytes.set(next, at), at + next.length), dataEnd);
  new DataView(bytes.buffer).setUint32(4, bytes.length - 8, true);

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
