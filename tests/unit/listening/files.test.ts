import { writeMidi, type MidiEvent } from 'midi-file';
import { expect, test } from 'vitest';
import { decodeAudio } from '../../../src/formats/importers/audio/decodeAudio';
import { isPlainlyBand, readBand } from '../../../src/formats/importers/midi/readBand';
import { encodeMp3 } from '../../../src/formats/writers/wav/encodeMp3';
import { encodeWav } from '../../../src/formats/writers/wav/encodeWav';
import { read, write } from '../../../src/index';
import { readSmf } from '../../readSmf';
import { evenBeats, strumming } from './strumming';

const BEATS = evenBeats(100, 1.3, 24);
const SAMPLES = strumming(BEATS, 4, 44_100);

test('a recording becomes a click that starts at its 0:00, and a project file that holds it', async () => {
  const wav = encodeWav([SAMPLES, SAMPLES], 44_100, 24);
  const { project, sounds, summary } = await read(wav, { fileName: 'demo.wav' });
  expect(summary[0]).toMatch(/of 4\/4, a steady 100 BPM\. Bar 1 is at 0:01\.3/);
  const clicks = readSmf((await write(project, 'mid', { click: true })).bytes).notes;
  const accents = clicks.filter(({ velocity, ms }) => velocity === 127 && ms > 0);
  for (let bar = 0; bar < 6; bar++) expect(Math.abs(accents[bar].ms - 1300 - 2400 * bar)).toBeLessThan(10);

  const again = await read((await write(project, 'stickwork', { sounds })).bytes);
  expect(Buffer.compare(again.sounds?.samples.get(project.backing?.[0]?.id ?? '') ?? Buffer.of(), wav)).toBe(
    0,
  );
});

test('an MP3 decodes to the same music', async () => {
  const mp3 = await encodeMp3([SAMPLES, SAMPLES], 44_100, { title: 'Demo', bpm: 100 }, () => undefined);
  const { project } = await read(mp3, { bpm: 101, firstBarSeconds: 3.7 });
  expect([project.bpm, project.barPins]).toEqual([100, [3.7]]);
});

test('a bad recording is refused with the cause', async () => {
  const silence = encodeWav([new Float32Array(44_100)], 44_100, 16);
  await expect(read(silence)).rejects.toThrow('No steady beat found');
  await expect(read(silence, { bpm: 90, firstBarSeconds: 5 })).rejects.toThrow('lasts 1.0 s');
  await expect(decodeAudio(silence.subarray(0, 30))).rejects.toThrow('damaged');
  await expect(decodeAudio(encodeWav([new Float32Array(1810 * 1000)], 1000, 16))).rejects.toThrow(
    'longer than 30 minutes',
  );
  for (const head of ['fLaC', 'OggS\0'.padEnd(29, '\0') + 'vorbis', 'ID3\x03'])
    await expect(decodeAudio(Buffer.from(head.padEnd(999, 'x'), 'latin1'))).rejects.toThrow(/decoded/);
});

/** Each step is some keys together, on channel 1, for `held` of its eighth note. */
function clip(steps: number[][], held: number, opening: object[] = []): Uint8Array {
  const notes = steps.flatMap((keys) => [
    ...keys.map((noteNumber, index) => ({
      type: 'noteOn',
      noteNumber,
      deltaTime: index ? 0 : 240 * (1 - held),
    })),
    ...keys.map((noteNumber, index) => ({ type: 'noteOff', noteNumber, deltaTime: index ? 0 : 240 * held })),
  ]);
  const events = [...opening, ...notes, { type: 'endOfTrack' }].map((event) => ({
    deltaTime: 0,
    channel: 0,
    velocity: 90,
    ...event,
  }));
  return new Uint8Array(
    writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 480 }, tracks: [events as MidiEvent[]] }),
  );
}

const BASS_LINE = [36, 36, 38, 40, 42, 43, 38, 35].map((key) => [key]);
const ROCK_BEAT = [[36, 42], [42], [38, 42], [42], [36, 42], [36, 42], [38, 42], [46]];

test.each([
  [
    'a bass line with its program',
    clip(BASS_LINE, 0.25, [{ type: 'programChange', programNumber: 33 }]),
    true,
  ],
  ['a bass line with its name', clip(BASS_LINE, 0.25, [{ type: 'trackName', text: 'Bass' }]), true],
  [
    'a tune above the kit',
    clip(
      [60, 62, 64, 67, 72, 69].map((key) => [key]),
      0.75,
    ),
    true,
  ],
  ['a drum clip on channel 1', clip(ROCK_BEAT, 0.5), false],
  [
    'a drum clip with a kit’s program',
    clip(ROCK_BEAT, 0.5, [{ type: 'programChange', programNumber: 25 }]),
    false,
  ],
  [
    'a tom fill',
    clip(
      [38, 38, 50, 50, 47, 45, 43, 41].map((key) => [key]),
      0.25,
    ),
    false,
  ],
  ['a bass drum', clip([[36], [36]], 1, [{ type: 'trackName', text: 'Bass drum' }]), false],
])('%s is told from the other kind', (_, bytes, isBand) => {
  expect(isPlainlyBand(bytes)).toBe(isBand);
});

test('a band gives its notes, tempo, meter and markers', () => {
  const opening = [
    { type: 'setTempo', microsecondsPerBeat: 750_000 },
    { type: 'timeSignature', numerator: 3, denominator: 4 },
    { type: 'marker', text: 'Verse' },
  ];
  const { parts, time, markers, seconds } = readBand(clip(BASS_LINE, 1, opening));
  expect(parts[0]?.notes[2]).toEqual({ tick: 960, lengthTicks: 480, key: 38, velocity: 90 });
  expect([time.bpm, time.bars.map(({ meter }) => meter.beats), markers, seconds]).toEqual([
    80,
    [3, 3],
    [{ tick: 0, name: 'Verse' }],
    4.5,
  ]);
});
