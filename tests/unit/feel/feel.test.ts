import fc from 'fast-check';
import { statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { printNotation } from '../../../src/formats/ownText/print';
import { checkProject } from '../../../src/formats/project/projectFile';
import { patchDrum } from '../../../src/music/edit/drums';
import { paintStep } from '../../../src/music/edit/hits';
import { mean } from '../../../src/music/feel/barFeel';
import { borrowFeel } from '../../../src/music/feel/borrowFeel';
import { featureCount } from '../../../src/music/feel/features';
import weights from '../../../src/music/feel/weights.json';
import { allNotes } from '../../../src/music/notes/allNotes';
import { asWritten, FEEL_REACH_TICKS, NO_FEEL } from '../../../src/music/notes/feel';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { withClick } from '../../../src/music/song/withClick';
import { defaultScope, endTickOf, timelineOf } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';
import { notesOf, project } from '../helpers';

const BAR = 3840;
const ROCK = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x--x-x--x---|\nkick |x-----x-x-------|';

const felt = (feel, rows = ROCK) => project(`+feel ${feel}\n${rows}`);
const lateOf = ({ tick, gridTick }) => tick - gridTick;
/** How the steps of a bar are played, counted from 0. */
const barOf = (notes, bar) =>
  notes
    .filter(({ gridTick }) => Math.floor(gridTick / BAR) === bar)
    .map(
      (note) =>
        `${note.note}@${note.gridTick % BAR}${lateOf(note) < 0 ? '' : '+'}${lateOf(note)}v${note.velocity}`,
    )
    .sort()
    .join(' ');
/** The second of three passes, which neither end of the file holds back. */
const middleOf = (source) =>
  notesOf(source, 3).filter(({ gridTick }) => Math.floor(gridTick / source.patterns[0].lengthTicks) === 1);
const velocitiesOf = (notes, key) => notes.filter(({ note }) => note === key).map(({ velocity }) => velocity);

it('the weights fit the inputs, credit their data, and are at most 70 kB', () => {
  const [first] = weights.layers;
  expect(atob(first.weights).length).toBe((featureCount() + 1) * first.outputs);
  expect(weights.credit).toContain('Groove MIDI Dataset');
  expect(statSync('src/music/feel/weights.json').size).toBeLessThanOrEqual(70_000);
});

it('model 1 plays what it always has', () => {
  expect(barOf(notesOf(felt('80 funk'), 2), 1)).toMatchInlineSnapshot(
    `"36@0-22v98 36@1440-25v73 36@1920-23v100 38@1680+8v73 38@2160+0v68 38@2880-20v127 38@960-17v126 42@0-1v126 42@1440-5v89 42@1920-19v118 42@2400-30v93 42@2880-9v125 42@3360-3v93 42@480-7v77 42@960+2v127"`,
  );
});

describe('a drummer’s feel', () => {
  it('leans on the backbeat, and on the hats that fall on a beat', () => {
    const notes = notesOf(felt('100 rock scatter 0'));
    const [two, pickup, ghost, four] = velocitiesOf(notes, 38);
    expect(Math.min(two, four)).toBeGreaterThan(Math.max(pickup, ghost) + 20);
    const hats = (parity) => mean(velocitiesOf(notes, 42).filter((_, index) => index % 2 === parity));
    expect(hats(0)).toBeGreaterThan(hats(1));
  });

  it.each([
    ROCK,
    `swing 62\n${ROCK}`,
    'meter 7/8\nride |xxxxxxx|\nkick |x-x-x--|',
    'cowbell |x-xx-xx-xx-x|\nconga 1/20 (x-xx-)*4',
  ])('keeps the level and the place against the click of %j', (rows) => {
    const source = felt('100 funk scatter 0', rows);
    const [notes, written] = [middleOf(source), middleOf(asWritten(source))];
    expect(Math.abs(mean(notes.map(({ velocity }) => velocity)) - 100)).toBeLessThan(1);
    expect(Math.abs(mean(notes.map(lateOf)) - mean(written.map(lateOf)))).toBeLessThan(1);
    expect(new Set(notes.map(({ velocity }) => velocity)).size).toBeGreaterThan(3);
  });

  it('leaves accents accents and ghosts ghosts, wherever they are', () => {
    const notes = notesOf(felt('100 rock scatter 100', 'snare |-X--g--Xx-x-g--X|\nhat |xxxxxxxx|'), 8);
    const tiers = velocitiesOf(notes, 38).map((velocity) =>
      velocity >= 115 ? 'X' : velocity <= 55 ? 'g' : 'x',
    );
    expect(tiers.join('')).toBe('XgXxxgX'.repeat(8));
  });

  it('is in proportion to its amount, and nothing at 0', () => {
    const byStep = (source) => middleOf(source).sort((a, b) => a.gridTick - b.gridTick || a.note - b.note);
    const [half, whole] = [50, 100].map((percent) => byStep(felt(`${percent} funk`)));
    half.forEach((note, index) =>
      expect(Math.abs(lateOf(note) - lateOf(whole[index]) / 2)).toBeLessThanOrEqual(1),
    );
    expect(barOf(notesOf(felt('0 funk')), 0)).toBe(barOf(notesOf(project(ROCK)), 0));
  });

  it('plays no two repeats alike, and others with another seed', () => {
    const source = felt('50', `pattern A\n${ROCK}\nsong A x8\nsong A x8`);
    const bars = (seed) => Array.from({ length: 16 }, (_, bar) => barOf(notesOf({ ...source, seed }), bar));
    expect(new Set([...bars(1), ...bars(2)]).size).toBe(32);
    expect(bars(1)).toEqual(bars(1));
  });

  it('makes drums that strike together err together', () => {
    const rows = 'hat (x---)*4\nkick (x---)*4';
    const [loose, tight] = [100, 0].map((scatter) => notesOf(felt(`100 scatter ${scatter}`, rows), 32));
    const [hat, kick] = [42, 36].map((key) => {
      const [strayed, steady] = [loose, tight].map((notes) => notes.filter(({ note }) => note === key));
      return strayed.map(({ tick }, index) => tick - steady[index].tick);
    });
    const product = (a, b) => mean(a.map((value, index) => value * b[index]));
    expect(product(hat, kick) / Math.sqrt(product(hat, hat) * product(kick, kick))).toBeGreaterThan(0.4);
  });

  it('changes in no bar but the one that is edited, and for no drum when another is muted', () => {
    const source = felt('100 funk', 'hat (x-)*24\nsnare (----x---)*6\nkick (x-------)*6');
    const [hat, , kick] = source.drums;
    const edited = notesOf(paintStep({ patternId: 'p1', drumId: kick.id }, 31, 100)(source));
    const before = notesOf(source);
    expect([0, 1, 2].map((bar) => barOf(edited, bar) === barOf(before, bar))).toEqual([true, false, true]);
    expect(barOf(notesOf(patchDrum(hat.id, { muted: true })(source)), 1)).toBe(
      barOf(
        before.filter(({ note }) => note !== 42),
        1,
      ),
    );
  });

  it('follows a part that has its own amount, with the song’s on or off', () => {
    const rest = `pattern A\n${ROCK}\nsong A x4\n  +part "Bridge" at bar 2 feel 0\n  +part "Chorus" at bar 3 feel 100`;
    const [on, off, full] = [
      felt('40', rest),
      project(rest),
      felt('100', `pattern A\n${ROCK}\nsong A x4`),
    ].map((source) => notesOf(source));
    const written = barOf(notesOf(project(ROCK)), 0);
    expect([barOf(on, 0) === written, barOf(on, 1), barOf(on, 3)]).toEqual([false, written, barOf(full, 3)]);
    expect([barOf(off, 0), barOf(off, 3)]).toEqual([written, barOf(full, 3)]);
  });

  it('is the same in exported bars, and after a count-in', () => {
    const source = felt('100', `pattern A\n${ROCK}\nsong A x3\nsong A x3`);
    const scope = { kind: 'range', fromTick: 2 * BAR, toTick: 6 * BAR };
    const clicked = withClick(source, scope, { countInBars: 1, click: true });
    const counted = allNotes(clicked.project, timelineOf(clicked.project, clicked.scope));
    const wanted = barOf(notesOf(source), 4);
    expect(barOf(allNotes(source, timelineOf(source, scope)), 2)).toBe(wanted);
    expect(
      barOf(
        counted.filter(({ note }) => note !== 33),
        3,
      ),
    ).toBe(wanted);
  });

  it('stays within its reach, and gives the same notes in any windows, in any project', () => {
    fc.assert(
      fc.property(anyProject, fc.double({ min: 0, max: 1, noNaN: true }), (plain, share) => {
        const source = { ...asWritten(plain), feel: { ...NO_FEEL, percent: 100, scatterPercent: 100 } };
        const timeline = timelineOf(source, defaultScope(source));
        const end = Math.min(endTickOf(timeline), 8 * BAR);
        const split = Math.round(end * share);
        const whole = notesBetween(source, timeline, 0, end);
        const fresh = { ...source };
        expect([
          ...notesBetween(fresh, timeline, 0, split),
          ...notesBetween(fresh, timeline, split, end),
        ]).toEqual(whole);
        const idOf = ({ drum, gridTick, part }) => `${drum.id} ${gridTick} ${part}`;
        const written = new Map(
          notesBetween(asWritten(source), timeline, 0, end).map((note) => [idOf(note), note.tick]),
        );
        for (const note of whole.filter(({ grace }) => !grace))
          expect(Math.abs(note.tick - (written.get(idOf(note)) ?? note.tick))).toBeLessThanOrEqual(
            FEEL_REACH_TICKS,
          );
      }),
      { numRuns: cases(200) },
    );
  });
});

describe('a borrowed feel', () => {
  const borrowing = (from, onto) => ({
    ...project(onto),
    feel: {
      ...NO_FEEL,
      percent: 100,
      scatterPercent: 0,
      borrowed: borrowFeel('It', project(from), defaultScope(project(from))),
    },
  });
  const borrow = (from, onto) => notesOf(borrowing(from, onto)).map(({ tick, velocity }) => [tick, velocity]);

  it('brings the source’s timing and accents, about the beat’s own level', () => {
    expect(borrow('hat (x[v90]-x[v50 +60]-)*4', 'hat |xx------|')).toEqual([
      [0, 120],
      [540, 80],
    ]);
  });

  it('takes a drum’s own lean where it has one, and the others’ where not', () => {
    const from = 'snare |-x[+30]-x[+30]|\nhat |x[-30]-x[-30]-|';
    expect(borrow(from, 'snare |-x--|\nkick |--x-|').map(([tick]) => tick)).toEqual([990, 1890]);
  });

  it('swings eighths that lie on a grid of sixteenths, but never past the next hit', () => {
    const ticks = borrow('hat 1/8 (xx[+154])*4', 'hat |x-x-x-xx--------|').map(([tick]) => tick);
    expect(ticks).toEqual([0, 634, 960, 1440 + 108, 1680]);
  });

  it('is refused from silence', () => expect(() => borrow('hat |-|', 'hat |x|')).toThrow('no feel to take'));

  it('is kept by the text and by the project file', () => {
    const source = borrowing('snare |-x[+30]-X|\nhat |x[-30]xgx|', ROCK);
    expect([project(printNotation(source)).feel, checkProject(source).feel]).toEqual([
      source.feel,
      source.feel,
    ]);
  });
});

it.each([
  ['+feel 120', 'the feel'],
  ['+feel 50 polka', 'one of the styles'],
  ['+feel 50 model 2', 'model 1'],
])('refuses %j', (line, why) => expect(() => project(`${line}\n${ROCK}`)).toThrow(why));
