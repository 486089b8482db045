// What each written bar holds.
import { COMMON_TIME, VELOCITY } from '../../../music/model/create';
import { formatMeter, PPQ } from '../../../music/time/meter';
import type { TimedNote } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { noteForMark, STROKE_MARKS, type Stroke } from '../../scanning/strokeMarks';
import { cellsByBar, type Block } from './blocks';
import { countsFor } from './countLine';
import type { Doubts } from './Doubts';
import { isRest, type Row, type Segment } from './rows';
import { evenTiming, lengthOf, type Timing } from './timing';
import { timingsOf, type BarCells } from './timingsOf';
import type { WrittenBar } from './WrittenSong';

const [SNARE, SIDE_STICK] = [38, 37];
const FEET = [35, 36, 44];
/** `+` is a closed hat, `@` a side stick, and `#` a cymbal that is struck and caught. */
const TAB_MARKS = new Map<string, Stroke & { lengthTicks?: number }>([
  ...STROKE_MARKS,
  ['+', { velocity: VELOCITY.normal }],
  ['@', { velocity: VELOCITY.normal }],
  ['#', { velocity: VELOCITY.normal, lengthTicks: PPQ / 4 }],
]);

/** One written bar, read: its notes count from its own start. */
export interface Measure {
  timing: Timing;
  notes: TimedNote[];
}

interface Cells extends BarCells {
  bar: WrittenBar;
  block: Block;
  segment: Segment;
}

function cellsOf(bars: WrittenBar[], doubts: Doubts): Cells[] {
  return [...groupBy(bars, ({ place }) => place?.block)].flatMap(([block, inBlock]) => {
    if (!block) return [];
    const counts = block.count ? countsFor(block.count, block.bars) : [];
    const rows = block.rows.map((row) => cellsByBar(row, block.bars));
    for (const [place, row] of block.rows.entries())
      if ((rows[place]?.length ?? 0) < block.bars.length) doubts.unevenLines.add(row.line);
    return block.bars.flatMap((segment, index) => {
      const bar = inBlock[index];
      if (!bar || segment.simile) return [];
      return [
        {
          bar,
          block,
          segment,
          line: bar.line,
          width: segment.cells.length,
          count: counts[index],
          texts: rows.map((cells) => cells[index] ?? ''),
        },
      ];
    });
  });
}

function noteReader(
  rowNotes: Map<Row, number>,
  doubts: Doubts,
): (cells: Cells, timing: Timing) => TimedNote[] {
  const snareHasO = [...rowNotes].some(
    ([{ segments }, note]) => note === SNARE && segments.some(({ cells }) => /o/i.test(cells)),
  );
  const noteOf = (mark: string, rowNote: number): number => {
    if (rowNote !== SNARE || !(mark === '@' || (snareHasO && /x/i.test(mark))))
      return noteForMark(mark, rowNote);
    doubts.assumptions.add(`On the snare, ${mark.toLowerCase()} was taken for the side stick.`);
    return SIDE_STICK;
  };
  return ({ block, segment, width, texts }, timing) =>
    block.rows.flatMap((row, place) => {
      const [cells, rowNote] = [[...(texts[place] ?? '')], rowNotes.get(row) ?? 0];
      const lastMark = cells.findLastIndex((mark) => !isRest(mark));
      // A row a little too long or short keeps its columns. One of quite another length has its own division.
      const keepsColumns = Math.abs(cells.length - width) <= 2 && lastMark < timing.cellTicks.length;
      if (cells.length !== width && lastMark >= 0) doubts.unevenLines.add(row.line);
      return cells.flatMap((mark, cell) => {
        if (isRest(mark)) return [];
        const note = noteOf(mark, rowNote);
        const stroke = /b/i.test(mark) && note === rowNote ? undefined : TAB_MARKS.get(mark);
        if (/[1-9]/.test(mark))
          doubts.assumptions.add('The digits 1 to 9 were taken for ninths of full velocity.');
        if (!stroke) doubts.unknownMarks.add(mark);
        const { velocity, ...ornament } = stroke ?? { velocity: VELOCITY.normal };
        const hand = FEET.includes(note)
          ? undefined
          : block.sticking?.[segment.column + (segment.offsets?.[cell] ?? cell)];
        const sticking = (['R', 'L'] as const).find((side) => side === hand?.toUpperCase());
        const tick =
          (keepsColumns ? timing.cellTicks[cell] : undefined) ?? (cell * lengthOf(timing)) / cells.length;
        return [{ tick, note, velocity, detail: { ...ornament, ...(sticking && { sticking }) } }];
      });
    });
}

/** What each bar plays. A simile has the measures that it stands for, and a reference to a part has none. */
export function measuresOf(
  bars: WrittenBar[],
  rowNotes: Map<Row, number>,
  doubts: Doubts,
): Map<WrittenBar, Measure[]> {
  const notesOf = noteReader(rowNotes, doubts);
  const measures = new Map<WrittenBar, Measure[]>();
  for (const group of groupBy(
    cellsOf(bars, doubts),
    ({ bar }) => bar.meter && formatMeter(bar.meter),
  ).values()) {
    for (const [index, timing] of timingsOf(group, group[0]?.bar.meter, doubts).entries()) {
      const cells = group[index];
      if (cells) measures.set(cells.bar, [{ timing, notes: notesOf(cells, timing) }]);
    }
  }

  const simileOf = (bar: WrittenBar | undefined): number | undefined =>
    bar?.place?.block.bars[bar.place.index]?.simile;
  const written: Measure[] = [];
  for (const [index, bar] of bars.entries()) {
    const back = simileOf(bar);
    const rest = {
      timing: evenTiming(1, written.at(-1)?.timing.meters.at(-1) ?? bar.meter ?? COMMON_TIME),
      notes: [],
    };
    if (back && back > written.length) doubts.orphanLines.add(bar.line);
    // "%2" stands on each of the two bars that it repeats, or else once for both.
    const isAlone = simileOf(bars[index - 1]) !== back && simileOf(bars[index + 1]) !== back;
    const repeated =
      back && back <= written.length ? written.slice(-back).slice(0, isAlone ? back : 1) : [rest];
    const held = measures.get(bar) ?? (bar.again ? [] : repeated);
    measures.set(bar, held);
    written.push(...held);
  }
  return measures;
}
