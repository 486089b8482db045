import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import { listed } from '../../words';
import type { Notation, Reading, ReadOptions } from '../types';
import { SongReader } from './SongReader';

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, SPACE_AND_COMMENTS);
  const sequence = new Sequence(scanner, options);
  const { leftOutBlocks, leftOutCalls, hasHairpins } = new SongReader(scanner, sequence);
  const reading = sequence.finish();
  if (leftOutBlocks.size > 0)
    reading.warnings.push(`Left out, as they are not percussion: ${listed([...leftOutBlocks])}.`);
  if (leftOutCalls.size > 0) reading.warnings.push(`Calls to ${listed([...leftOutCalls])} were left out.`);
  if (hasHairpins) reading.warnings.push('Each crescendo and diminuendo was played as a step.');
  return reading;
}

export const notation: Notation = {
  recognise: (text) =>
    /\]\s*\*\s*<|^ *def +(percussion|block) |^ *\w+ *->\*? *[[<(]/m.test(text) ? 0.95 : 0,
  read,
  example:
    '// A bar of rock, then a triplet fill\nff [(bass, cHat), cHat, (snare, cHat), cHat] * <e, e, e, e, e, e, e, e>\nf [snare, htom, ltom] * <3e, 3e> fff [(bass, crash)] * <h>\n',
};
