// Decoding with no browser. The page has the browser do it, and so also opens M4A and Opus.
import { requireBackingSeconds } from '../../../music/model/backing';
import { toByteString } from '../../../music/model/base64';
import { UserError } from '../../../music/model/UserError';
import { playableBytes } from '../../kits/playableBytes';
import { audioFormatOf } from './audioFormat';

export interface MonoAudio {
  samples: Float32Array;
  sampleRate: number;
}

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
}

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

const CHUNK_BYTES = 2 ** 18;
const WAV_CODING = { integer: 1, float: 3, extensible: 0xfffe };

export function mixDown(channels: Float32Array[]): Float32Array {
  const mono = new Float32Array(channels[0]?.length ?? 0);
  for (const channel of channels)
    for (let at = 0; at < mono.length; at++)
      mono[at] = (mono[at] ?? 0) + (channel[at] || 0) / channels.length;
  return mono;
}

function decodeWav(bytes: Uint8Array): MonoAudio {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [formatAt, at] = [0, 12];
  const tag = (): string => toByteString(bytes.subarray(at, at + 4));
  while (at + 8 <= bytes.length && tag() !== 'data') {
    if (tag() === 'fmt ') formatAt = at + 8;
    at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2);
  }
  if (formatAt === 0 || at + 8 > bytes.length || at < formatAt + 16)
    throw new UserError('The WAV file is damaged: it has no sound in it.');
  const field = (offset: number): number => view.getUint16(formatAt + offset, true);
  const [channels, sampleRate, bits] = [field(2), view.getUint32(formatAt + 4, true), field(14)];
  const coding = field(0) === WAV_CODING.extensible && at >= formatAt + 26 ? field(24) : field(0);
  const size = Math.ceil(bits / 8);
  const integers = [
    (from: number) => view.getUint8(from) / 2 ** 7 - 1,
    // The top two bytes are ample for listening.
    ...[0, 1, 2].map((skipped) => (from: number) => view.getInt16(from + skipped, true) / 2 ** 15),
  ];
  const floats = {
    4: (from: number) => view.getFloat32(from, true) || 0,
    8: (from: number) => view.getFloat64(from, true) || 0,
  };
  const read =
    coding === WAV_CODING.integer
      ? integers[size - 1]
      : coding === WAV_CODING.float
        ? floats[size as 4 | 8]
        : undefined;
  if (!read) throw new UserError('The WAV file is compressed. Save it as plain PCM.');
  if (channels === 0 || sampleRate < 1000)
    throw new UserError('The WAV file is damaged: its format makes no sense.');
  // A recorder that was cut off leaves the length at 0, or too great.
  const dataBytes = Math.min(view.getUint32(at + 4, true) || Infinity, bytes.length - at - 8);
  const frames = Math.floor(dataBytes / (channels * size));
  requireBackingSeconds(frames / sampleRate);
  const samples = new Float32Array(frames);
  for (let frame = 0, from = at + 8; frame < frames; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++, from += size) sum += read(from);
    samples[frame] = sum / channels;
  }
  return { samples, sampleRate };
}

/** A piece at a time, so that only the mono mix is held, and a file that is too long is refused part-way. */
async function decodeWith(decoder: Decoder, bytes: Uint8Array): Promise<MonoAudio> {
  const pieces: Float32Array[] = [];
  let [frames, rate] = [0, 0];
  const take = ({ channelData, samplesDecoded, sampleRate }: Decoded): void => {
    if (!samplesDecoded) return;
    pieces.push(mixDown(channelData));
    [frames, rate] = [frames + samplesDecoded, sampleRate];
    requireBackingSeconds(frames / rate);
  };
  await decoder.ready;
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      take(await decoder.decode(bytes.subarray(at, at + CHUNK_BYTES)));
    if (decoder.flush) take(await decoder.flush());
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError('The file is damaged: its sound cannot be decoded.');
  } finally {
    decoder.free();
  }
  const samples = new Float32Array(frames);
  pieces.reduce((at, piece) => (samples.set(piece, at), at + piece.length), 0);
  return { samples, sampleRate: rate };
}

async function decodeAny(bytes: Uint8Array): Promise<MonoAudio> {
  switch (audioFormatOf(bytes)) {
    case 'WAV':
      return decodeWav(bytes);
    case 'AIFF':
      return decodeWav(playableBytes(new Uint8Array(bytes)));
    case 'FLAC':
      return decodeWith(new (await import('@wasm-audio-decoders/flac')).FLACDecoder(), bytes);
    case 'Ogg':
      if (toByteString(bytes.subarray(29, 35)) !== 'vorbis')
        throw new UserError(
          'This Ogg file is not Vorbis. Open it in the page, or convert it to WAV, FLAC or MP3.',
        );
      return decodeWith(new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(), bytes);
    case 'M4A':
      throw new UserError('M4A opens only in the page. Convert it to WAV, FLAC, MP3 or Ogg.');
    default:
      // An MP3 may start with anything.
      return decodeWith(new (await import('mpg123-decoder')).MPEGDecoder(), bytes);
  }
}

/** WAV, AIFF, FLAC, MP3 or Ogg Vorbis. */
export async function decodeAudio(bytes: Uint8Array): Promise<MonoAudio> {
  const audio = await decodeAny(bytes);
  if (audio.samples.length === 0) throw new UserError('It holds no sound that can be decoded.');
  return audio;
}
