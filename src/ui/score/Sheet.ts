import { drawLine, xAt, type DrawnBar, type DrawnLine } from '../../formats/writers/svg/drawLine';
import { layOut, type Line } from '../../formats/writers/svg/layOut';
import type { Ticks } from '../../music/model/types';
import { idOf, type Recent } from '../../music/score/Recent';
import type { Bar, Score, WrittenBar } from '../../music/score/Score';
import { firstIndex } from '../../music/time/search';

/** A bar that is too wide for the screen shrinks this far, and then scrolls sideways. */
const LEAST_SHRINK = 0.55;

/** A line of music on the screen. It is drawn when first asked for. */
export class Row {
  private kept: DrawnLine | undefined;

  constructor(
    readonly line: Line,
    readonly topPx: number,
    /** Pixels to a unit of the score. */
    readonly scale: number,
    private readonly drawings: Recent<DrawnLine>,
  ) {}

  /** Equal for rows that look the same. */
  get key(): string {
    const bars = this.line.bars.map(({ voices, plays, ...rest }) => ({ ...rest, voices: idOf(voices) }));
    return JSON.stringify({ ...this.line, bars });
  }

  get heightPx(): number {
    return this.line.height * this.scale;
  }

  get drawn(): DrawnLine {
    return (this.kept ??= this.drawings.get(this.key, () => drawLine(this.line)));
  }

  /** From the score's units to pixels from the sheet's top. */
  yPx(y: number): number {
    return this.topPx + (y - this.line.topY) * this.scale;
  }
}

/** Where a moment of the music is written. */
export interface Place {
  row: Row;
  bar: WrittenBar;
  drawn: DrawnBar;
  /** Which time through a repeat it is, or which bar of a long rest, from 0. */
  pass: number;
  tickInBar: Ticks;
  x: number;
}

/** A score laid out for a window. */
export class Sheet {
  readonly rows: Row[] = [];
  readonly heightPx: number;
  private readonly homes = new Map<Bar, { row: Row; index: number; pass: number }>();

  constructor(
    readonly score: Score,
    widthPx: number,
    readonly scale: number,
    drawings: Recent<DrawnLine>,
  ) {
    drawings.nextRound();
    const width = widthPx / scale;
    let topPx = 0;
    for (const line of layOut(score, width)) {
      const row = new Row(line, topPx, scale * Math.max(LEAST_SHRINK, width / line.width), drawings);
      this.rows.push(row);
      topPx += row.heightPx;
      for (const [index, { plays }] of line.bars.entries())
        for (const [pass, bar] of plays.entries()) this.homes.set(bar, { row, index, pass });
    }
    this.heightPx = topPx;
  }

  get lengthTicks(): Ticks {
    const last = this.score.playedBars.at(-1);
    return last ? last.startTick + last.lengthTicks : 0;
  }

  rowIndexAt(yPx: number): number {
    return Math.max(0, firstIndex(this.rows, ({ topPx }) => topPx > yPx) - 1);
  }

  /** Undefined if `isWanted` turns its row down, which saves drawing it. */
  placeOf(tick: Ticks, isWanted: (row: Row) => boolean = () => true): Place | undefined {
    const { playedBars } = this.score;
    const played = playedBars[Math.max(0, firstIndex(playedBars, ({ startTick }) => startTick > tick) - 1)];
    const home = played && this.homes.get(played);
    if (!home || !isWanted(home.row)) return undefined;
    const { row, index, pass } = home;
    const [bar, drawn] = [row.line.bars[index], row.drawn.bars[index]];
    if (!bar || !drawn) return undefined;
    const tickInBar = tick - (bar.restBars ? bar : played).startTick;
    return { row, bar, drawn, pass, tickInBar, x: xAt(drawn, tickInBar) };
  }
}
