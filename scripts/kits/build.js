// Writes public/kits/KIT/KEY.flac from the table in kitSounds.json, whose entries read "SOURCE NAME [SEMITONES]".
// KEY-soft is the recording of a soft stroke. It is made as loud as the hard one, since velocity sets the level.
// FLAC, because every browser decodes it and, unlike MP3, it adds no silence in front.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { encodeFlac } from './encodeFlac.js';
import { levelFor } from './levels.js';
import { loudnessOf, peakOf, transpose, trim } from './shape.js';
import { licenceText, SOURCES } from './sources.js';

const here = new URL('./', import.meta.url);
const table = new URL('../../src/playback/audio/kitSounds.json', here);
const output = new URL('../../public/kits/', here);
const stamp = new URL('.stamp', output);

const inputs = [
  table,
  new URL('../../package.json', here),
  ...readdirSync(here).map((name) => new URL(name, here)),
];
const digest = inputs
  .reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'))
  .digest('hex');

async function buildSound(recipe, key) {
  const [source, name, semitones = 0] = recipe.split(' ');
  const samples = trim(transpose(await SOURCES[source](name, key), Number(semitones)));
  if (samples.length === 0) throw new Error(`"${recipe}" is silent on key ${key}.`);
  const { loudness, peak } = levelFor(key);
  const gain = Math.min(loudness / loudnessOf(samples), peak / peakOf(samples));
  return encodeFlac(samples.map((sample) => sample * gain));
}

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
  console.log('Generating the drum kits…');
  rmSync(output, { recursive: true, force: true });
  for (const [kit, sounds] of Object.entries(JSON.parse(readFileSync(table, 'utf8')))) {
    mkdirSync(new URL(kit, output), { recursive: true });
    for (const [key, recipe] of Object.entries(sounds)) {
      writeFileSync(new URL(`${kit}/${key}.flac`, output), await buildSound(recipe, parseInt(key)));
    }
  }
  writeFileSync(new URL('LICENSES.txt', output), licenceText());
  writeFileSync(stamp, digest);
}
