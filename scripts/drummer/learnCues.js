// Trains the model that says where kicks, snares and crashes go, given a band: node scripts/drummer/learnCues.js FOLDER…, where
// the folders hold General MIDI songs with drums. Every sixteenth song is kept back, and measured after each pass.
import { parseMidi } from 'midi-file';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { Network } from '../feel/Network.js';
import { ROOT } from '../setup.js';
import { strokesOf, sum } from './takes.js';

const HIDDEN = [32, 16];
const PASSES = 12;
/** Each song gives as many bars to a pass, so that long ones do not outweigh the rest. */
const BARS_A_SONG = 60;
const BATCH_BARS = 16;
const RATE = 0.004;
const DECAY = 0.3;
/** The share of inputs hidden from each example, so that no song is known by a few of them. */
const HIDDEN_SHARE = 0.05;
const DRUMS = ['K', 'S', 'crash'];
const PPQ = 960;
const CREDIT =
  'Learnt from the music of Freedoom 0.12.1 (its contributors, BSD 3-Clause) and of Simutrans 123.0.1 (its contributors, Artistic License 1.0).';

const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error('Give one or more folders of MIDI songs.');
const load = async (name) =>
  (await runnerImport(join(ROOT, 'src/music/drummer', name), { configFile: false })).module;
const [{ bandOfParts }, { countBar }, { hear, swingOfBand }, { cuesOf }] = await Promise.all(
  ['band.ts', 'bars.ts', 'hearing.ts', 'cues.ts'].map(load),
);

let state = 1;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

/** Undefined unless it is in 4/4 throughout, and has a kick and a snare. */
function songOf(bytes) {
  const { header, tracks } = parseMidi(bytes);
  const parts = Array.from({ length: 16 }, (_, channel) => ({
    name: '',
    program: 0,
    isDrums: channel === 9,
    notes: [],
  }));
  let bpm;
  for (const track of tracks) {
    const held = new Map();
    let tick = 0;
    for (const event of track) {
      tick += (event.deltaTime * PPQ) / header.ticksPerBeat;
      const { type, channel, noteNumber: key, velocity } = event;
      const note = held.get(`${channel} ${key}`);
      if (type === 'timeSignature' && (event.numerator !== 4 || event.denominator !== 4)) return undefined;
      if (type === 'setTempo') bpm ??= 60e6 / event.microsecondsPerBeat;
      if (type === 'programChange') parts[channel].program = event.programNumber;
      if (type === 'noteOff' && note) note.lengthTicks = tick - note.tick;
      if (type !== 'noteOn') continue;
      parts[channel].notes.push({ tick, lengthTicks: PPQ / 4, key, velocity });
      held.set(`${channel} ${key}`, parts[channel].notes.at(-1));
    }
  }
  const strokes = strokesOf(bytes);
  const hasDrums = ['K', 'S'].every((name) => strokes.filter(({ drum }) => drum === name).length >= 32);
  return hasDrums ? { parts, strokes, bpm: bpm ?? 120 } : undefined;
}

/** A recording's onsets are less sure than MIDI's, and its bass is not known apart from the rest. */
function asIfRecorded(band) {
  const onsets = band.onsets.map(({ tick, strength, bass }) => ({
    tick,
    strength: strength * (0.5 + random()),
    bass: bass * (0.3 + random()) + 0.35 * random() * strength,
  }));
  return { ...band, onsets, bassLevels: new Float32Array() };
}

function examplesOf({ strokes, bpm }, band) {
  const lay = (shuffles) =>
    Array.from({ length: Math.ceil(band.colours.length / 4) }, (_, bar) =>
      countBar(
        { startTick: 4 * PPQ * bar, endTick: 4 * PPQ * (bar + 1), meter: { beats: 4, unit: 4 } },
        bpm,
        shuffles,
      ),
    );
  const bars = lay(swingOfBand(band, lay(false)).shuffles ?? false);
  if (bars.length === 0) return [];
  const steps = bars[0].steps.length;
  const struck = new Set(strokes.map(({ drum, at }) => `${drum} ${Math.round((at * steps) / 4)}`));
  const { count, bars: cues } = cuesOf(bars, hear(band, bars));
  return cues.map((bar, index) =>
    bar.map((on, step) => ({
      count,
      on,
      wanted: DRUMS.map((drum) => Number(struck.has(`${drum} ${index * steps + step}`))),
    })),
  );
}

const songs = folders
  .flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .filter((name) => name.endsWith('.mid'))
      .map((name) => join(folder, name)),
  )
  .flatMap((path) => songOf(readFileSync(path)) ?? [])
  .map((song) => {
    const band = bandOfParts(song.parts);
    const bassless = bandOfParts(song.parts.filter(({ program }) => program < 32 || program > 39));
    return [band, band, bassless, asIfRecorded(band)].map((version) => examplesOf(song, version));
  })
  .filter((versions) => versions.every((bars) => bars.length > 0));
const [training, keptBack] = [false, true].map((isKept) =>
  songs.filter((_, index) => (index % 16 === 7) === isKept),
);
const network = new Network([songs[0][0][0][0].count, ...HIDDEN, DRUMS.length], random);
const oddsOf = (pass) => pass.at(-1).map((value) => 1 / (1 + Math.exp(-value)));

function fMeasures([bars]) {
  const rows = bars.flat().map(({ on, wanted }) => ({ wanted, odds: oddsOf(network.forward(on, false)) }));
  return DRUMS.map((_, drum) => {
    const said = rows.filter(({ odds }) => odds[drum] > 0.35);
    return (
      (2 * sum(said.map(({ wanted }) => wanted[drum]))) /
      (said.length + sum(rows.map(({ wanted }) => wanted[drum])) || 1)
    );
  });
}

console.log(`${training.length} songs, and ${keptBack.length} kept back`);
for (let pass = 0; pass < PASSES; pass++) {
  const total = training.length * 4 * BARS_A_SONG;
  const any = (items) => items[Math.floor(random() * items.length)];
  for (let done = 1; done <= total; done++) {
    for (const { on: all, wanted } of any(any(any(training)))) {
      const on = all.filter(() => random() > HIDDEN_SHARE);
      const values = network.forward(on, true);
      network.backward(
        on,
        values,
        oddsOf(values).map((odds, drum) => odds - wanted[drum]),
      );
    }
    if (done % BATCH_BARS === 0)
      network.update((RATE * (1 + Math.cos((Math.PI * (pass + done / total)) / PASSES))) / 2, DECAY);
  }
  const rows = keptBack.map(fMeasures);
  console.log(
    `pass ${pass + 1}: F`,
    DRUMS.map((drum, at) => `${drum} ${(sum(rows.map((row) => row[at])) / rows.length).toFixed(3)}`).join(
      ', ',
    ),
  );
}

const layers = network.layers.map(({ weights, outputs }) => {
  const scale = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
  return {
    outputs,
    scale,
    weights: Buffer.from(Int8Array.from(weights, (weight) => Math.round(weight / scale)).buffer).toString(
      'base64',
    ),
  };
});
writeFileSync(
  join(ROOT, 'src/music/drummer/weights.json'),
  `${JSON.stringify({ credit: CREDIT, layers })}\n`,
);
