import { euclideanSteps } from '../../music/edit/tools';
import { createHit, VELOCITY } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import type { Hit } from '../../music/model/types';
import type { Scanner } from '../scanning/Scanner';
import { STROKE_MARKS, type Stroke } from '../scanning/strokeMarks';
import { counted } from '../words';
import { readDetail } from './hitDetails';

const TAB_REPEAT = /x\d+ *(?=\n|$|\/\/)/y;
const MAX_CELLS = LIMITS.step.max + 1;

/** A tab's marks, and `#`. */
export const MARKS = new Map<string, Stroke>([...STROKE_MARKS, ['#', { velocity: VELOCITY.normal }]]);

/** A run of steps. Each hit keeps its mark, since `o` on a hat's row is another drum. */
export interface Cells {
  length: number;
  hits: { mark: string; hit: Hit }[];
  /** Where in the text each step is written, when that was asked for. */
  offsets?: number[];
}

/** Reads the cells of rows and snippets, and keeps count of what they expand to. */
export class CellReader {
  readonly snippets = new Map<string, Cells>();
  private copiedHits = 0;
  private writtenHits = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly keepsOffsets = false,
  ) {}

  /** To the end of the line. `barLines` holds the number of cells before each bar line, and its place in the text. */
  row(): Cells & { barLines: { cells: number; offset: number }[] } {
    const row = { length: 0, hits: [], barLines: [] as { cells: number; offset: number }[] };
    while (!this.scanner.done && !this.scanner.peek(/\n/y)) {
      if (this.scanner.take(/\|+/y))
        row.barLines.push({ cells: row.length, offset: this.scanner.tokenOffset });
      else if (row.length > 0 && row.barLines.at(-1)?.cells === row.length && this.scanner.peek(TAB_REPEAT))
        this.refuseTabRepeat();
      else this.addItem(row);
    }
    if (row.length === 0) this.scanner.expected('some cells, such as x---x---');
    return row;
  }

  /** "x4" would otherwise be read, without a word, as two more hits. */
  private refuseTabRepeat(): never {
    return this.scanner.expected('a repeat to be written as (…)*4');
  }

  private addItem(target: Cells): void {
    const { scanner } = this;
    const isCopy = scanner.peek(/[$E]/y) !== undefined;
    const offset = scanner.offset;
    const item = this.item();
    if (scanner.text[scanner.offset - 1] === ')' && scanner.peek(TAB_REPEAT)) this.refuseTabRepeat();
    const times = scanner.take(/\*/y)
      ? scanner.within(Number(scanner.expect(/\d+/y, 'a number of repeats')[0]), 'the repeats', {
          min: 1,
          max: MAX_CELLS,
        })
      : 1;
    if (target.length + item.length * times > MAX_CELLS)
      scanner.fail(`expected at most ${counted(MAX_CELLS, 'cell')} in a row, and this expands to more`);
    scanner.allowNotes((this.copiedHits += item.hits.length * (isCopy ? times : times - 1)));
    for (let round = 0; round < times && item.hits.length > 0; round++) {
      const shift = target.length + round * item.length;
      for (const { mark, hit } of item.hits)
        target.hits.push({ mark, hit: { ...hit, step: hit.step + shift } });
    }
    target.length += item.length * times;
    if (!this.keepsOffsets) return;
    const isRests = /[-.]/.test(scanner.text[offset] ?? '');
    target.offsets ??= [];
    for (let step = 0; step < item.length * times; step++)
      target.offsets.push(item.offsets?.[step % item.length] ?? offset + (isRests ? step % item.length : 0));
  }

  private item(): Cells {
    const { scanner } = this;
    const rests = scanner.take(/[-.]+(?=[-.] *\*)|[-.]+/y)?.[0];
    if (rests) return { length: rests.length, hits: [] };
    if (scanner.take(/\(/y)) return scanner.nested(() => this.group());
    if (scanner.take(/E\(/y)) return this.euclidean();
    const name = scanner.take(/\$(\w+)/y)?.[1];
    if (name)
      return (
        this.snippets.get(name) ??
        scanner.fail(`expected a snippet that is defined above, such as "${name} = x--x"`)
      );

    const mark = scanner.expect(
      /[xXgfFdDoObB#1-9]/y,
      'a hit (x, X, g, f, d, # or 1 to 9), a rest (-), a group, a $snippet or E(3,8)',
    )[0];
    const plain = (): Hit => createHit(0, MARKS.get(mark));
    const hits = [plain()];
    for (let hit = scanner.take(/\[/y) && hits[0]; hit && !scanner.take(/\]/y);) {
      if (scanner.take(/;/y)) hits.push((hit = plain()));
      else readDetail(scanner, hit);
    }
    scanner.allowNotes((this.writtenHits += hits.length));
    return { length: 1, hits: hits.map((hit) => ({ mark, hit })) };
  }

  private group(): Cells {
    const cells: Cells = { length: 0, hits: [] };
    while (!this.scanner.take(/\)/y)) {
      if (this.scanner.done || this.scanner.peek(/\n/y)) this.scanner.expected('")" to close the group');
      if (!this.scanner.take(/\|/y)) this.addItem(cells);
    }
    return cells;
  }

  private euclidean(): Cells {
    const { scanner } = this;
    const pulses = scanner.number('the number of hits', { min: 0, max: LIMITS.laneSteps.max });
    scanner.expect(/,/y, '","');
    const length = scanner.number('the number of steps', {
      min: Math.max(1, pulses),
      max: LIMITS.laneSteps.max,
    });
    const rotation = scanner.take(/,/y) ? scanner.number('the rotation', { min: -length, max: length }) : 0;
    scanner.expect(/\)/y, '")"');
    return {
      length,
      hits: euclideanSteps(pulses, length, rotation).flatMap((on, step) =>
        on ? [{ mark: 'x', hit: createHit(step) }] : [],
      ),
    };
  }
}
