import { COMMON_TIME, VELOCITY } from '../../../music/model/create';
import { MAX_NOTES, MAX_SECTIONS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { barTicks, formatMeter, sameMeter } from '../../../music/time/meter';
import type { Performance, TimedNote } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { noteForMark, STROKE_MARKS } from '../../scanning/strokeMarks';
import { TextError } from '../../scanning/TextError';
import { counted } from '../../words';
import type { Block } from './blocks';
import { countsFor } from './countLine';
import { isRest, type Row, type Segment } from './rows';
import { countedTiming, evenTiming, lengthOf, type Timing } from './timing';

/** One segment of a block, read: its notes count from its own start. */
export interface Measure {
  line: number;
  timing: Timing;
  notes: TimedNote[];
}

function mostCommon<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Item | undefined {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** The bar lines that most rows of a block agree on. */
export function segmentsOf({ rows }: Block): Segment[] {
  const most = Math.max(...rows.map(({ segments }) => segments.length));
  const full = rows.filter(({ segments }) => segments.length === most);
  return Array.from(
    { length: most },
    (_, index) =>
      mostCommon(
        full.flatMap(({ segments }) => segments[index] ?? []),
        ({ cells }) => cells.length,
      ) ?? [],
  ).flat();
}

/** A row's cells under each of the block's bars, even if the row left a bar line out. */
function cellsByBar({ segments }: Row, bars: Segment[]): string[] {
  const cells = segments.map((segment) => segment.cells);
  const aligned =
    cells.length === bars.length ||
    cells.every((text, index) => text.length <= (bars[index]?.cells.length ?? 0) + 2);
  if (aligned) return cells;
  const joined = cells.join('');
  const gap = joined.length > bars.reduce((sum, bar) => sum + bar.cells.length, 0) ? 1 : 0;
  let at = 0;
  return bars.map((bar, index) =>
    joined.slice(at, index === bars.length - 1 ? undefined : (at += bar.cells.length + gap) - gap),
  );
}

/** Turns blocks into measures, and measures into a performance, noting what it had to assume. */
export class TabReader {
  readonly performance: Performance;
  readonly assumptions = new Set<string>();
  readonly unknownMarks = new Set<string>();
  readonly unevenLines = new Set<number>();
  readonly stretchedLines = new Set<number>();
  tick = 0;
  private statedMeter: Meter | undefined;
  private readonly countedByWidth = new Map<number, Timing>();
  private readonly usualWidth: number;
  private lastMeasure: Measure | undefined;
  private barsPlayed = 0;

  constructor(
    name: string,
    blocks: Block[],
    private readonly notes: Map<Row, number>,
  ) {
    this.performance = { name, notes: [], tempos: [], meters: [], markers: [] };
    this.usualWidth = mostCommon(blocks.flatMap(segmentsOf), ({ cells }) => cells.length)?.cells.length ?? 0;
  }

  stateMeter(meter: Meter): void {
    this.statedMeter = meter;
    this.countedByWidth.clear();
  }

  restBar(line: number): Measure {
    return {
      line,
      timing: evenTiming(1, this.performance.meters.at(-1)?.meter ?? this.statedMeter ?? COMMON_TIME),
      notes: [],
    };
  }

  /** What each segment of a block plays. `meters` are those written over its bars. */
  measuresOf(block: Block, meters: { column: number; meter: Meter }[]): Measure[][] {
    const bars = segmentsOf(block);
    const line = block.rows[0]?.line ?? 1;
    const counts = block.count ? countsFor(block.count, bars) : [];
    const rows = block.rows.map((row) => ({ row, cells: cellsByBar(row, bars) }));
    for (const { row, cells } of rows) if (cells.length < bars.length) this.unevenLines.add(row.line);
    return bars.map((bar, index) => {
      const again = block.rows.map(({ segments }) => segments[index]?.again).find(Boolean);
      if (again && this.lastMeasure) {
        this.allow([this.lastMeasure], again);
        return Array<Measure>(again).fill(this.lastMeasure);
      }
      const over = meters.findLast(({ column }) => column < bar.column + bar.cells.length - 2);
      if (over && over.meter !== this.statedMeter) this.stateMeter(over.meter);
      const texts = rows.map(({ cells }) => (again ? '' : (cells[index] ?? '')));
      const timing = this.timingOf(bar.cells.length, counts[index], texts, line);
      const notes = rows.flatMap(({ row }, place) =>
        this.notesOf(row, texts[place] ?? '', bar.cells.length, timing),
      );
      return [(this.lastMeasure = { line, timing, notes })];
    });
  }

  /** Refuses before expanding anything. */
  allow(measures: Measure[], plays: number, barsWaiting = 0): void {
    const total = (of: (measure: Measure) => number): number =>
      plays * measures.reduce((sum, measure) => sum + of(measure), 0);
    const notes = this.performance.notes.length + total((measure) => measure.notes.length);
    if (
      notes > MAX_NOTES ||
      this.barsPlayed + barsWaiting + total(({ timing }) => timing.meters.length) > MAX_SECTIONS
    ) {
      const position = { line: measures[0]?.line ?? 1, column: 1 };
      throw new TextError(
        position,
        `expected at most ${counted(MAX_NOTES, 'note')} and ${counted(MAX_SECTIONS, 'bar')}, and this comes to more`,
      );
    }
  }

  play(measures: Measure[], plays: number): void {
    this.allow(measures, plays);
    for (let round = 0; round < plays && measures.length > 0; round++) {
      for (const { timing, notes } of measures) {
        for (const note of notes)
          this.performance.notes.push({ ...note, tick: Math.max(0, this.tick + note.tick) });
        for (const meter of timing.meters) {
          if (!sameMeter(meter, this.performance.meters.at(-1)?.meter ?? COMMON_TIME))
            this.performance.meters.push({ tick: this.tick, meter });
          this.tick += barTicks(meter);
          this.barsPlayed++;
        }
      }
    }
    this.performance.endTick = this.tick;
  }

  private timingOf(width: number, count: string | undefined, texts: string[], line: number): Timing {
    const fromCount = count === undefined ? undefined : countedTiming(count, this.statedMeter);
    if (fromCount) {
      this.countedByWidth.set(width, fromCount);
      this.assumptions.add('The count line gave the meter and the division of each beat.');
      return fromCount;
    }
    // A bar one cell off the usual width is a slip of the finger, not a tuplet of fifteen or seventeen.
    const slipped =
      width >= 11 &&
      Math.abs(width - this.usualWidth) === 1 &&
      this.usualWidth % 4 === 0 &&
      texts.every((text) => [...text.slice(this.usualWidth)].every(isRest));
    const cells = slipped ? this.usualWidth : width;
    const earlier = this.countedByWidth.get(cells);
    const meter = this.statedMeter ?? COMMON_TIME;
    if (!earlier && !this.statedMeter && cells < 0.7 * this.usualWidth) this.stretchedLines.add(line);
    if (slipped) this.assumptions.add(`A bar of ${width} cells was taken for one of ${cells}.`);
    if (earlier) this.assumptions.add('Bars with no count were read like earlier bars of the same width.');
    else
      this.assumptions.add(
        `With no count line, ${formatMeter(meter)} was ${this.statedMeter ? 'taken from the text' : 'assumed'} and the cells share each bar.`,
      );
    return earlier ?? evenTiming(cells, meter);
  }

  private notesOf(row: Row, cells: string, width: number, timing: Timing): TimedNote[] {
    const rowNote = this.notes.get(row) ?? 0;
    const lastMark = [...cells].findLastIndex((mark) => !isRest(mark));
    // A row a little too long or short keeps its columns. One of quite another length has its own division.
    const keepsColumns = Math.abs(cells.length - width) <= 2 && lastMark < timing.cellTicks.length;
    if (cells.length !== width && lastMark >= 0) this.unevenLines.add(row.line);
    return [...cells].flatMap((mark, cell) => {
      if (isRest(mark)) return [];
      const note = noteForMark(mark, rowNote);
      const stroke = /b/i.test(mark) && note === rowNote ? undefined : STROKE_MARKS.get(mark);
      if (!stroke) this.unknownMarks.add(mark);
      const { velocity, ...detail } = stroke ?? { velocity: VELOCITY.normal };
      const tick =
        (keepsColumns ? timing.cellTicks[cell] : undefined) ?? (cell * lengthOf(timing)) / cells.length;
      return [{ tick, note, velocity, ...(Object.keys(detail).length > 0 && { detail }) }];
    });
  }
}
