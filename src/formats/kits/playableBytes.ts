import { UserError } from '../../music/model/UserError';
import { wavHeader, WAV_HEADER_BYTES } from '../writers/wav/wavHeader';
import { adpcmToWav, isAdpcm } from './adpcm';

/** To assume for a file whose rate cannot be read. */
export const USUAL_SAMPLE_RATE = 44_100;
const VORBIS_CODINGS = [0x674f, 0x6750, 0x676f, 0x6770];

type Bytes = Uint8Array<ArrayBuffer>;

const tagAt = (bytes: Bytes, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
const viewOf = (bytes: Bytes): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The contents of a chunk of a WAV, whose sizes are little-endian, or of an AIFF. */
function chunkOf(bytes: Bytes, tag: string, littleEndian: boolean): Bytes | undefined {
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = viewOf(bytes).getUint32(at + 4, littleEndian);
    if (tagAt(bytes, at) === tag) return bytes.subarray(at + 8, at + 8 + size);
    at += 8 + size + (size % 2);
  }
  return undefined;
}

function aiffToWav(aiff: Bytes): Bytes {
  const [common, sound] = [chunkOf(aiff, 'COMM', false), chunkOf(aiff, 'SSND', false)];
  if (!common || common.length < 18 || !sound || sound.length < 8)
    throw new UserError('is a damaged AIFF file');
  const coding = tagAt(aiff, 8) === 'AIFC' ? tagAt(common, 18).toLowerCase() : 'none';
  if (!['none', 'twos', 'sowt', 'fl32'].includes(coding))
    throw new UserError(`is an AIFF file compressed as “${coding}”: save it as WAV`);
  const view = viewOf(common);
  const channels = view.getUint16(0);
  const sampleBytes = Math.ceil(view.getUint16(6) / 8);
  // The rate is an 80-bit float, whose first 32 bits of mantissa are ample.
  const sampleRate = Math.round(view.getUint32(10) * 2 ** (view.getUint16(8) - 16_383 - 31));
  const data = sound.subarray(8 + viewOf(sound).getUint32(0));
  const frames = Math.min(view.getUint32(2), Math.floor(data.length / (channels * sampleBytes))) || 0;
  const wav = new Uint8Array(WAV_HEADER_BYTES + frames * channels * sampleBytes);
  wav.set(wavHeader({ channels, sampleRate, sampleBytes, frames, float: coding === 'fl32' }));
  const samples = wav.subarray(WAV_HEADER_BYTES);
  // Eight-bit samples have a sign in AIFF and none in WAV.
  const signFlip = sampleBytes === 1 ? 0x80 : 0;
  for (let at = 0; at < samples.length; at++) {
    const from = coding === 'sowt' ? at : at + sampleBytes - 1 - 2 * (at % sampleBytes);
    samples[at] = (data[from] ?? 0) ^ signFlip;
  }
  return wav;
}

/** Browsers decode neither ADPCM nor an Ogg stream inside a WAV, which is how FL Studio's samples come. */
function playableWav(wav: Bytes): Bytes {
  const [format, data] = [chunkOf(wav, 'fmt ', true), chunkOf(wav, 'data', true)];
  if (!format || format.length < 16 || !data) return wav;
  const coding = viewOf(format).getUint16(0, true);
  if (VORBIS_CODINGS.includes(coding) && tagAt(data, 0) === 'OggS') return data.slice();
  if (!isAdpcm(coding)) return wav;
  const fact = chunkOf(wav, 'fact', true);
  return adpcmToWav(viewOf(format), viewOf(data), fact?.length === 4 ? viewOf(fact).getUint32(0, true) : 0);
}

/** A sound file as every browser decodes it. Only Safari reads AIFF, so that becomes a WAV of the same samples. */
export function playableBytes(bytes: Bytes): Bytes {
  if (tagAt(bytes, 0) === 'FORM') return aiffToWav(bytes);
  return tagAt(bytes, 0) === 'RIFF' ? playableWav(bytes) : bytes;
}

/** The rate of a WAV, FLAC or Ogg Vorbis file, which a browser's decoder does not tell. */
export function sampleRateOf(bytes: Bytes): number | undefined {
  if (bytes.length < WAV_HEADER_BYTES) return undefined;
  if (tagAt(bytes, 0) === 'fLaC') return viewOf(bytes).getUint32(18) >>> 12;
  if (tagAt(bytes, 0) === 'OggS' && tagAt(bytes, 29) === 'vorb') return viewOf(bytes).getUint32(40, true);
  const format = tagAt(bytes, 0) === 'RIFF' ? chunkOf(bytes, 'fmt ', true) : undefined;
  return format && format.length >= 8 ? viewOf(format).getUint32(4, true) : undefined;
}
