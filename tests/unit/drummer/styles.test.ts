import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import { parseForm, printForm } from '../../../src/music/drummer/form';
import { STYLES } from '../../../src/music/drummer/styles';
import { steer, writeDrums } from '../../../src/music/drummer/write';
import { HANDS, STYLE_IDS } from '../../../src/music/model/drummer';
import { notesOf, project } from '../helpers';
import { backbeats, barsOf, CRASHES, drafted, KICK, SNARES, ticksOn, TOMS } from './songs';

const FEET_AND_OTHERS = [36, 44, 39, 70];
const [VERSE, CHORUS, SECOND_VERSE] = [4, 12, 20];
const weight = (bars) => bars.flat().reduce((sum, { velocity }) => sum + velocity, 0);
const places = (bar) => bar.map(({ note, tick }) => `${note}@${tick}`);

function mostHands(bars) {
  const counts = bars.flatMap((bar) => {
    const ticks = bar.filter(({ note }) => !FEET_AND_OTHERS.includes(note)).map(({ tick }) => tick);
    return ticks.map((tick) => ticks.filter((other) => other === tick).length);
  });
  return Math.max(...counts);
}

describe.each(STYLE_IDS)('%s', (style) => {
  const song = drafted(style);
  const bars = barsOf(song);

  it('has a bigger chorus, a second verse like the first, and an ending', () => {
    expect(checkProject(song)).toEqual(song);
    expect(bars).toHaveLength(40);
    expect(weight(bars.slice(CHORUS, CHORUS + 6))).toBeGreaterThan(
      1.1 * weight(bars.slice(VERSE, VERSE + 6)),
    );
    const again = ticksOn(bars[SECOND_VERSE + 2], KICK);
    expect(again).toEqual(
      expect.arrayContaining(ticksOn(bars[VERSE + 2], KICK).filter((tick) => tick % 960 === 0)),
    );
    expect(places(bars[CHORUS - 1])).not.toEqual(places(bars[CHORUS - 3]));
    expect(ticksOn(bars[CHORUS], CRASHES)).toContain(0);
    expect(ticksOn(bars[39], CRASHES)).toContain(0);
    expect(bars[39].filter(({ note }) => ![...CRASHES, ...KICK, 38].includes(note))).toEqual([]);
  });

  it('takes two hands however it is steered, and no toms if it is programmed', () => {
    const busiest = HANDS.map((hand) =>
      barsOf(
        steer(
          CHORUS * 3840,
          () => ({ hand, busyPercent: 100, loudPercent: 100, fillsPercent: 100 }),
          {},
        )(song),
      ),
    );
    expect(mostHands([bars, ...busiest].flat())).toBe(2);
    expect(ticksOn(busiest[0].flat(), TOMS).length > 0).toBe(!STYLES[style].transitions);
  });
});

it.each([
  ['jazz', [51], [0, 960, 1600, 1920, 2880, 3520]],
  ['jazz', [44], [960, 2880]],
  ['blues', [42], [0, 640, 960, 1600, 1920, 2560, 2880, 3520]],
  ['reggae', KICK, [960, 2880]],
  ['house', KICK, [0, 960, 1920, 2880]],
  ['trap', [39], [1920]],
  ['drum-and-bass', KICK, [0, 2400]],
  ['latin', [37], [480, 960, 1920, 2640, 3360]],
])('a verse of %s has keys %j on %j', (style, keys, ticks) => {
  expect(ticksOn(barsOf(drafted(style))[VERSE + 2], keys)).toEqual(ticks);
});

it('plays the same part for the same seed, with Feel, and another for another', () => {
  const played = (seed) =>
    notesOf(drafted('funk', { seed })).map(({ tick, note, velocity }) => [tick, note, velocity]);
  expect(played(7)).toEqual(played(7));
  expect(played(7)).not.toEqual(played(8));
  expect(drafted('funk').feel).toMatchObject({ percent: 50, style: 'funk' });
});

it('keeps the hands and one foot within reach at speed, and halves a backbeat that is too fast', () => {
  const gaps = (ticks) => ticks.slice(1).map((tick, index) => tick - ticks[index]);
  const [fast] = barsOf(drafted('pop', { form: 'chorus 8', bpm: 180 })).slice(2);
  expect(Math.min(...gaps(ticksOn(fast, [42, 46])), ...gaps(ticksOn(fast, KICK)))).toBe(480);
  expect(backbeats(barsOf(drafted('funk', { bpm: 190 }))[VERSE + 2])).toEqual([1920]);
});

it.each([
  ['3/4', [1920]],
  ['5/4', [1920, 3840]],
  ['6/8', [1440]],
  ['7/8', [960, 2880]],
  ['12/8', [1440, 4320]],
])('finds the backbeat of %s, in every style', (meter, ticks) => {
  const empty = project(`pattern A ${meter} 1 bar\nkick |-|\nsong A x16`);
  for (const style of STYLE_IDS) {
    const song = writeDrums({ style })(empty);
    expect(checkProject(song)).toEqual(song);
    expect(barsOf(song).filter((bar) => bar.length > 0)).toHaveLength(16);
    if (style === 'rock') expect(backbeats(barsOf(song)[2])).toEqual(ticks);
  }
});

it('grows the user’s beat: the verse is that beat, on its own drums', () => {
  const beat = project(
    'cowbell |x---x---x---x---|\nhat |x-x-x-x-x-x-x-x-|\nsnare |----X--g----X---|\nkick |x--x------x-----|',
  );
  const bars = barsOf(writeDrums({ beatPatternId: 'p1' })(beat));
  const [written] = barsOf({ ...beat, song: [{ id: 's1', patternId: 'p1', repeats: 1 }] });
  expect(bars[VERSE + 2]).toEqual(expect.arrayContaining(written));
  expect(bars[VERSE + 2].length).toBeLessThanOrEqual(written.length + 1);
  expect(ticksOn(bars[CHORUS + 2], [...KICK, ...SNARES])).toEqual(
    expect.arrayContaining(ticksOn(written, [...KICK, ...SNARES])),
  );
  expect(weight([bars[CHORUS + 2]])).toBeGreaterThan(weight([written]));
});

describe('a form', () => {
  it.each([
    ['intro 4, verse 8 x2, pre-chorus 4', 'Intro 4, Verse 8, Verse 2 8, Pre-chorus 4'],
    ['Verse 1: 8 bars; Chorus (8)\r\nVerse 2 16.', 'Verse 1 8, Chorus 8, Verse 2 16'],
    ['a8, a8, b8', 'A 8, A 2 8, B 8'],
  ])('%j is read', (text, parts) => {
    expect(
      parseForm(text)
        .map(({ name, bars }) => `${name} ${bars}`)
        .join(', '),
    ).toBe(parts);
    expect(parseForm(printForm(parseForm(text))).map(({ bars }) => bars)).toEqual(
      parseForm(text).map(({ bars }) => bars),
    );
  });

  it.each([
    ['', 'empty'],
    ['verse', '“verse” is not a part'],
    ['verse 0', 'is not a part'],
    ['verse 2.5', 'is not a part'],
    ['verse -8', 'is not a part'],
    ['intro 4 verse 8', 'with commas between'],
    ['verse 8 x999999999', '4096 bars at most'],
  ])('%j is refused', (text, message) => expect(() => parseForm(text)).toThrow(message));
});
