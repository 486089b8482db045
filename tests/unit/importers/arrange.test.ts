import fc from 'fast-check';
import { expect, it } from 'vitest';
import { arrange } from '../../../src/formats/arrange/arrange';
import { checkProject } from '../../../src/formats/project/projectFile';
import { controlsBetween } from '../../../src/music/notes/controlsBetween';
import { defaultScope, timelineOf } from '../../../src/music/time/timeline';
import { notesOf } from '../helpers';

const BAR = 3840;
const quarters = (note, ...beats) => beats.map((beat) => ({ note, tick: beat * 960, velocity: 100 }));
const ROCK = [...quarters(42, 0, 1, 2, 3), ...quarters(38, 1, 3), ...quarters(36, 0, 2)];
const BARS = {
  a: ROCK,
  v: [...ROCK, ...quarters(36, 2.5)],
  c: [...ROCK, ...quarters(49, 0)],
  b: [...quarters(51, 0, 1, 2, 3), ...quarters(36, 0.5)],
  f: quarters(45, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5),
  '-': [],
};
const notesFor = (kinds) =>
  [...kinds].flatMap((kind, bar) => BARS[kind].map((note) => ({ ...note, tick: note.tick + bar * BAR })));
const arranged = (performance) =>
  checkProject(arrange({ name: '', tempos: [], meters: [], markers: [], ...performance }).project);

/** Such as "A:4x2": the pattern, its bars and its repeats. */
function formOf(kinds, markers = []) {
  const { song, patterns } = arranged({ notes: notesFor(kinds), markers });
  return song
    .map(({ patternId, repeats }) => {
      const { name, lengthTicks } = patterns.find(({ id }) => id === patternId);
      return `${name}:${lengthTicks / BAR}x${repeats}`;
    })
    .join(' ');
}

it.each([
  ['aaafaaafbbbbbbbb', 'A:4x2 B:1x8'],
  ['avavavavaaaf', 'A:2x4 A2:4x1'],
  ['caaaaaafcaaaaaaf', 'A:8x2'],
  ['fcaavcaavbbbb', 'Fill:1x1 A:4x2 B:1x4'],
  ['--caafcaafcavf', 'Rest:1x2 A:4x2 A2:4x1'],
])('cuts %s into %s', (kinds, form) => expect(formOf(kinds)).toBe(form));

it('names a pattern for the marker that it opens', () => {
  const markers = ['Verse', 'Chorus', 'Verse'].map((name, index) => ({ name, tick: index * 4 * BAR }));
  expect(formOf('aaavbbbfaaav', markers)).toBe('Verse:4x1 Chorus:4x1 Verse:4x1');
});

it('plays exactly the notes and controls that it was given, however it cuts them', () => {
  const places = (events) => events.map(({ tick, note, value }) => `${tick} ${note ?? value}`).sort();
  const moves = fc.array(
    fc.record({ tick: fc.nat(BAR - 1), value: fc.nat(127), controller: fc.constant(4) }),
  );
  fc.assert(
    fc.property(fc.stringMatching(/^a[avcbf-]{0,40}$/), moves, (kinds, controls) => {
      const project = arranged({ notes: notesFor(kinds), controls });
      expect(places(notesOf(project))).toEqual(places(notesFor(kinds)));
      expect(
        places(controlsBetween(project, timelineOf(project, defaultScope(project)), 0, 50 * BAR)),
      ).toEqual(places(controls));
    }),
    { numRuns: 50 },
  );
});

it('keeps named drums on one key apart, and gives pressure to its own', () => {
  const [low, high] = [
    { name: 'Low', articulation: 'kick' },
    { name: 'High', articulation: 'crash1' },
  ];
  const { drums, patterns } = arranged({
    notes: [low, high].map((drum) => ({ tick: 0, note: 60, velocity: 90, drum })),
    controls: [{ tick: BAR + 10, controller: 'pressure', value: 127, note: 60, drum: high }],
  });
  expect(drums).toMatchObject([
    { ...high, note: 60 },
    { ...low, note: 60 },
  ]);
  expect(patterns[0].controls).toEqual([
    { controller: 'pressure', drumId: drums[0].id, points: [{ tick: BAR + 10, value: 127 }] },
  ]);
});
