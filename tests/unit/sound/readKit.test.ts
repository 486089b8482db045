import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import wavefile from 'wavefile';
import { matchInstruments } from '../../../src/formats/kits/matchInstruments';
import { playableBytes } from '../../../src/formats/kits/playableBytes';
import { readDrumSamples } from '../../../src/formats/kits/readDrumSamples';
import { readKit } from '../../../src/formats/kits/readKit';
import { unpackArchive } from '../../../src/formats/kits/unpackArchive';
import { kitSchema } from '../../../src/formats/project/soundSchema';
import { filesOf, kitOf, layout, matchedNames, measure, tarOf, wav, wavsNamed } from './kitFiles';

const layouts = (kit) => kit.instruments.map(({ layers }) => layout(layers));
const firstSample = (instrument) => instrument.layers[0].takes[0][0];

describe('a Hydrogen kit', () => {
  const layer = (name, min, max, more = '') =>
    `<layer><filename>${name}.wav</filename><min>${min}</min><max>${max}</max>${more}</layer>`;
  const component = (...layers) => `<instrumentComponent>${layers.join('')}</instrumentComponent>`;
  const xml = (...instruments) =>
    `<drumkit_info xmlns="http://www.hydrogen-music.org/drumkit"><name>R &amp; B</name><instrumentList>${instruments.map(([name, body]) => `<instrument><name>${name}</name>${body}</instrument>`).join('')}</instrumentList></drumkit_info>`;
  const sounds = wavsNamed('a.wav', 'b.wav', 'c.wav', 'd.wav');

  test('has bare files, layers, components and round robins', async () => {
    const kit = await kitOf({
      ...sounds,
      'drumkit.xml': xml(
        ['Kick', '<filename>A.WAV</filename>'],
        ['Snare', layer('b', 0.5, 1) + layer('a', 0.1, 0.6)],
        [
          'Ride',
          `<sampleSelectionAlgo>ROUND_ROBIN</sampleSelectionAlgo>${component(layer('a', 0, 1), layer('b', 0, 1))}${component(layer('c', 0, 1))}`,
        ],
        ['Spare', '<filename>emptySample.flac</filename>'],
      ),
    });
    expect([kit.name, ...layouts(kit)]).toEqual(['R & B', '1: a', '1: a | 64: b', '1: a+c, b+c']);
    expect(kit.unused).toEqual(['Sounds that the kit never plays: d.wav.']);
    expect(v.parse(kitSchema, kit)).toEqual(kit);
  });

  test('keeps its balance, pan, pitch and mute groups, at the level of our kits', async () => {
    const { instruments } = await kitOf({
      ...sounds,
      'drumkit.xml': xml(
        [
          'Open HH',
          `<muteGroup>0</muteGroup><pan_L>1</pan_L><pan_R>0,5</pan_R>${layer('a', 0, 1, '<gain>2</gain>')}`,
        ],
        ['Closed HH', `<muteGroup>0</muteGroup><volume>0.5</volume>${layer('b', 0, 1, '<pitch>-3</pitch>')}`],
      ),
    });
    expect(instruments.map(firstSample)).toMatchObject([
      { gainDb: expect.closeTo(-1, 1), pan: -0.5 },
      { gainDb: expect.closeTo(-13, 1), semitones: -3 },
    ]);
    expect(instruments).toMatchObject([
      { groups: [0], stoppedBy: [1] },
      { groups: [1], stoppedBy: [0] },
    ]);
  });

  test('is read in the code page that it declares', async () => {
    const text = `<?xml version="1.0" encoding="KOI8-R"?>${xml(['\xe2\xcf\xde\xcb\xc1', layer('a', 0, 1)])}`;
    const kit = await kitOf({ ...sounds, 'drumkit.xml': Buffer.from(text, 'latin1') });
    expect(kit.instruments[0].name).toBe('Бочка');
  });

  test('names each file that is missing, unreadable or silent, and plays the rest', async () => {
    const kit = await kitOf({
      'a.wav': wav(),
      'bad.wav': 'not sound',
      'hush.wav': wav(0),
      'drumkit.xml': xml([
        'Kick',
        layer('gone', 0, 0.2) + layer('bad', 0.2, 0.4) + layer('hush', 0.4, 0.6) + layer('a', 0.6, 1),
      ]),
    });
    expect(layouts(kit)).toEqual(['77: a']);
    expect(kit.unused).toEqual([
      'Named by the kit but not in it: gone.wav.',
      '“bad.wav” could not be decoded.',
      '“hush.wav” is silent.',
    ]);
  });

  test.each([
    ['<drumkit_info><name>', 'not well-formed XML'],
    ['<song/>', 'does not describe a Hydrogen kit'],
    [xml(['Kick', layer('a', 'low', 1)]), '<min> holds “low”'],
  ])('refuses %s', (text, why) => expect(kitOf({ ...sounds, 'drumkit.xml': text })).rejects.toThrow(why));
});

describe('an SFZ', () => {
  const sounds = wavsNamed(
    'Kit/Samples/a.wav',
    'Kit/Samples/b.wav',
    'Kit/Samples/c.wav',
    'Kit/Samples/d e.wav',
  );
  const sfz = (text, more = {}) =>
    kitOf({ ...sounds, 'Kit/Studio.sfz': `<control> default_path=samples\\\n${text}`, ...more });

  test('inherits, and has layers, sequences, random takes and several microphones', async () => {
    const kit = await sfz(`<group> key=d2 // the snare
      <region> hivel=63 sample=d e.wav <region> lovel=64 sample=a.wav /* <region> sample=c.wav */
      <master> key=36 <group> seq_length=2 <region> seq_position=2 sample=b.wav<region>sample=a.wav
      <group><region> sample=c.wav
      <master> lokey=C#3 hikey=c#3 pitch_keycenter=49 <region> hirand=0.5 sample=a.wav <region> lorand=0.5 sample=b.wav`);
    expect(layouts(kit)).toEqual(['1: d e | 64: a', '1: a+c, b+c', '1: a, b']);
    expect([kit.name, kit.matches, kit.unused]).toEqual(['Studio', { snare: 0, kick: 1, crash1: 2 }, []]);
  });

  test('follows #define and #include, and has chokes and a hat by pedal', async () => {
    const kit = await sfz('#define $HAT 42\n#define $HAT_GROUP 3\n#include "parts/hat.sfz"', {
      'Kit/parts/hat.sfz':
        '<group> key=$HAT group=$HAT_GROUP\n<region> locc4=90 sample=a.wav\n<region> locc4=40 hicc4=89 sample=b.wav off_by=3\n<region> hicc4=39 sample=c.wav off_by=3',
    });
    expect(kit.matches).toEqual({ 'hat.open': 0, 'hat.half': 1, 'hat.closed': 2 });
    expect(kit.instruments.map(({ groups, stoppedBy }) => [groups, stoppedBy])).toEqual([
      [[3], [3]],
      [[3], [3]],
      [[3], []],
    ]);
  });

  test('counts an offset in the frames of its own file, and keeps pan, volume, tuning and the velocity curve', async () => {
    const kit = await sfz(
      '<region> key=36 sample=fast.wav offset=4800 pan=-40 volume=-6 transpose=2 tune=-50 amp_velcurve_80=1\n<region> key=38 sample=a.wav',
      { 'Kit/Samples/fast.wav': wav(0.5, 96_000) },
    );
    const [kick, snare] = kit.instruments.map(firstSample);
    expect(kick).toMatchObject({
      startSeconds: 0.05,
      pan: -0.4,
      semitones: 1.5,
      gainDb: expect.closeTo(snare.gainDb - 6),
    });
    expect(kit.instruments[0].layers[0].fullVelocity).toBe(80);
  });

  test('lists what it leaves out', async () => {
    const kit = await sfz(
      'set_cc20=100 <global> key=36 <region> locc20=64 sample=a.wav cutoff=300 <region> hicc20=63 sample=b.wav <region> trigger=release sample=c.wav <region> sample=gone.wav',
      { 'Kit/Small.sfz': '<region> sample=a.wav' },
    );
    expect(kit.unused).toEqual([
      'Named by the kit but not in it: gone.wav.',
      '2 regions that only a key’s release, a key switch or a controller would play.',
      'Opcodes that have no effect here: cutoff.',
      'Other kits in it, which were not opened: Kit/Small.sfz.',
      'Sounds that the kit never plays: b.wav, c.wav, d e.wav.',
    ]);
  });

  test('is refused with its cause', async () => {
    await expect(sfz('#include "Studio.sfz"')).rejects.toThrow('includes itself');
    await expect(sfz('')).rejects.toThrow('has no <region>');
    await expect(kitOf({ 'alone.sfz': '<region> sample=a.wav' })).rejects.toThrow(
      'samples did not come with it',
    );
  });
});

describe('loose sounds', () => {
  const onDrum = async (contents) => {
    const { sounds } = await readDrumSamples(
      Object.entries(contents).map(([name, bytes]) => new File([bytes], name)),
      measure,
    );
    return sounds.sampleLayers;
  };

  test('on one drum are layers if their names or levels differ, and else take turns', async () => {
    expect(layout(await onDrum(wavsNamed('x 10.wav', 'x 2.wav')))).toBe('1: x 2, x 10');
    expect(layout(await onDrum(wavsNamed('s_hard_rr2.wav', 's_hard_rr1.wav', 's_soft.wav')))).toBe(
      '1: s_soft | 64: s_hard_rr1, s_hard_rr2',
    );
    const byLevel = await onDrum({ 'a.wav': wav(0.8), 'b.wav': wav(0.1), 'c.wav': wav(0.4) });
    expect([layout(byLevel), byLevel[0].takes[0][0].gainDb]).toEqual([
      '1: b | 43: c | 85: a',
      expect.closeTo(18, 0),
    ]);
  });

  test('in a folder are a kit, which has the same id whenever it is opened', async () => {
    const files = {
      ...wavsNamed(
        'Pack/01 BD.wav',
        'Pack/Snare v2.wav',
        'Pack/Snare v1.wav',
        'Pack/Ride/1.wav',
        'Pack/Ride/2.wav',
        'Pack/laser.wav',
      ),
      'Pack/._laser.wav': 'twin',
    };
    const kit = await kitOf(files);
    expect(layouts(kit)).toEqual(['1: 01 BD', '1: laser', '1: Snare v1 | 64: Snare v2', '1: 1, 2']);
    expect([matchedNames(kit), kit.unused]).toEqual([{ kick: '01 BD', snare: 'Snare', ride: 'Ride' }, []]);
    expect((await kitOf(Object.fromEntries(Object.entries(files).reverse()))).id).toBe(kit.id);
  });

  test('past the limit are refused unread, and reading can be cancelled', async () => {
    const huge = { path: 'a.wav', size: 301 * 2 ** 20, read: () => Promise.reject(new Error('it was read')) };
    await expect(readKit([huge], '', measure)).rejects.toThrow('301 MB, and the limit is 300 MB');
    await expect(
      readKit(filesOf(wavsNamed('a.wav')), '', measure, { signal: AbortSignal.abort() }),
    ).rejects.toThrow('aborted');
  });
});

test('instruments are matched by name, then by key, and a second of a kind takes the next place', () => {
  const cases = [
    [{ name: 'Snare Jazz' }, 'snare'],
    [{ name: 'Snare Rock' }, 'snare.2'],
    [{ name: 'Snare Brush' }, undefined],
    [{ name: 'Stick' }, 'snare.sidestick'],
    [{ name: 'c#4 - crash' }, 'crash1'],
    [{ name: 'Paiste Bell' }, 'ride.bell'],
    [{ name: 'Hi-Hat Semiopen (Paiste Alpha Metal edge 14")' }, 'hat.half'],
    [{ name: 'Splash Choke' }, undefined],
    [{ name: 'HH', key: 46 }, 'hat.open'],
    [{ name: 'HH', key: 42 }, 'hat.closed'],
    [{ name: 'Kick', key: 60 }, 'kick'],
    [{ name: 'Tom 1', key: 41 }, 'tom6'],
    [{ name: 'take', key: 56 }, 'cowbell'],
  ];
  const matches = Object.entries(matchInstruments(cases.map(([instrument]) => instrument)));
  expect(cases.map((_, index) => matches.find(([, at]) => at === index)?.[0])).toEqual(
    cases.map(([, id]) => id),
  );
});

test('a fourth high tom is no floor tom, and a crash-ride serves as the ride', () => {
  const names = ['Tom Hi', 'tomhi2', 'tomhi4', 'ride-crash20inch'];
  expect(matchInstruments(names.map((name) => ({ name })))).toEqual({
    tom1: 0,
    tom2: 1,
    'ride.edge': 3,
    ride: 3,
  });
});

describe('an archive', () => {
  const contents = { [`Kit/${'long '.repeat(25)}.wav`]: wav(), 'Kit/Bécken.wav': wav() };
  const unpacked = async (bytes) =>
    Object.fromEntries(
      await Promise.all(
        (await unpackArchive(new Blob([bytes]))).map(async (file) => [file.path, await file.read()]),
      ),
    );

  test.each([
    ['tar', tarOf(contents)],
    ['gzipped tar', gzipSync(tarOf(contents))],
    ['zip', zipSync(contents)],
  ])('as a %s is read whole, or refused when cut short', async (_, bytes) => {
    expect(await unpacked(bytes)).toEqual(contents);
    await expect(unpacked(bytes.subarray(0, bytes.length >> 1))).rejects.toThrow('damaged or incomplete');
  });

  test('that is something else says so', () =>
    expect(unpacked('<html>Not found</html>')).rejects.toThrow('neither a zip nor a Hydrogen kit'));
});

test('an AIFF becomes a WAV of the same samples', () => {
  const aiff = Buffer.from(
    [
      '464f524d 00000036 41494646',
      '434f4d4d 00000012 0002 00000002 0010 400ebb80000000000000',
      '53534e44 00000010 00000000 00000000 0001 ffff 7fff 8000',
    ]
      .join('')
      .replaceAll(' ', ''),
    'hex',
  );
  const file = new wavefile.WaveFile(playableBytes(new Uint8Array(aiff)));
  expect([file.fmt.sampleRate, file.fmt.numChannels, ...file.getSamples(true)]).toEqual([
    48_000, 2, 1, -1, 32_767, -32_768,
  ]);
  expect(() => playableBytes(new Uint8Array(aiff.subarray(0, 30)))).toThrow('damaged AIFF');
});
