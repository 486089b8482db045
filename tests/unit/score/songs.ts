import fc from 'fast-check';
import { project } from '../helpers';

/** Songs with no swing and no nudges, which a score leaves out. */
export function songs(steps, marks) {
  const row = fc.tuple(
    fc.constantFrom(...steps),
    fc.array(fc.constantFrom('-', '-', '-', 'x', 'x', ...marks), { minLength: 1, maxLength: 12 }),
  );
  const pattern = fc.tuple(
    fc.constantFrom('4/4', '4/4', '3/4', '6/8', '7/8', '12/8', '5/16', '2/2'),
    fc.integer({ min: 1, max: 2 }),
    fc.uniqueArray(fc.tuple(fc.constantFrom(36, 38, 42, 46, 44, 49, 51, 53, 48, 43, 56, 63), row), {
      minLength: 1,
      maxLength: 4,
      selector: ([note]) => note,
    }),
  );
  const section = fc.tuple(
    fc.nat(2),
    fc.constantFrom(1, 1, 2, 4, 9),
    fc.constantFrom('', '', ' as "Verse"', ' as "Chorus x2 <&>"', ' as "In 7/8 at 200 bpm"'),
  );
  return fc
    .tuple(
      fc.array(pattern, { minLength: 3, maxLength: 3 }),
      fc.array(section, { minLength: 1, maxLength: 4 }),
    )
    .map(([patterns, sections]) => {
      const printed = patterns.map(([meter, bars, rows], index) =>
        [
          `pattern P${index} ${meter} ${bars} bars`,
          ...rows.map(
            ([note, [step, cells]]) => `${note} ${step} length ${cells.length + 1} x${cells.join('')}`,
          ),
        ].join('\n'),
      );
      return project(
        `${printed.join('\n')}\nsong ${sections.map(([index, times, name]) => `P${index} x${times}${name}`).join(', ')}`,
      );
    });
}
