// The ways in which published kits are written, each in a small kit of its own.
import { zipSync } from 'fflate';
import { execFileSync, spawnSync } from 'node:child_process';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import wavefile from 'wavefile';
import { lightenKit } from '../../../src/formats/kits/lightenKit';
import { matchInstruments } from '../../../src/formats/kits/matchInstruments';
import { playableBytes } from '../../../src/formats/kits/playableBytes';
import { KitTooBig, readKit } from '../../../src/formats/kits/readKit';
import { unpackArchive } from '../../../src/formats/kits/unpackArchive';
import { kitSchema } from '../../../src/formats/project/soundSchema';
import { encodeWav } from '../../../src/formats/writers/wav/encodeWav';
import { filesOf, kitOf, layout, matchedNames, measure, wav, wavsNamed } from './kitFiles';

const sfz = (text, more = {}) =>
  kitOf({
    ...wavsNamed(...new Set(text.match(/(?<=sample=)[\w/]+\.wav/g))),
    ...more,
    'kit.sfz': text,
  });
const layersFor = (kit, id) => kit.instruments[kit.matches[id]].layers;
const takeFor = (kit, id) => layersFor(kit, id)[0].takes[0];
const samplesOf = (bytes) => [...new wavefile.WaveFile(bytes).getSamples(true)];

describe('in an SFZ', () => {
  test('controllers start where it sets them, and shape level, pan, tuning and start', async () => {
    const kit = await sfz(`<control> set_cc30=0 set_hdcc30=0.5 set_cc31=64 set_cc32=127
      <region> key=38 sample=snare.wav
      <group> key=36 locc30=1 group_amplitude=50 amplitude_oncc30=100 amplitude_curvecc30=4
      <region> sample=kick.wav pan=-100 pan_oncc31=200 tune_cc32=150 offset_oncc30=882 offset_curvecc30=9
      <region> sample=room.wav amplitude_oncc33=100
      <region> sample=far.wav xfin_locc33=10 xfin_hicc33=20
      <region> sample=low.wav hihdcc30=0.4
      <curve> curve_index=9 v000=1 v127=1`);
    expect(takeFor(kit, 'kick')).toMatchObject([
      {
        name: 'kick.wav',
        pan: 0,
        semitones: 1.5,
        startSeconds: 0.02,
        gainDb: expect.closeTo(takeFor(kit, 'snare')[0].gainDb - 18.06, 1),
      },
    ]);
  });

  test.each([
    ['upward, by name', ['hat_closed', 'hat_half', 'hat_open'], [1, 1, 1], [0, 2]],
    ['upward, by length', ['x', 'y', 'z'], [1, 2, 4], [0, 2]],
    ['downward, with no sign of which way', ['x', 'y', 'z'], [1, 1, 1], [2, 0]],
  ])('a hat opens as its pedal runs %s', async (_, names, lengths, [closed, open]) => {
    const kit = await sfz(
      names
        .map((name, at) => `<region> key=46 locc4=${43 * at} hicc4=${43 * at + 42} sample=${name}.wav`)
        .join('\n'),
      Object.fromEntries(names.map((name, at) => [`${name}.wav`, wav(0.5, 20_000 * lengths[at])])),
    );
    expect(kit.matches).toEqual({ 'hat.closed': closed, 'hat.half': 1, 'hat.open': open });
  });

  test('a key outranks a folder, unless the kit does not keep to General MIDI', async () => {
    const keyed = await sfz('<region> key=42 sample=snare_mic/lt.wav <region> key=44 sample=snare_mic/b.wav');
    expect(matchedNames(keyed)).toEqual({ 'hat.closed': 'lt', 'hat.pedal': 'b' });
    const other = await sfz(
      '<region> key=48 sample=kick.wav <region> key=49 sample=snare.wav <region> key=50 sample=thing.wav',
    );
    expect(matchedNames(other)).toEqual({ kick: 'kick', snare: 'snare' });
  });

  test('a bad value costs only itself, and is named with its file and line', async () => {
    const kit = await sfz(
      '/* two\nlines */ <region> lokey=36 hikey=36offset=441 sample=kick.wav\n#include "more.txt"',
      {
        'more.txt': '#define $KEY 38\n\n<region> key=$KEY volume=loud pan=20 sample=snare.wav',
        'snare.wav': wav(),
      },
    );
    expect(kit.unused).toEqual([
      'kit.sfz, line 2: “hikey=36offset=441” lacks a space, and is read as two opcodes.',
      'more.txt, line 3: “volume=loud” needs a number, and is left out.',
    ]);
    expect([...takeFor(kit, 'kick'), ...takeFor(kit, 'snare')]).toMatchObject([
      { startSeconds: 0.01 },
      { pan: 0.2 },
    ]);
  });

  test('chokes have other spellings, and may be made by silence', async () => {
    const { instruments } = await sfz(`<region> key=46 offby=5 sample=open.wav
      <region> key=44 polyphony_group=5 sample=foot.wav
      <region> key=42 sample=shut.wav <region> key=42 group=5 off_by=6 sample=*silence`);
    expect(instruments).toMatchObject([{ stoppedBy: [5] }, { groups: [5] }, { groups: [5], stoppedBy: [] }]);
  });

  test('velocities crossfade at constant power, and a region may be late', async () => {
    const kit = await sfz(`<group> key=38 <region> xfout_lovel=30 xfout_hivel=90 sample=soft.wav
      <region> xfin_lovel=30 xfin_hivel=90 delay=0.02 phase=invert sample=hard.wav`);
    const takeAt = (velocity) =>
      layersFor(kit, 'snare').findLast(({ fromVelocity }) => fromVelocity <= velocity).takes[0];
    const power = (velocity) => takeAt(velocity).reduce((sum, { gainDb }) => sum + 10 ** (gainDb / 10), 0);
    expect([takeAt(30), takeAt(90)]).toMatchObject([
      [{ name: 'soft.wav' }],
      [{ delaySeconds: 0.02, inverted: true }],
    ]);
    expect([takeAt(60).length, power(60) / power(127)]).toEqual([2, expect.closeTo(1)]);
    expect(v.parse(kitSchema, kit)).toEqual(kit);
  });

  test('a definition may hold spaces, and a new <control> forgets the last path', async () => {
    const kit = await kitOf({
      ...wavsNamed('Dry takes/1.wav', 'wet/1.wav'),
      'kit.sfz': `#define $DIR Dry takes #define $KEY 36 // a comment
        <control> default_path=$DIR/ <region> key=$KEY sample=1.wav <control> <region> key=38 sample=wet/1.wav`,
    });
    expect([kit.matches, kit.unused]).toEqual([{ kick: 0, snare: 1 }, []]);
  });

  test('a key plays every region whose range holds it', async () => {
    const kit = await sfz(
      '<region> lokey=37 hikey=38 pitch_keytrack=0 sample=a.wav <region> key=38 sample=b.wav',
    );
    expect(layout(layersFor(kit, 'snare'))).toBe('1: a+b');
  });

  test('a moved sample is found by its name, but not among files that are known to be right', async () => {
    const files = filesOf({
      'one/a.wav': wav(),
      'kit.sfz': '<region> key=36 sample=one/a.wav <region> key=38 sample=two/a.wav',
    });
    expect((await readKit(files, '', measure)).kit.matches).toEqual({ kick: 0, snare: 1 });
    expect((await readKit(files, '', measure, { exact: true })).kit.matches).toEqual({ kick: 0 });
  });

  test('another kit among the same files can be chosen', async () => {
    const files = filesOf({
      'a.wav': wav(),
      'One.sfz': '<region> sample=a.wav',
      'Two.sfz': '<region> sample=a.wav',
    });
    const { others } = await readKit(files, '', measure);
    expect((await readKit(files, '', measure, { chosen: others[0] })).kit.name).toBe('Two');
  });
});

test('a Hydrogen instrument has a type, a note, an edit, and may ignore velocity', async () => {
  const instrument = (name, body, layer = '') =>
    `<instrument><name>${name}</name>${body}<layer><filename>a.wav</filename>${layer}</layer></instrument>`;
  const kit = await kitOf({
    'a.wav': wav(),
    'drumkit.xml': `<drumkit_info><instrumentList>${[
      instrument('Grosse caisse', '<type>Kick</type><applyVelocity>false</applyVelocity>'),
      instrument(
        'Cencerro',
        '<midiOutNote>56</midiOutNote>',
        '<ismodified>true</ismodified><smode>reverse</smode><startframe>441</startframe><endframe>882</endframe>',
      ),
    ].join('')}</instrumentList></drumkit_info>`,
  });
  expect(layersFor(kit, 'kick')[0].fullVelocity).toBe(1);
  expect(takeFor(kit, 'cowbell')).toMatchObject([{ startSeconds: 0.01, endSeconds: 0.02 }]);
  expect(kit.unused).toEqual([expect.stringMatching(/reverse.*not applied to a\.wav/)]);
});

test.each([
  [
    { 41: 'Low Tom', 43: 'Hi Tom A', 50: 'Hi Tom B' },
    { tom1: 50, tom2: 43, tom6: 41 },
  ],
  [
    { 38: 'Maple Snare 2', 37: 'Rim Shot', 56: 'Cow Bell' },
    { snare: 38, 'snare.rimshot': 37, 'snare.sidestick': 37, cowbell: 56 },
  ],
  [
    { 46: 'Hat Semi Open', 49: 'Crash', 60: 'Paiste 22' },
    { 'hat.half': 46, 'hat.open': 46, crash1: 49, crash2: 60 },
  ],
  [
    { 41: '16 Tom', 43: 'Oak 18 Floor Tom', 45: 'Oak 13 Tom', 47: 'Oak 13 Tom Edge' },
    { tom1: 45, tom3: 41, tom5: 43 },
  ],
  [
    { 41: 'LT', 43: 'MT', 45: 'HT' },
    { tom1: 45, tom3: 43, tom5: 41 },
  ],
  [{ 48: 'a', 49: 'b', 50: 'c', 51: 'd', 52: 'e' }, {}],
])('the keys and names %j give the rows %j', (names, rows) => {
  const instruments = Object.entries(names).map(([key, name]) => ({ key: Number(key), name }));
  const matches = Object.entries(matchInstruments(instruments));
  expect(Object.fromEntries(matches.map(([id, index]) => [id, instruments[index].key]))).toEqual(rows);
});

describe('a WAV', () => {
  const tone = (hertz) =>
    Float32Array.from({ length: 5000 }, (_, frame) => 0.5 * Math.sin((2 * Math.PI * hertz * frame) / 44_100));
  const ffmpeg = (input, coding) =>
    new Uint8Array(
      execFileSync('ffmpeg', ['-v', 'quiet', '-i', '-', '-c:a', coding, '-f', 'wav', '-'], { input }),
    );

  test('that holds an Ogg stream gives that stream', () => {
    const bytes = wav();
    bytes.set([0x4f, 0x67], 20);
    bytes.set(Buffer.from('OggS'), 44);
    expect(playableBytes(bytes)).toEqual(bytes.slice(44));
  });

  test('in ADPCM is decoded', () => {
    const file = new wavefile.WaveFile();
    file.fromScratch(
      1,
      8000,
      '16',
      tone(300).map((sample) => 32_767 * sample),
    );
    file.toIMAADPCM();
    // Past the first blocks, in which the step is still growing.
    const peak = Math.max(...samplesOf(playableBytes(file.toBuffer())).slice(1000));
    expect(peak / 32_767).toBeCloseTo(0.5, 1);
  });

  test.skipIf(spawnSync('ffmpeg', ['-version']).error).each([
    ['adpcm_ms', [1000]],
    ['adpcm_ms', [1000, 300]],
    ['adpcm_ima_wav', [1000]],
    ['adpcm_ima_wav', [1000, 300]],
  ])('in %s at %j Hz comes out as FFmpeg has it', (coding, pitches) => {
    const coded = ffmpeg(encodeWav(pitches.map(tone), 44_100, 16), coding);
    const theirs = execFileSync('ffmpeg', ['-v', 'quiet', '-i', '-', '-f', 's16le', '-'], { input: coded });
    const ours = playableBytes(coded).subarray(44);
    expect([ours.length >= 10_000, theirs.equals(ours)]).toEqual([true, true]);
  });
});

test('a file of a zip is read without reading the rest', async () => {
  const zip = new Blob([
    zipSync(Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`${index}.wav`, wav()])), {
      level: 0,
    }),
  ]);
  let bytesRead = 0;
  const slice = (from, to) => ((bytesRead += to - from), zip.slice(from, to));
  for (const file of await unpackArchive({ size: zip.size, slice })) await file.read();
  expect(bytesRead / zip.size).toBeLessThan(1.05);
});

test('a kit that is too big has a lighter version, with its microphones mixed', async () => {
  const click = (frame) =>
    encodeWav([Float32Array.from({ length: 1000 }, (_, at) => (at === frame ? 0.5 : 0))], 44_100, 16);
  const regions = Array.from({ length: 24 * 6 }, (_, take) => {
    const [low, turn] = [1 + 5 * Math.floor(take / 6), (take % 6) + 1];
    return `<group> lovel=${low} hivel=${low + 4} seq_position=${turn}
      <region> sample=close${take}.wav pan=-100 offset=10 <region> sample=far${take}.wav pan=100 volume=-6.02 delay=0.01`;
  });
  const files = filesOf({
    ...Object.fromEntries(
      regions.flatMap((_, take) => [
        [`close${take}.wav`, click(30)],
        [`far${take}.wav`, click(0)],
      ]),
    ),
    'kit.sfz': `<global> key=38 seq_length=6 amp_veltrack=0 ${regions.join('\n')}`,
  }).map((file) => (file.path === 'kit.sfz' ? file : { ...file, size: 4 * 2 ** 20 }));
  await expect(readKit(files, '', measure)).rejects.toBeInstanceOf(KitTooBig);

  const kept = [];
  const decode = async (bytes) => [Float32Array.from(samplesOf(bytes), (sample) => sample / 32_768)];
  const { kit } = await readKit(files, '', measure, {
    revise: (draft) => lightenKit(draft, decode),
    keep: async (_, bytes) => void kept.push(bytes),
  });
  const layers = layersFor(kit, 'snare');
  expect(layers.map(({ fromVelocity }) => fromVelocity)).toEqual([1, 16, 31, 46, 61, 76, 91, 106]);
  expect([layout(layers.slice(-1)), layers[7].fullVelocity]).toEqual([
    '106: close138, close139, close140',
    116,
  ]);
  const [left, right] = new wavefile.WaveFile(kept[0]).getSamples();
  expect([left[20] / right[441], left[441], right[20]]).toEqual([expect.closeTo(2), 0, 0]);
  expect(kit.unused).toEqual([expect.stringContaining('at most 8 layers of 3 takes')]);
});
