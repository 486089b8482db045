import { describe, expect, it } from 'vitest';
import { cellPlaces } from '../../../src/formats/ownText/cellPlaces';
import { printNotation } from '../../../src/formats/ownText/print';
import { withText } from '../../../src/formats/ownText/withText';
import { patchDrum } from '../../../src/music/edit/drums';
import { starterProject } from '../../../src/music/model/starter';
import { notesOf, project } from '../helpers';

describe('a played row', () => {
  const played = 'snare |x[v96 +12]-x[v41 -3]-x[v120]-x-|';
  const printed = 'Snare |x-g-X-x-|\n+played Snare: 1=96+12 3=41-3 5=120\n';
  const heard = (text) => notesOf(project(text)).map(({ tick, velocity }) => [tick, velocity]);

  it('is printed as a plain row, with its values below', () => {
    expect(printNotation(project(played))).toContain(printed);
    expect(heard(printed)).toEqual(heard(played));
  });

  it('takes the sparse rows of its pattern along, so that the columns line up', () => {
    const text = printNotation(project(`${played}\nkick |x[v90 +5]-------|`));
    expect(text).toContain('Snare |x-g-X-x-|\nKick  |x-------|\n');
    expect(text).toContain('+played Kick: 1=90+5');
  });

  it('follows the row when a mark is changed or removed', () => {
    expect(heard(printed.replace('x-g-X-x-', '--X-X-x-'))).toEqual([
      [957, 127],
      [1920, 120],
      [2880, 100],
    ]);
  });
});

it('the words of format 2 are still free for names', () => {
  const source = project(
    'drum fill note 60\ndrum control note 61\npattern Verse crash\nfill x-\ncontrol x-\npattern A luck 2\nfill x\nsong Verse crash, A luck 2',
  );
  expect([...source.drums, ...source.patterns].map(({ name }) => name)).toEqual([
    'fill',
    'control',
    'Verse crash',
    'A luck 2',
  ]);
  expect(source.song.map(({ crash, luck }) => crash ?? luck)).toEqual([undefined, undefined]);
});

it.each([
  ['kick x\n+contrl 4: 1.1=0', 'line 2, column 1: expected +played, +control'],
  ['+control 4: 1.1=0', 'expected a pattern’s rows before +control'],
  ['kick x\n+control 4: 1.1=128', 'the value to be a whole number from 0 to 127'],
  ['kick x\n+control 4: 0.1=1', 'count from 1'],
  ['kick x\n+control 4: 1.1=0\n+control 4: 1.2=0', 'line 3, column 1: expected one line for each controller'],
  ['pattern A\nkick x\nsong A +fill B', 'none called "B"'],
  ['pattern A\nkick x\nsong A +crush', 'expected +crash'],
  ['kick x[tune99]', 'the tune to be a number from -24 to 24'],
])('refuses %j', (text, message) => expect(() => project(text)).toThrow(message));

describe('typing', () => {
  it('gives a drum its mix and routing back when its row is commented out and in again', () => {
    const mixed = patchDrum('d7', { output: 'device', chokeGroup: 3, pad: 9 })(starterProject());
    const text = printNotation(mixed);
    const without = withText(mixed, text.replace(/^Snare/m, '// Snare'));
    const withClap = withText(without, text.replace(/^Snare.*/m, 'clap |x|'));
    expect(withClap.drums.find(({ name }) => name === 'Clap')).toMatchObject({
      output: 'both',
      chokeGroup: 0,
    });
    const back = withText(withClap, text);
    expect([back.drums, back.removedDrums]).toEqual([mixed.drums, undefined]);
  });

  it('keeps each section’s id when one is typed in before it', () => {
    const patterns = 'pattern A\nkick x\npattern B\nkick x-\n';
    const before = project(`${patterns}song A, B`);
    expect(withText(before, `${patterns}song B x2, A, B`).song.map(({ id }) => id)).toEqual([
      's3',
      's1',
      's2',
    ]);
  });
});

it('finds where each step is written, through groups and snippets', () => {
  const text = 'a = X-\nkick |x[v9]--g| (x-)*2 $a';
  const [row] = cellPlaces(text);
  expect(row.offsets.map((offset) => text[offset]).join('')).toBe('x--gx-x-X-');
  expect(row.offsets.slice(-2)).toEqual([4, 5]);
  expect(cellPlaces('kick |q|')).toEqual([]);
});
