import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeMusicXml } from '../../../src/formats/writers/musicxml/writeMusicXml';
import { layOut } from '../../../src/formats/writers/svg/layOut';
import { writeSvg } from '../../../src/formats/writers/svg/writeSvg';
import { writeTab } from '../../../src/formats/writers/tab/writeTab';
import { BUILT_IN_GROOVES } from '../../../src/grooves/builtIn';
import { projectOf } from '../../../src/grooves/groove';
import { anyProject } from '../arbitraries';
import { notesOf, project } from '../helpers';
import { open } from '../importers/reading';
import { faultsOf } from './faultsOf';
import { songs } from './songs';
import { scored, unfilledBars } from './written';

/** Each key's strokes must match one for one, to the rounding of a tick. */
function expectSameNotes(read, wanted, velocities = false) {
  const byKey = (notes) =>
    notes.filter(({ grace }) => !grace).toSorted((a, b) => a.note - b.note || a.tick - b.tick);
  const [got, expected] = [byKey(read), byKey(wanted)];
  const plain = ({ note, tick, velocity, hit }, index) => [
    note,
    Math.abs(tick - expected[index]?.tick) <= 2 ? expected[index].tick : tick,
    velocities && velocity,
    !!hit.flamTicks,
  ];
  expect(got.map(plain)).toEqual(expected.map(plain));
}

describe('MusicXML', () => {
  it('reads back as the same notes', async () => {
    await fc.assert(
      fc.asyncProperty(
        songs(['1/16', '1/16', '1/8', '1/8t', '1/16t', '1/20', '1/28', '1/8.', '1/4t'], ['X', 'g', 'f', 'd']),
        fc.boolean(),
        async (song, oneVoice) => {
          const score = scored(song, { oneVoice });
          fc.pre(!score.playedBars.some(({ isRounded }) => isRounded));
          expectSameNotes((await open(writeMusicXml(score))).notes, notesOf(song), true);
        },
      ),
      { numRuns: 15 },
    );
  });

  it('keeps a closed hat and a pedal that are struck with an open hat', async () => {
    const song = project('42 |x-x-|\n46 |x-x-|\n44 |--f-|');
    expectSameNotes((await open(writeMusicXml(scored(song, { oneVoice: true })))).notes, notesOf(song));
  });

  it('keeps tempo, swing, sticking, grouping and names', async () => {
    const song = project(
      'title "R&B <1>"\ntempo 96\nswing 60\npattern A 3+2+2/8\nsnare 1/16 x[R]x[L]-*12\nsong A x2 as "Verse"',
    );
    const read = await open(writeMusicXml(scored(song)));
    expect(read.project).toMatchObject({
      name: 'R&B <1>',
      bpm: 96,
      swing: { percent: 60, unit: 16 },
      parts: [{ name: 'Verse' }],
    });
    expect(read.project.patterns[0].meter.groups).toEqual([3, 2, 2]);
    expect(read.notes.map(({ tick, hit }) => [tick, hit.sticking])).toEqual(
      notesOf(song).map(({ tick, hit }) => [tick, hit.sticking]),
    );
  });

  it('gives a drum of another map its General MIDI key, counted from 1', () => {
    const source = project('kick |x|');
    const xml = writeMusicXml(
      scored({
        ...source,
        drums: source.drums.map((drum) => ({ ...drum, note: 60, articulation: 'hat.half' })),
      }),
    );
    expect(xml).toContain('<midi-unpitched>47</midi-unpitched>');
  });
});

describe('a drum tab', () => {
  it('is plain', () => {
    expect(
      writeTab(scored('title "Eight"\nmeter 2/4\nhat |xxxo|\nsnare |--X[R]g[L]|\nkick |x-|', {}, 8)),
    ).toBe(
      [
        'Title: Eight',
        '',
        'Tempo: 120 BPM',
        'Time: 2/4',
        'HH|x-x-x-o-|x-x-x-o-|x-x-x-o-|x-x-x-o-| x2',
        'SD|----O-g-|----O-g-|----O-g-|----O-g-|',
        'BD|o-------|o-------|o-------|o-------|',
        '  |    R L |    R L |    R L |    R L |',
        '  |1e+a2e+a|1e+a2e+a|1e+a2e+a|1e+a2e+a|',
        '',
      ].join('\n'),
    );
  });

  it('reads back as the same notes, with no warning', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(
          songs(['1/16', '1/8', '1/8t', '1/8.'], ['X', 'g']),
          songs(['1/16', '1/32'], ['X']),
          songs(['1/20', '1/4'], ['X']),
        ),
        async (song) => {
          const { notes, warnings, format } = await open(writeTab(scored(song)));
          expect([format, warnings]).toEqual(['tab', []]);
          expectSameNotes(notes, notesOf(song));
        },
      ),
      { numRuns: 25 },
    );
  });
});

describe('engraving', () => {
  it('every built-in groove fills its bars exactly, and is drawn cleanly', () => {
    const faults = BUILT_IN_GROOVES.flatMap((groove) => {
      const score = scored(projectOf(groove));
      return [
        ...unfilledBars(score),
        ...score.playedBars.filter(({ isRounded }) => isRounded),
        ...faultsOf(score, 1120),
      ].map((fault) => `${groove.id}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });

  it('any project is drawn, at any width', () => {
    fc.assert(
      fc.property(anyProject, fc.constantFrom(350, 1120), (source, width) => {
        expect(faultsOf(scored(source), width)).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });

  it('four bars go on a line, a section starts one, and a phone takes fewer', () => {
    const score = scored(
      'pattern A 4/4 6 bars\nhat 1/8 x*47 o\nkick 1/8 length 7 x--x---\nsong A as "Verse", A as "Chorus"',
    );
    const lines = (width) => layOut(score, width).map(({ bars }) => bars.length);
    expect([lines(1120), lines(250)]).toEqual([[4, 2, 4, 2], Array(12).fill(1)]);
  });

  it('the user’s words stay text', () => {
    const name = '</text><script>alert("&")</script>\u0001';
    const source = project('pattern A\nkick |x|\nsong A');
    const hostile = {
      ...source,
      name,
      parts: [{ tick: 0, name: '<b>&' }],
      drums: source.drums.map((drum) => ({ ...drum, name: '<i>' })),
    };
    const { root } = parseXml(writeSvg(scored(hostile)));
    for (const words of [name.slice(0, -1), '<b>&', '<i>']) expect(root.text).toContain(words);
    expect(parseXml(writeMusicXml(scored(hostile))).root.text).toContain(name.slice(0, -1));
  });
});
