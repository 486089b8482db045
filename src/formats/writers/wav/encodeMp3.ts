import { createMp3Encoder } from 'wasm-media-encoders';
import { joinedBytes } from '../../joinedBytes';

/** A constant rate lets any player work out the length. */
const KILOBITS_PER_SECOND = 192;
const SLICE_FRAMES = 2 ** 17;
const UTF_16 = [1, 0xff, 0xfe];

export interface Mp3Tags {
  title: string;
  bpm: number;
}

/** ID3v2.3, which more players read than 2.4. */
function id3({ title, bpm }: Mp3Tags): Uint8Array {
  const ascii = (text: string): number[] => [...new TextEncoder().encode(text)];
  const frame = (id: string, text: string): number[] => {
    const units = text.split('').flatMap((char) => [char.charCodeAt(0) & 0xff, char.charCodeAt(0) >> 8]);
    const length = UTF_16.length + units.length;
    return [...ascii(id), 0, 0, length >> 8, length & 0xff, 0, 0, ...UTF_16, ...units];
  };
  const frames = [...frame('TIT2', title), ...frame('TBPM', String(Math.round(bpm)))];
  const sevenBitLength = [21, 14, 7, 0].map((shift) => (frames.length >> shift) & 0x7f);
  return Uint8Array.from([...ascii('ID3'), 3, 0, 0, ...sevenBitLength, ...frames]);
}

export async function encodeMp3(
  channels: Float32Array[],
  sampleRate: 44_100 | 48_000,
  tags: Mp3Tags,
  onProgress?: (share: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const encoder = await createMp3Encoder();
  encoder.configure({ channels: 2, sampleRate, outputSampleRate: sampleRate, bitrate: KILOBITS_PER_SECOND });
  const frames = channels[0]?.length ?? 0;
  const parts = [id3(tags)];
  for (let from = 0; from < frames; from += SLICE_FRAMES) {
    // The encoder writes each result over the last.
    parts.push(
      encoder.encode(channels.map((samples) => samples.subarray(from, from + SLICE_FRAMES))).slice(),
    );
    onProgress?.(from / frames);
  }
  return joinedBytes([...parts, encoder.finalize()]);
}
