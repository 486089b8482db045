// Pitched drums: their notes, in the text, at a device and in a file.
import fc from 'fast-check';
import { parseMidi } from 'midi-file';
import { describe, expect, test } from 'vitest';
import { printNotation } from '../../../src/formats/ownText/print';
import { withText } from '../../../src/formats/ownText/withText';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { fromFragment, toFragment } from '../../../src/formats/share/link';
import { writtenMidi } from '../../../src/formats/writers/midi/writeMidi';
import { SCORE_WRITERS } from '../../../src/formats/writers/scoreWriters';
import { voiceOf } from '../../../src/music/drummer/beat';
import { drumOnKey } from '../../../src/music/maps/keyIn';
import { myPart } from '../../../src/music/practice/myPart';
import { addHit } from '../../../src/music/edit/hits';
import { applyMixPreset, MIX_PRESETS, usesMixPreset } from '../../../src/music/kits/mixPresets';
import { builtInMap } from '../../../src/music/maps/builtInMaps';
import { routeOut } from '../../../src/music/maps/routeOut';
import { createHit } from '../../../src/music/model/create';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { makePitched, makeUnpitched, transposeDrum } from '../../../src/music/pitch/pitchEdits';
import { timelineOf } from '../../../src/music/time/timeline';
import { pitchOf } from '../../../src/playback/audio/pitchOf';
import { synthesise } from '../../../src/playback/audio/synth/synthesise';
import { cases } from '../cases';
import { project } from '../helpers';

const LINE = `drum Sub note 35 +kit trap +pitched F1 minor
pattern A
kick |x---x---x---x---|
Sub |x--x[Ab1 len240]----x[C2 len120]---x[Eb2 glide]---|
song A x2`;
const songNotes = (source, from = 0, to = 7680, options?) =>
  notesBetween(source, timelineOf(source, { kind: 'song' }), from, to, options);
const lineOf = (notes) =>
  notes
    .filter(({ drum }) => drum.pitched)
    .map(({ tick, note, durationTicks }) => [tick, note, durationTicks]);
const BAR = [
  [0, 29, 720],
  [720, 32, 240],
  [1920, 36, 990],
  [2880, 39, 960],
];

describe('a pitched drum', () => {
  test('holds each note until the next or for its length, and overlaps into a glide', () => {
    expect(lineOf(songNotes(project(LINE), 0, 3840))).toEqual(BAR);
  });

  test('gives the same notes wherever a window is split', () => {
    const hit = fc.record(
      {
        step: fc.integer({ min: 0, max: 15 }),
        pitch: fc.integer({ min: 30, max: 33 }),
        glide: fc.constant(true),
        lengthTicks: fc.constantFrom(10, 240, 5000),
        flamTicks: fc.constant(20),
        ratchet: fc.constant({ count: 3, rampPercent: 0 }),
      },
      { requiredKeys: ['step'] },
    );
    const empty = project('drum Sub note 35 +pitched F1\npattern A\nSub |----------------|\nsong A x2');
    fc.assert(
      fc.property(fc.array(hit, { maxLength: 6 }), fc.integer({ min: 0, max: 7680 }), (hits, split) => {
        const source = hits.reduce(
          (edited, { step, ...detail }) =>
            addHit({ patternId: 'p1', drumId: 'd1' }, createHit(step, detail))(edited),
          empty,
        );
        expect([...songNotes(source, 0, split), ...songNotes(source, split)]).toEqual(songNotes(source));
      }),
      { numRuns: cases(500) },
    );
  });

  test.each(['none', 'gm', 'pads', 'vdrums'])(
    'keeps its notes and channel through the map %s and an output’s channel',
    (id) => {
      const source = project(LINE);
      const { keyOf } = routeOut(builtInMap(id), source, { channel: 1 });
      const notes = songNotes(source, 0, 3840, { keyOf });
      expect(lineOf(notes)).toEqual(BAR);
      expect(new Set(notes.map(({ drum, channel }) => `${drum.name} ${channel}`))).toEqual(
        new Set(['Kick 1', 'Sub 2']),
      );
    },
  );

  test('has a track of its own in a file, with no drum kit’s program', () => {
    const { bytes, warnings } = writtenMidi(project(LINE), { scope: { kind: 'song' }, program: 26 });
    const tracks = parseMidi(bytes)
      .tracks.slice(1)
      .map((events) => {
        const all = (type) => events.filter((event) => event.type === type);
        const keys = all('noteOn').map(({ channel, noteNumber }) => `${channel + 1}:${noteNumber}`);
        return [all('trackName')[0].text, all('programChange').length, ...new Set(keys)];
      });
    expect(tracks).toEqual([
      ['Drums', 1, '10:36'],
      ['Sub', 0, '2:29', '2:32', '2:36', '2:39'],
    ]);
    expect(warnings).toEqual([]);
  });

  test('is made of tune locks, which an export mentions until then', () => {
    const tuned = project('pattern A\nkick |x[tune3]x[tune-2 pan1]x-|\nsong A');
    expect(writtenMidi(tuned, {}).warnings).toEqual([
      'The tune of 2 hits of Kick is not in the file. Make Kick pitched to send those as notes.',
    ]);
    const pitched = makePitched(tuned.drums[0], 33.2)(tuned);
    expect(songNotes(pitched).map(({ note, channel, hit }) => [note, channel, hit.soundLocks])).toEqual([
      [36, 2, undefined],
      [31, 2, { pan: 1 }],
      [33, 2, undefined],
    ]);
    expect(writtenMidi(pitched, {}).warnings).toEqual([]);
    expect(songNotes(makeUnpitched('d1')(pitched)).map(({ note, channel }) => `${channel}:${note}`)).toEqual(
      Array(3).fill('10:36'),
    );
  });

  test('is no kick to a score, a pedal or the drummer when it is a bass', async () => {
    const source = project(LINE);
    const [kick, sub] = source.drums;
    const { bytes, warnings } = await SCORE_WRITERS[2].write(source, {});
    const alone = await SCORE_WRITERS[2].write(project(LINE.replace(/^(drum )?Sub.*$/gm, '')), {});
    expect([bytes, warnings]).toEqual([
      alone.bytes,
      ['Sub is a bass line, and is left out of a drum score.'],
    ]);
    expect(drumOnKey(builtInMap('gm'), source.drums, { note: 35, channel: 10 })).toBeUndefined();
    expect([myPart(source, []), voiceOf(sub)]).toEqual([[kick], 'percussion']);
  });

  test('is transposed whole, or not at all', () => {
    const source = project(LINE);
    const sub = source.drums[1];
    expect(lineOf(songNotes(transposeDrum(sub, 12)(source), 0, 3840)).map(([, note]) => note)).toEqual([
      41, 44, 48, 51,
    ]);
    expect(() => transposeDrum(sub, -30)(source)).toThrow('Sub has a note that can go no lower.');
  });
});

describe('the text', () => {
  test('makes a drum pitched by naming a note, and takes sharps and flats', () => {
    const { drums, patterns } = project('tom |x[F#2]x[Gb2]x[C-1]x[G9]|');
    expect(drums[0]).toMatchObject({ pitched: { root: 42, scale: 'chromatic' }, channel: 2 });
    expect(patterns[0].lanes[0].hits.map(({ pitch }) => pitch)).toEqual([42, 42, 0, 127]);
    expect(() => project('tom |x[A9]|')).toThrow('expected a note from C-1 to G9, but found A9');
  });

  test('says a line again as it was, even pitches that are idle', () => {
    for (const source of [project(LINE), project('drum Tom note 45 +unpitched\nTom |x[C2]|')])
      expect(project(printNotation(source))).toEqual(source);
  });

  test('takes a typed kit in place of one of the user’s, and leaves it be otherwise', () => {
    const own = { ...project('kick |x|'), ownKit: { id: 'k', name: 'Mine' } };
    const kitAfter = (source, text) => withText(source, text).ownKit?.name ?? withText(source, text).kit;
    expect([
      kitAfter(own, 'kit 808\nkick |x|'),
      kitAfter(own, 'kit acoustic\nkick |x|'),
      kitAfter(own, 'kick |xx|'),
      kitAfter({ ...own, kit: '808' }, 'kit 808\nkick |xx|'),
    ]).toEqual(['808', 'acoustic', 'Mine', 'Mine']);
  });
});

test.each(MIX_PRESETS)(
  'the preset $name, a line and a drum’s kit survive a file and a link',
  async (preset) => {
    const source = applyMixPreset(preset)(project(`${LINE}\ndrum Snare note 38`));
    source.drums[2].ownKit = { id: 'k', name: 'Mine' };
    source.master = { ...source.master, delayTicks: 480 };
    expect(MIX_PRESETS.filter((other) => usesMixPreset(source, other))).toEqual([preset]);
    for (const { drums, master, patterns } of [
      parseProjectFile(printProjectFile(source)),
      await fromFragment(await toFragment(source)),
    ])
      expect([drums, master, patterns]).toEqual([source.drums, source.master, source.patterns]);
  },
);

describe('a synthesised voice', () => {
  test.each([44_100, 48_000])('is in tune within 15 cents at %d Hz, and noise has no pitch', (rate) => {
    const noteOf = (id) => pitchOf(synthesise(`synth ${id} 0`, rate), rate);
    for (const [id, note] of [
      ['trap 35', 36],
      ['trap 47', 48],
      ['trap 50', 53],
    ])
      expect(Math.abs(noteOf(id) - note), id).toBeLessThan(0.15);
    expect(['909 39', '909 42', 'trap 49'].map(noteOf)).toEqual([undefined, undefined, undefined]);
  });

  test('gets brighter with its tone', () => {
    const slopeShare = (samples) =>
      samples.reduce((sum, sample, at) => sum + (sample - (samples[at - 1] ?? 0)) ** 2, 0) /
      samples.reduce((sum, sample) => sum + sample ** 2, 0);
    for (const id of ['909 36', '909 37', '909 38', '909 39', '909 42', '909 45', 'trap 35', 'trap 38']) {
      const [dark, bright] = [-1, 1].map((tone) => slopeShare(synthesise(`synth ${id} ${tone}`, 44_100)));
      expect(bright / dark, id).toBeGreaterThan(1.3);
    }
  });
});
