import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { safeFileName } from '../../../src/formats/fileName';
import { writeMidi } from '../../../src/formats/writers/midi/writeMidi';
import { writePatternZip } from '../../../src/formats/writers/midi/writePatternZip';
import { readSmf } from '../../readSmf';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';
import { plainNotes, project } from '../helpers';

const fileOf = (text, options?) => readSmf(writeMidi(project(text), options));

it('holds exactly the notes of any project, in any layout, and ends on a bar line', () => {
  fc.assert(
    fc.property(anyProject, fc.constantFrom({}, { format: 0 }, { trackPerDrum: true }), (source, options) => {
      const file = readSmf(writeMidi(source, options));
      const notes = file.notes.map(({ tick, note, channel, velocity, endTick }) => ({
        tick,
        note,
        channel,
        velocity,
        durationTicks: endTick - tick,
      }));
      const ordered = (list) =>
        list.toSorted((a, b) => a.tick - b.tick || a.channel - b.channel || a.note - b.note);
      if (!options.trackPerDrum || new Set(source.drums.map(({ note }) => note)).size === source.drums.length)
        expect(ordered(notes)).toEqual(plainNotes(source));
      const { tick, numerator, denominator } = file.of('timeSignature').at(-1);
      expect((file.endTick - tick) % ((3840 * numerator) / denominator)).toBe(0);
    }),
    { numRuns: cases(200) },
  );
});

describe('what @tonejs/midi would get wrong', () => {
  it('ends on the bar line after rests, at 960 PPQ on channel 10, with no program change', () => {
    const file = fileOf('kick |x---|');
    expect([
      file.header.ticksPerBeat,
      file.endTick,
      file.notes[0].channel,
      file.of('programChange').length,
    ]).toEqual([960, 3840, 10, 0]);
  });

  it('rounds the tempo, and keeps every velocity', () => {
    const velocities = Array.from({ length: 127 }, (_, index) => index + 1);
    const file = fileOf(`tempo 90\nhat ${velocities.map((velocity) => `x[v${velocity}]`).join('')} -`);
    expect(file.of('setTempo')).toMatchObject([{ microsecondsPerBeat: 666_667 }]);
    expect(file.notes.map(({ velocity }) => velocity)).toEqual(velocities);
  });

  it('writes names as UTF-8', () => {
    const file = fileOf('title "太鼓 🥁"\npattern A\nkick |x|\nsong A as "Brücke"', { copyright: '© Ünï' });
    expect([file.texts('trackName')[0], file.texts('marker'), file.texts('copyrightNotice')]).toEqual([
      '太鼓 🥁',
      ['Brücke'],
      ['© Ünï'],
    ]);
  });

  it('ends a note before the next begins on the same tick, across slices too', () => {
    const file = fileOf('drum Kick gate 900\nKick (x)*128');
    const order = file.of('noteOn').map(({ tick }) => tick);
    expect(file.notes.map(({ endTick }) => endTick)).toEqual(order.map((tick) => tick + 240));
  });
});

describe('options', () => {
  it('writes no redundant tempo or meter', () => {
    const file = fileOf(
      'tempo 100\npattern A\nkick |x|\npattern B 3/4\nsong A x2\ntempo 100 at bar 2\nsong A, B\ntempo 80 at bar 1 beat 2\nsong B',
    );
    expect(file.of('setTempo').map(({ tick }) => tick)).toEqual([0, 12_480]);
    expect(file.of('timeSignature').map(({ tick }) => tick)).toEqual([0, 11_520]);
  });

  it('writes format 0, or a named track for each drum', () => {
    expect(fileOf('hat |x|\nkick |x|', { format: 0 }).header).toMatchObject({ format: 0, numTracks: 1 });
    expect(fileOf('hat |x|\nclap |-|\nkick |x|', { trackPerDrum: true }).texts('trackName')).toEqual([
      'Untitled',
      'Closed hat',
      'Kick',
    ]);
  });

  it('settles clashes that a coarse PPQ makes', () => {
    expect(fileOf('snare |-x[v40 -10; v90]-x[+959]|', { ppq: 24 }).notes).toMatchObject([
      { tick: 24, velocity: 90 },
      { tick: 95, endTick: 96 },
    ]);
  });

  it('waits 50 ms after a reset, and starts the music on the next bar line', () => {
    const file = fileOf('kick |x|', { reset: 'gs', program: 26 });
    expect([...file.of('sysEx')[0].data]).toEqual([
      0x41, 0x10, 0x42, 0x12, 0x40, 0x00, 0x7f, 0x00, 0x41, 0xf7,
    ]);
    expect(file.of('programChange')).toMatchObject([{ channel: 9, programNumber: 25, tick: 96 }]);
    expect([file.notes[0].tick, file.endTick]).toEqual([3840, 7680]);
  });

  it('refuses an export past the limits', () => {
    expect(() => fileOf('pattern A\nhat 1/256 (x[r8])*256\nsong A x9999')).toThrow('500,000 notes');
    expect(() => fileOf('pattern A 200 bars\nkick |x|\nsong A x9999')).toThrow('1,000,000 quarter notes');
  });

  it('gives each pattern of a zip its own full cycle', () => {
    const source = project('pattern A\nkick |x---------------|\npattern B\nkick |x---------------|');
    source.patterns[1].lanes[0].lengthSteps = 12;
    const files = Object.values(unzipSync(writePatternZip(source, { zipPasses: 'cycle' }).bytes));
    expect(files.map((bytes) => readSmf(bytes).endTick / 3840)).toEqual([1, 3]);
  });

  it.each([
    ['4/4', 24],
    ['6/8', 36],
    ['12/8', 36],
    ['2/2', 48],
    ['7/8', 12],
  ])('clicks %s every %i clocks', (meter, clocks) => {
    expect(fileOf(`meter ${meter}\nkick |x|`).of('timeSignature')).toMatchObject([{ metronome: clocks }]);
  });

  it('opens a part of a song with the controllers then in force', () => {
    const source = project('pattern A\nkick |x|\npattern B\nsnare |x|\nsong A, B');
    source.patterns[0].controls = [{ controller: 20, points: [{ tick: 9, value: 99 }] }];
    const file = readSmf(writeMidi(source, { scope: { kind: 'range', fromTick: 3840, toTick: 7680 } }));
    expect(file.of('controller')).toMatchObject([{ tick: 0, controllerType: 20, value: 99 }]);
  });

  it('zips every pattern under a safe name of its own', () => {
    const entries = unzipSync(
      writePatternZip(project('pattern "../../etc"\nkick |x|\npattern "a:b"\nkick |xx|')).bytes,
    );
    expect(Object.entries(entries).map(([name, bytes]) => [name, readSmf(bytes).notes.length])).toEqual([
      ['01 .._.._etc.mid', 1],
      ['02 a_b.mid', 2],
    ]);
  });

  it.each([
    ['..', 'Untitled.mid'],
    ['CON', '_CON.mid'],
    ['a\u202Edim.exe\n', 'a_dim.exe_.mid'],
    ['Brücke 🥁', 'Brücke 🥁.mid'],
  ])('names a download for %j', (name, file) => {
    expect(safeFileName(name, '.mid')).toBe(file);
  });
});
