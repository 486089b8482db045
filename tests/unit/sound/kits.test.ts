// The generated kits, judged on their files.
import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KIT_IDS } from '../../../src/music/model/types';
import { builtInInstrument, ownKeysOf, ownSoundPaths } from '../../../src/playback/audio/kits';
import { VARIANTS, vary } from '../../../src/playback/audio/reshape';
import { synthesise } from '../../../src/playback/audio/synth/synthesise';

const KEYS = Array.from({ length: 61 }, (_, index) => 27 + index);
const TENTH = 4410;
/** More than three tenths of a second take, even uncompressed. */
const OPENING_BYTES = 40_000;
/** The brushes' swirl has no attack by nature. */
const SWELLS = ['40', '40-medium', '40-soft'].map((name) => `kits/brush/${name}.flac`);
const METRONOME = ['kits/acoustic/33.flac', 'kits/acoustic/34.flac'];

const ACOUSTIC_KITS = ['acoustic', 'room', 'power', 'jazz', 'brush'];

/** The left channel's opening, and the right's. */
const files = new Map();
const rights = new Map();
const pathsOf = (kit, key) => builtInInstrument(kit, key).layers.map(({ takes }) => takes[0][0].id);
const db = (ratio) => 20 * Math.log10(ratio);
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
const energyOf = (samples) => samples.reduce((sum, sample) => sum + sample ** 2, 0);
/** Of the loudest of the first three tenths of a second. */
const levelDb = (samples) =>
  db(
    Math.sqrt(
      Math.max(...[0, 1, 2].map((at) => energyOf(samples.subarray(at * TENTH, (at + 1) * TENTH)))) / TENTH,
    ),
  );

/** At the best of all shifts within a millisecond, so that a mere delay does not count as a difference. */
function correlation(a, b) {
  let best = 0;
  for (let shift = -44; shift <= 44; shift++) {
    let sum = 0;
    const end = a.length - Math.max(0, shift);
    for (let frame = Math.max(0, -shift); frame < end; frame++) sum += a[frame] * b[frame + shift];
    best = Math.max(best, sum);
  }
  return best / Math.sqrt(energyOf(a) * energyOf(b));
}

const decoder = new FLACDecoder();
await decoder.ready;
for (const kit of ['909', 'trap'])
  for (const [path] of ownKeysOf(kit).map((key) => pathsOf(kit, key)))
    files.set(path, synthesise(path, 44_100).slice(0, 3 * TENTH));
for (const path of new Set(KIT_IDS.flatMap(ownSoundPaths))) {
  const bytes = readFileSync(new URL(`../../../public/${path}`, import.meta.url));
  const [left, right] = (await decoder.decodeFile(bytes.subarray(0, OPENING_BYTES))).channelData;
  files.set(path, left.slice(0, 3 * TENTH));
  rights.set(path, right?.slice(0, 3 * TENTH));
  await decoder.reset();
}
decoder.free();

describe.each(KIT_IDS)('%s', (kit) => {
  const paths = KEYS.flatMap((key) => pathsOf(kit, key));

  test('every key is audible, leaves headroom, and starts within a millisecond', () => {
    const where = (fails) => paths.filter((path) => fails(files.get(path), path));
    expect(where((samples) => peakOf(samples) < 0.04 || db(peakOf(samples)) > -6.9)).toEqual([]);
    expect(
      where(
        (samples, path) => !SWELLS.includes(path) && peakOf(samples.subarray(0, 44)) < peakOf(samples) / 40,
      ),
    ).toEqual([]);
  });

  test('kick and snare lead, and the hat sits under them', () => {
    const [kick, snare, hat] = [36, 38, 42].map((key) => levelDb(files.get(pathsOf(kit, key).at(-1))));
    expect(Math.min(kick, snare)).toBeGreaterThan(-26);
    expect(Math.max(kick, snare)).toBeLessThan(-12);
    expect(snare - hat).toBeGreaterThan(4);
  });
});

test.each(KIT_IDS.filter((kit) => kit !== 'acoustic'))(
  '%s is within 5 dB of the acoustic kit on every key',
  (kit) => {
    const apart = (path, key) =>
      Math.abs(levelDb(files.get(path)) - levelDb(files.get(`kits/acoustic/${key}.flac`)));
    expect(KEYS.flatMap((key) => pathsOf(kit, key).filter((path) => apart(path, key) > 5))).toEqual([]);
  },
);

describe.each(ACOUSTIC_KITS)('%s', (kit) => {
  const opening = (path) => files.get(path).subarray(0, TENTH);

  test('is in stereo, and its snare, hat and crash are wide', () => {
    expect(ownSoundPaths(kit).filter((path) => !rights.get(path) && !METRONOME.includes(path))).toEqual([]);
    for (const path of [38, 42, 49].flatMap((key) => pathsOf(kit, key)))
      expect(correlation(files.get(path), rights.get(path)), path).toBeLessThan(0.96);
  });

  test('a soft stroke is not the hard one turned down', () => {
    for (const key of [38, 42, 43, 48, 49, 51]) {
      const paths = pathsOf(kit, key);
      expect(correlation(opening(paths[0]), opening(paths.at(-1))), paths[0]).toBeLessThan(
        key === 38 ? 0.85 : 0.95,
      );
    }
  });

  test('shares its kick, snare and hat with no other kit', () => {
    for (const other of ACOUSTIC_KITS.filter((name) => name !== kit)) {
      for (const key of [36, 38, 42]) {
        const [own, others] = [kit, other].map((name) => opening(pathsOf(name, key).at(-1)));
        expect(correlation(own, others), `${key} of ${other}`).toBeLessThan(0.9);
      }
    }
  });
});

test.each(ACOUSTIC_KITS)('%s: strokes in a row correlate under 0.99, and are within 2 dB', (kit) => {
  const played = ownSoundPaths(kit).filter((path) => !METRONOME.includes(path));
  const faults = played.flatMap((path) => {
    const { strayCents } = builtInInstrument(kit, parseInt(path.split('/')[2]));
    const recorded = files.get(path);
    const strokes = VARIANTS.map((_, variant) =>
      (variant ? vary(recorded, variant, strayCents) : recorded).subarray(0, TENTH),
    );
    return strokes.flatMap((stroke, index) => {
      const next = strokes[(index + 1) % strokes.length];
      const found = {
        path,
        index,
        alike: correlation(stroke, next),
        levelDb: db(energyOf(stroke) / energyOf(next)) / 2,
        peakDb: db(peakOf(stroke) / peakOf(next)),
      };
      return found.alike >= 0.99 || Math.abs(found.levelDb) > 2 || Math.abs(found.peakDb) > 2
        ? JSON.stringify(found)
        : [];
    });
  });
  expect(faults).toEqual([]);
});
