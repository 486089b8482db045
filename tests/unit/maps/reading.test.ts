import { describe, expect, it } from 'vitest';
import { writeMidi } from '../../../src/formats/writers/midi/writeMidi';
import { grooveFromMidi } from '../../../src/grooves/grooveFromMidi';
import { end, on, smf, text, track } from '../../buildSmf';
import { readSmf } from '../../readSmf';
import { notesOf, project } from '../helpers';
import { cc, pressure, read, readEvents, struck } from './kit';

/** Two bars of rock: a hat key for each eighth in turn, and any other strokes. */
const rock = (kick, snare, hats, ...others) => [
  ...Array.from({ length: 16 }, (_, eighth) => on(eighth * 240, hats[eighth % hats.length])),
  ...Array.from({ length: 8 }, (_, beat) => on(beat * 480, beat % 2 ? snare : kick)),
  ...others.map((note, index) => on(index * 480 + 120, note)),
];
const mapOf = ({ choices }) => choices.sourceMap.find(({ taken }) => taken).value;
const GS_RESET = [0, [0xf0, 10, 0x41, 0x10, 0x42, 0x12, 0x40, 0, 0x7f, 0, 0x41, 0xf7]];

describe('guessing the map', () => {
  it.each([
    ['Roland’s hat edges', rock(36, 38, [22, 42], 55, 58), 'roland-td'],
    ['a pedal that shuts at 90', [...rock(36, 38, [51], 55), cc(0, 4, 90)], 'roland-td'],
    ['Toontrack’s low keys', rock(36, 38, [22, 63, 62, 24], 21), 'ezdrummer2'],
    ['Addictive Drums’ hats and crashes', rock(36, 38, [49, 50, 51, 52], 77), 'addictive2'],
    ['a kick on 24', rock(24, 26, [43, 44, 43, 47], 52), 'ggd-architects'],
    ['a track’s name', [text(0, 3, 'SSD5 Verse'), ...rock(36, 38, [42], 55)], 'ssd5'],
  ])('by %s, says so, and still exports the file’s own keys', async (_, events, id) => {
    const reading = await readEvents(events);
    expect(mapOf(reading)).toBe(id);
    expect(reading.summary.join(' ')).toMatch(/was guessed to be for/);
    const keys = (bytes) =>
      readSmf(bytes)
        .of('noteOn')
        .map(({ noteNumber }) => noteNumber)
        .sort();
    expect(keys(writeMidi(reading.project))).toEqual(keys(smf([track(events)])));
  });

  it.each([
    ['rock', rock(36, 38, [42, 46], 49, 55, 52)],
    ['riding a china', rock(36, 38, [52], 49, 57)],
    ['a ride', rock(36, 40, [51, 53], 49)],
    ['congas', rock(64, 63, [62, 60, 61])],
    ['an XG brush kit', [GS_RESET, ...rock(33, 25, [26, 42])]],
  ])('leaves General MIDI alone: %s', async (_, events) => {
    const reading = await readEvents(events);
    expect([mapOf(reading), reading.warnings]).toEqual(['gm', []]);
  });

  it('warns of keys that General MIDI lacks, and offers a map that makes sense of the rest', async () => {
    expect((await readEvents(rock(0, 1, [2]))).warnings).toEqual([
      expect.stringContaining('has no key 0, 1, 2'),
    ]);
    const { warnings, offers } = await readEvents(rock(36, 38, [61, 63]));
    expect([warnings.length, offers[0].options]).toEqual([1, { sourceMap: 'ezdrummer2' }]);
  });

  it('only doubts an XG kit that does not say what it is', async () => {
    expect(mapOf(await readEvents(rock(36, 38, [42], 25, 27, 31, 33)))).toBe('gm');
  });

  it('names the keys that a map lacks, which no other map then plays', async () => {
    const { project: source, warnings } = await readEvents([on(0, 36), on(0, 64)], {
      sourceMap: 'ezdrummer2',
    });
    expect(warnings.join()).toMatch(/on key 64/);
    expect(['gm', 'none'].map((noteMap) => readSmf(writeMidi(source, { noteMap })).notes.length)).toEqual([
      1, 2,
    ]);
  });
});

describe('controllers', () => {
  it('are kept with key pressure, in place, with no warning', async () => {
    const moves = [cc(0, 7, 100), cc(0, 4, 90), cc(470, 4, 10), pressure(700, 49, 127), pressure(900, 49, 0)];
    const { project: source, warnings } = await readEvents([...moves, on(0, 49), on(480, 46)]);
    const file = readSmf(writeMidi(source));
    expect(warnings).toEqual([]);
    expect(file.of('controller').map((move) => [move.tick, move.controllerType, move.value])).toEqual([
      [0, 7, 100],
      [0, 4, 90],
      [940, 4, 10],
    ]);
    expect(file.of('noteAftertouch').map((move) => [move.tick, move.noteNumber, move.amount])).toEqual([
      [1400, 49, 127],
      [1800, 49, 0],
    ]);
  });

  it('that set parameters keep their order', async () => {
    const moves = [
      [99, 24],
      [98, 36],
      [6, 70],
      [99, 26],
      [98, 38],
      [6, 50],
    ];
    const { project: source } = await readEvents([...moves.map((move) => cc(0, ...move)), on(480, 36)]);
    expect(
      readSmf(writeMidi(source))
        .of('controller')
        .map((move) => [move.controllerType, move.value]),
    ).toEqual(moves);
  });

  it('that cannot be kept are named, if they change the drumming', async () => {
    const harmless = [[0, [0xc9, 8]], [0, [0xe9, 0, 64]], cc(0, 121, 0), [5, [0xe0, 0, 0]], on(0, 36)];
    expect((await readEvents(harmless)).warnings).toEqual([]);
    expect((await readEvents([...harmless, [9, [0xe9, 0, 0]], [960, [0xc9, 25]]])).warnings).toEqual([
      'Could not be kept: 1 pitch bend, 1 change of kit.',
    ]);
  });

  it.each([42, 46])('give a hat that has only key %i over to the pedal', async (key) => {
    const { project: source } = await readEvents([
      cc(0, 4, 127),
      cc(700, 4, 0),
      ...[0, 1, 2, 3].map((eighth) => on(eighth * 240, key)),
    ]);
    const keys = (noteMap) => readSmf(writeMidi(source, { noteMap })).notes.map(({ note }) => note);
    expect([keys('gm'), keys('none')]).toEqual([
      [42, 42, 42, 46],
      [key, key, key, key],
    ]);
  });
});

describe('finding the drums', () => {
  const beat = (channel, note = 36) => [on(0, note, 100, channel), on(480, note, 100, channel)];
  const piano = beat(1, 60);
  it.each([
    ['the only channel with notes', [beat(3)]],
    [
      'a GS drum part',
      [[[0, [0xf0, 10, 0x41, 0x10, 0x42, 0x12, 0x40, 0x1a, 0x15, 2, 15, 0xf7]]], beat(11), piano],
    ],
    ['an XG drum part', [[[0, [0xf0, 8, 0x43, 0x10, 0x4c, 8, 8, 7, 1, 0xf7]]], beat(9), piano]],
    ['a GM2 drum bank', [[cc(0, 0, 120, 2), ...beat(2)], piano]],
    ['channel 10, when bank 127 is a GS module’s MT-32', [[GS_RESET, cc(0, 0, 127, 1), ...piano], beat(10)]],
    [
      'a track named for them',
      [
        [text(0, 3, 'Drums'), ...beat(2)],
        [text(0, 3, 'Piano'), ...piano],
      ],
    ],
    ['General MIDI on a track named like a chart', [[text(0, 3, 'PART DRUMS'), ...beat(10)]]],
  ])('takes %s', async (_, tracks) => {
    expect(struck((await read(smf(tracks.map(track)))).project)).toEqual(['kick', 'kick']);
  });

  it.each([
    [
      [1, 2],
      ['60/1', '60/2'],
    ],
    [
      [1, 1],
      ['36/10', '42/10'],
    ],
  ])('keeps apart named tracks that share a key, on channels %j', async (channels, keys) => {
    const tracks = ['Kick', 'Hat'].map((name, index) =>
      track([text(0, 3, name), on(0, 60, 100, channels[index])]),
    );
    const { project: source } = await read(smf(tracks));
    expect(struck(source)).toEqual(['kick', 'hat.closed']);
    expect(notesOf(source).map(({ note, channel }) => `${note}/${channel}`)).toEqual(keys);
  });

  it('knows a track by its name where its key says otherwise, and keeps the key', async () => {
    const tracks = [
      ['Kick', 60],
      ['Snare top', 38],
      ['Shaker', 42],
    ].map(([name, note], index) => track([text(0, 3, name), on(index * 120, note)]));
    const { project: source, summary } = await read(smf(tracks));
    expect([struck(source), notesOf(source).map(({ note }) => note)]).toEqual([
      ['kick', 'snare', 'shaker.2'],
      [60, 38, 42],
    ]);
    expect(summary).toContain('Known by name, and not by key: “Kick”, “Shaker”.');
  });

  it('takes every channel that an own map uses', async () => {
    const entries = [
      { articulation: 'kick', to: { note: 38, channel: 3 } },
      { articulation: 'snare', to: { note: 38, channel: 10 } },
    ];
    const options = { sourceMap: 'own:Box', ownMaps: [{ name: 'Box', entries }] };
    const { project: source } = await readEvents([on(0, 38, 100, 3), on(0, 38)], options);
    expect([struck(source), notesOf(source).map(({ channel }) => channel)]).toEqual([
      ['kick', 'snare'],
      [3, 10],
    ]);
  });

  it('makes a groove of a file on channel 1, through its map', async () => {
    const groove = await grooveFromMidi(
      'Addictive Drums 2/a.mid',
      smf([track([on(0, 36, 100, 1), on(480, 55, 100, 1), end(1920)])]),
    );
    expect(struck(project(groove.text))).toEqual(['kick', 'hat.half']);
    expect(notesOf(project(groove.text)).map(({ note }) => note)).toEqual([36, 46]);
  });
});
