// Writes public/kits/KIT/KEY.flac from the table in kitSounds.json, whose sounds read "SOURCE NAME [SEMITONES [DAMP_SECONDS]]".
// A kit with a room is in stereo, and its drums have softer strokes too: KEY-medium and KEY-soft. Where the table names
// no recording of one, it is made from the hard stroke. All are equally loud, since velocity sets the level.
// FLAC, because every browser decodes it and, unlike MP3, it adds no silence in front.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { encodeFlac } from './encodeFlac.js';
import { levelFor } from './levels.js';
import { inRoom } from './room.js';
import { damp, loudnessOf, ringOn, transpose, trimEnd, trimStart, withoutSilentEnd } from './shape.js';
import { filtered, peakOf, signalOf } from './signal.js';
import { soften } from './soften.js';
import { licenceText, SOURCE_PACKAGES, SOURCES } from './sources.js';

const SOFTNESS = { medium: 0.5, soft: 1 };
/** A kit's cymbals ring for this long, by key. */
const RING_SECONDS = { 46: 3.2, 49: 6, 51: 9, 52: 4.5, 53: 7, 55: 3, 57: 6, 59: 9 };
const LONGEST_SECONDS = { machine: 3.2, openHat: 2.4, other: 6 };
/** A kick is kept drier than the rest, and a snare is what fills the room. */
const ROOM_SEND_DB = { kick: -8, snare: 1, tom: -1, hat: -1, cymbal: 1 };
/** Under this, a cymbal's recording holds only the thump of its stand. */
const RUMBLE_HZ = 220;
const METRONOME_KEYS = [33, 34];

const here = new URL('./', import.meta.url);
const table = new URL('../../src/playback/audio/kitSounds.json', here);
const output = new URL('../../public/kits/', here);
const stamp = new URL('.stamp', output);
const { pieces, kits } = JSON.parse(readFileSync(table, 'utf8'));

const { devDependencies } = JSON.parse(readFileSync(new URL('../../package.json', here), 'utf8'));
const digest = [table, ...readdirSync(here).map((name) => new URL(name, here))]
  .reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'))
  .update(SOURCE_PACKAGES.map((name) => devDependencies[name]).join())
  .digest('hex');

async function recordingOf(recipe, key, room) {
  const [source, name, semitones = 0, dampSeconds = Infinity] = recipe.split(' ');
  const samples = transpose(withoutSilentEnd(await SOURCES[source](name, key)), Number(semitones));
  if (samples.length === 0) throw new Error(`"${recipe}" is silent on key ${key}.`);
  const isMetal = room && ['hat', 'cymbal'].includes(pieces[key]?.family);
  const trimmed = damp(
    trimStart(isMetal ? filtered(samples, 'high', RUMBLE_HZ) : samples),
    Number(dampSeconds),
  );
  return room && RING_SECONDS[key] ? ringOn(trimmed, RING_SECONDS[key], key) : trimmed;
}

function finished(samples, key, room) {
  const { family, place = 0 } = pieces[key] ?? {};
  const longest = LONGEST_SECONDS[room ? (key === 46 ? 'openHat' : 'other') : 'machine'];
  const close = trimEnd([samples], longest);
  const channels = room ? trimEnd(inRoom(close[0], room, place, ROOM_SEND_DB[family] ?? -2), longest) : close;
  const { loudness, peak } = levelFor(key);
  const gain = Math.min(loudness / loudnessOf(channels), peak / Math.max(...channels.map(peakOf)));
  const levelled = channels.map((channel) => signalOf(channel.length, (frame) => channel[frame] * gain));
  return encodeFlac(levelled, { compact: room !== undefined });
}

async function buildKit(kit, { room: kitRoom, sounds }) {
  mkdirSync(new URL(kit, output), { recursive: true });
  for (const key of Object.keys(sounds).map(Number).filter(Number.isInteger)) {
    const room = METRONOME_KEYS.includes(key) ? undefined : kitRoom;
    const write = (name, samples) =>
      writeFileSync(new URL(`${kit}/${name}.flac`, output), finished(samples, key, room));
    const hard = await recordingOf(sounds[key], key, room);
    write(key, hard);
    for (const [index, strength] of ((room && pieces[key]?.softer) || []).entries()) {
      const name = `${key}-${strength}`;
      // An open hat sizzles on, where a closed one is cut short.
      const family = key === 46 ? 'cymbal' : pieces[key].family;
      const made = () => trimStart(soften(hard, family, SOFTNESS[strength], 2 * key + index));
      write(name, sounds[name] ? await recordingOf(sounds[name], key, room) : made());
    }
  }
}

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
  console.log('Generating the drum kits…');
  rmSync(output, { recursive: true, force: true });
  for (const [kit, recipe] of Object.entries(kits)) await buildKit(kit, recipe);
  writeFileSync(new URL('LICENSES.txt', output), licenceText());
  writeFileSync(stamp, digest);
}
