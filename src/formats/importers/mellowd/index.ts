import { createProject } from '../../../music/model/create';
import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import { listed } from '../../words';
import type { Notation, Reading, ReadOptions } from '../types';
import { SongReader } from './SongReader';

/** Blanks out block comments, which may nest, and leaves every other character in its place. */
function withoutBlockComments(text: string): string {
  const [outside, inside] = [/\/\/.*|\/\*/g, /\/\*|\*\//g];
  const pieces: string[] = [];
  let copiedTo = 0;
  for (let opening = outside.exec(text); opening; opening = outside.exec(text)) {
    if (opening[0] !== '/*') continue;
    let depth = 1;
    inside.lastIndex = outside.lastIndex;
    for (let sign; depth > 0 && (sign = inside.exec(text));) depth += sign[0] === '/*' ? 1 : -1;
    if (depth > 0) break;
    pieces.push(
      text.slice(copiedTo, opening.index),
      text.slice(opening.index, inside.lastIndex).replace(/./g, ' '),
    );
    copiedTo = outside.lastIndex = inside.lastIndex;
  }
  return pieces.join('') + text.slice(copiedTo);
}

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(withoutBlockComments(text), SPACE_AND_COMMENTS);
  const sequence = new Sequence(scanner, options);
  const { leftOutBlocks, leftOutCalls, hasHairpins } = new SongReader(scanner, sequence);
  // A file of comments or definitions is a whole Mellow D program.
  if (sequence.performance.notes.length === 0 && /\/\*|\/\/|->/.test(text))
    return {
      project: createProject({ name: options.name ?? 'Untitled' }),
      summary: [],
      warnings: ['The text plays no notes, so the pattern is empty.'],
    };
  const reading = sequence.finish();
  if (leftOutBlocks.size > 0)
    reading.warnings.push(`Left out, as they are not percussion: ${listed([...leftOutBlocks])}.`);
  if (leftOutCalls.size > 0) reading.warnings.push(`Calls to ${listed([...leftOutCalls])} were left out.`);
  if (hasHairpins) reading.warnings.push('Each crescendo and diminuendo was played as a step.');
  return reading;
}

export const notation: Notation = {
  recognise: (text) =>
    /\]\s*\*\s*<|^ *def +(percussion|block) |^ *\w+ *->\*? *[[<(]/m.test(text)
      ? 0.95
      : /^\/\*/m.test(text) && !/^(?! *\/\/) *\S/m.test(withoutBlockComments(text))
        ? 0.95
        : 0,
  read,
  example:
    '// A bar of rock, then a triplet fill\nff [(bass, cHat), cHat, (snare, cHat), cHat] * <e, e, e, e, e, e, e, e>\nf [snare, htom, ltom] * <3e, 3e> fff [(bass, crash)] * <h>\n',
};
