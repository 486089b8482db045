import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NOTATIONS } from '../../../src/formats/importers';
import { readText } from '../../../src/formats/importers/read';
import { checkProject } from '../../../src/formats/project/projectFile';

const examples = await Promise.all(
  NOTATIONS.map(async ({ id, load }) => [id, (await load()).notation.example]),
);

it('any text gives a valid project or an error with a position', async () => {
  const pieces = fc.constantFrom(
    ...'x X o - | # ( ) [ ] * $ @c ^ < > , ; : . " 0 1 3 99999 e q n & + = / \n \n kick on song pattern MML@ x4 { } -> def as midi( %2 1._ \\ +played +control'.split(
      ' ',
    ),
    ' ',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 5 });
  const mutated = fc
    .tuple(fc.constantFrom(...examples), edits)
    .map(([[id, example], changes]) => [
      id,
      changes.reduce(
        (text, [at, cut, piece]) =>
          text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
        example,
      ),
    ]);
  const noise = fc.tuple(
    fc.constantFrom(undefined, ...NOTATIONS.map(({ id }) => id)),
    fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces, maxLength: 30 })),
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(mutated, noise), async ([from, text]) => {
      const result = await readText(text, { from }).catch((error) => error);
      if (result instanceof Error) expect(result.message).toMatch(/^line \d+, column \d+: /);
      else expect(checkProject(result.project)).toEqual(result.project);
    }),
    { numRuns: 4000 },
  );
});
