import wavefile from 'wavefile';
import { kitFileOf } from '../../../src/formats/kits/KitFile';
import { readKit } from '../../../src/formats/kits/readKit';
import { encodeWav } from '../../../src/formats/writers/wav/encodeWav';
import { UserError } from '../../../src/music/model/UserError';

let sounds = 0;

/** A tenth of a second that peaks at `peak`, unlike any other. */
export const wav = (peak = 0.5, rate = 44_100) => {
  const samples = new Float32Array(rate / 10);
  samples[++sounds % samples.length] = peak;
  return encodeWav([samples], rate, 16);
};

/** Stands in for the browser's decoder, with one that we did not write. */
export async function measure(bytes) {
  try {
    const file = new wavefile.WaveFile(bytes);
    const samples = file.getSamples(true);
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0) / 32_768;
    return { seconds: samples.length / file.fmt.sampleRate, peak, onsetSeconds: 0 };
  } catch {
    throw new UserError('could not be decoded');
  }
}

export const filesOf = (contents) =>
  Object.entries(contents).map(([path, bytes]) => kitFileOf(path, new Blob([bytes])));

export const wavsNamed = (...paths) => Object.fromEntries(paths.map((path) => [path, wav()]));

export const kitOf = async (contents) => (await readKit(filesOf(contents), 'Given', measure)).kit;

/** Such as "1: a | 64: b, c+d": layers, their takes, and what sounds together. */
export const layout = (layers) =>
  layers
    .map(
      ({ fromVelocity, takes }) =>
        `${fromVelocity}: ${takes.map((take) => take.map(({ name }) => name.replace('.wav', '')).join('+')).join(', ')}`,
    )
    .join(' | ');

export const matchedNames = ({ matches, instruments }) =>
  Object.fromEntries(Object.entries(matches).map(([id, index]) => [id, instruments[index].name]));

/** A tar as GNU tar writes it, but for the checksums. */
export function tarOf(contents) {
  const entry = (path, bytes, kind) => {
    const block = Buffer.alloc(512 + Math.ceil(bytes.length / 512) * 512);
    block.write(path, 0, 100);
    block.write(bytes.length.toString(8).padStart(11, '0'), 124);
    block.write(kind, 156);
    block.set(bytes, 512);
    return block;
  };
  const entries = Object.entries(contents).flatMap(([path, bytes]) => [
    ...(path.length > 100 ? [entry('././@LongLink', Buffer.from(path), 'L')] : []),
    entry(path, Buffer.from(bytes), '0'),
  ]);
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}
