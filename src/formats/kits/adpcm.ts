// Microsoft's and the IMA's four-bit codings, in WAV files.
import { UserError } from '../../music/model/UserError';
import { wavHeader, WAV_HEADER_BYTES } from '../writers/wav/wavHeader';

const CODING = { microsoft: 2, ima: 0x11 };
/** By how much each code scales the step, in 256ths. */
const MICROSOFT_GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768];
const IMA_MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
  107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724,
  796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026,
  4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500,
  20350, 22385, 24623, 27086, 29794, 32767,
];

const within16Bits = (sample: number): number => Math.max(-32_768, Math.min(32_767, sample));

export function isAdpcm(coding: number): boolean {
  return coding === CODING.microsoft || coding === CODING.ima;
}

function microsoftSamples(block: DataView, channel: number, channels: number, format: DataView): number[] {
  const field = (index: number): number => block.getInt16(channels + 2 * (index * channels + channel), true);
  const weightsAt = 22 + 4 * block.getUint8(channel);
  const [lastWeight, olderWeight] = [format.getInt16(weightsAt, true), format.getInt16(weightsAt + 2, true)];
  let [step, last, older] = [field(0), field(1), field(2)];
  const samples = [older, last];
  for (let nibble = 14 * channels + channel; nibble < 2 * block.byteLength; nibble += channels) {
    const code = (block.getUint8(nibble >> 1) << (nibble % 2 ? 28 : 24)) >> 28;
    const predicted = Math.trunc((last * lastWeight + older * olderWeight) / 256);
    [older, last] = [last, within16Bits(predicted + code * step)];
    samples.push(last);
    step = Math.max(16, (step * (MICROSOFT_GROWTH[Math.abs(code)] ?? 0)) >> 8);
  }
  return samples;
}

function imaSamples(block: DataView, channel: number, channels: number): number[] {
  let [sample, index] = [block.getInt16(4 * channel, true), block.getUint8(4 * channel + 2)];
  const samples = [sample];
  // The channels take turns, with eight codes each.
  for (let at = 4 * (channels + channel); at + 4 <= block.byteLength; at += 4 * channels) {
    for (let shift = 0; shift < 32; shift += 4) {
      const code = block.getUint32(at, true) >>> shift;
      const change = ((2 * (code & 7) + 1) * (IMA_STEPS[index] ?? 0)) >> 3;
      samples.push((sample = within16Bits(code & 8 ? sample - change : sample + change)));
      index = Math.max(0, Math.min(IMA_STEPS.length - 1, index + (IMA_MOVES[code & 7] ?? 0)));
    }
  }
  return samples;
}

/** `statedFrames` cuts off the padding of the last block. 0 is unknown. */
export function adpcmToWav(format: DataView, data: DataView, statedFrames: number): Uint8Array<ArrayBuffer> {
  const [channels, blockBytes] = [format.getUint16(2, true), format.getUint16(12, true)];
  const damaged = new UserError('is a damaged ADPCM file');
  if (channels < 1 || channels > 2 || blockBytes < 8 * channels) throw damaged;
  if (format.getUint16(14, true) !== 4)
    throw new UserError('is ADPCM of other than four bits: save it as plain WAV');
  const samplesOf = format.getUint16(0, true) === CODING.ima ? imaSamples : microsoftSamples;
  const wav = new DataView(new ArrayBuffer(WAV_HEADER_BYTES + 4 * data.byteLength));
  let frames = 0;
  try {
    for (let at = 0; at + 8 * channels <= data.byteLength; at += blockBytes) {
      const block = new DataView(
        data.buffer,
        data.byteOffset + at,
        Math.min(blockBytes, data.byteLength - at),
      );
      const decoded = Array.from({ length: channels }, (_, channel) =>
        samplesOf(block, channel, channels, format),
      );
      for (const [channel, samples] of decoded.entries())
        for (const [frame, sample] of samples.entries())
          wav.setInt16(WAV_HEADER_BYTES + 2 * ((frames + frame) * channels + channel), sample, true);
      frames += decoded[0]?.length ?? 0;
    }
  } catch {
    throw damaged;
  }
  frames = Math.min(frames, statedFrames || frames);
  const bytes = new Uint8Array(wav.buffer.slice(0, WAV_HEADER_BYTES + 2 * frames * channels));
  bytes.set(wavHeader({ channels, sampleRate: format.getUint32(4, true), sampleBytes: 2, frames }));
  return bytes;
}
