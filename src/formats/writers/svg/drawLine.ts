import { BarlineType, Stave } from 'vexflow/core';
import type { Ticks } from '../../../music/model/types';
import type { WrittenBar } from '../../../music/score/Score';
import { endingLabel } from '../../../music/score/words';
import { formatMeter } from '../../../music/time/meter';
import { drawVoice, type Spot } from './drawVoice';
import { headingsOf, repeatCountOf } from './headings';
import { Ink } from './Ink';
import { digitsOf } from './outlines';
import { stretchFor, type Line } from './layOut';
import {
  chordsAt,
  columnsOf,
  gapAfter,
  HEAD_WIDTH,
  leadOf,
  ROOM,
  showsNotes,
  staffsOf,
  widthsOf,
} from './spacing';

const SIGNS = { simile: '\uE500', wholeRest: '\uE4E3', meterZero: 0xe080 };
/** VexFlow leaves four spaces over a staff's top line. */
const STAVE_Y = -40;

export interface DrawnBar {
  leftX: number;
  rightX: number;
  /** The left edge of the heads at each tick, in order. The last is the bar's end. */
  stops: { tick: Ticks; x: number }[];
  spots: Spot[];
}

export interface DrawnLine {
  markup: string;
  bars: DrawnBar[];
}

/** Where a tick of a bar lies, between the notes on either side of it. */
export function xAt({ stops }: Pick<DrawnBar, 'stops'>, tick: Ticks): number {
  const index = Math.max(
    0,
    stops.findLastIndex((stop) => stop.tick <= tick + 1),
  );
  const [from = { tick: 0, x: 0 }, to] = stops.slice(index, index + 2);
  return to ? from.x + ((to.x - from.x) * Math.max(0, tick - from.tick)) / (to.tick - from.tick) : from.x;
}

function staveOf(bar: WrittenBar, x: number, width: number, startsLine: boolean, endsScore: boolean): Stave {
  const stave = new Stave(x, STAVE_Y, width).setBegBarType(
    bar.opensRepeat ? BarlineType.REPEAT_BEGIN : BarlineType.NONE,
  );
  if (startsLine) stave.addClef('percussion');
  if (bar.showsMeter) stave.addTimeSignature(formatMeter(bar.meter), startsLine ? 10 : 8);
  return stave.setEndBarType(
    bar.repeatTimes ? BarlineType.REPEAT_END : endsScore ? BarlineType.END : BarlineType.SINGLE,
  );
}

function drawLowerStaff(ink: Ink, { leftX, rightX }: DrawnBar, topY: number): Stave {
  const stave = new Stave(leftX, STAVE_Y + topY, rightX - leftX, { leftBar: false, rightBar: false });
  stave.setContext(ink).drawWithStyle();
  for (const x of [leftX, rightX]) ink.line(x + 0.5, 0, x + 0.5, topY + 41);
  return stave;
}

function stopsOf(
  bar: WrittenBar,
  fromX: number,
  toX: number,
  stretch: number,
  isWritten: boolean,
): DrawnBar['stops'] {
  const columns = isWritten ? columnsOf(bar) : [];
  const gaps = columns.map((_, index) => gapAfter(columns, index, stretch));
  let x = fromX + (columns[0]?.before ?? 0);
  // Words over a bar may have made it wider than its notes need.
  const spread = (toX - x) / gaps.reduce((sum, gap) => sum + gap, 0);
  const stops = columns.map(({ tick }, index) => ({ tick, x: (x += (gaps[index - 1] ?? 0) * spread) }));
  return [
    ...(isWritten ? stops : [{ tick: 0, x: fromX }]),
    { tick: bar.lengthTicks * (bar.restBars ?? 1), x: toX },
  ];
}

function drawSign(ink: Ink, { restBars, voices }: WrittenBar, fromX: number, toX: number): void {
  const middle = (fromX + toX - ROOM.barStart) / 2;
  if (!restBars)
    return voices.length > 0 ? ink.symbol(SIGNS.simile, middle, 20) : ink.symbol(SIGNS.wholeRest, middle, 10);
  const [left, right] = [fromX + 6, toX - ROOM.barStart - 6];
  ink.fillRect(left, 16, right - left, 8);
  for (const x of [left, right]) ink.line(x, 10, x, 30);
  ink.symbol(digitsOf(restBars, SIGNS.meterZero), middle, -13, 34);
}

function drawSticking(ink: Ink, { voices }: WrittenBar, { stops }: DrawnBar, y: number): void {
  for (const { tick, x } of stops) {
    const hands = new Set(
      chordsAt(voices, tick).flatMap(({ heads }) =>
        heads.toReversed().flatMap(({ sticking }) => sticking ?? []),
      ),
    );
    if (hands.size > 0)
      ink.words([...hands].join(''), x + HEAD_WIDTH / 2, y, {
        size: hands.size > 1 ? 10 : 12,
        anchor: 'middle',
      });
  }
}

function drawHeadings(ink: Ink, bar: WrittenBar, drawn: DrawnBar, y: number): void {
  const [headings, count] = [headingsOf(bar), repeatCountOf(bar)];
  let needed = headings.reduce((sum, { width }) => sum + width, count?.width ?? 0);
  let x = drawn.leftX + 1;
  for (const heading of headings) {
    if (heading.tick > 0) x = Math.max(x, Math.min(xAt(drawn, heading.tick), drawn.rightX - needed));
    heading.draw(ink, x, y);
    x += heading.width;
    needed -= heading.width;
  }
  count?.draw(ink, drawn.rightX - count.width + 4, y);
}

/** The last ending's bracket stays open, since the music goes on from it. */
function drawEnding(
  ink: Ink,
  { ending, repeatTimes }: WrittenBar,
  { leftX, rightX }: DrawnBar,
  y: number,
): void {
  if (!ending) return;
  const [topY, hookY] = [y - 13, y + 4];
  const [fromX, toX] = [leftX + (ending.opens ? 3 : 0), rightX - (ending.closes ? 3 : 0)];
  ink.line(
    ...(ending.opens ? [fromX, hookY] : []),
    fromX,
    topY,
    toX,
    topY,
    ...(repeatTimes ? [toX, hookY] : []),
  );
  if (ending.opens) ink.words(endingLabel(ending), fromX + 5, y + 1, { size: 13, bold: true });
}

export function drawLine({ bars, width, isFull, headingY, stickingY, lowerY, endsScore }: Line): DrawnLine {
  const [ink, stretch] = [new Ink(), stretchFor(bars, width, isFull)];
  let leftX = 0;
  const drawnBars = bars.map((bar, index): DrawnBar => {
    const startsLine = index === 0;
    const rightX = leftX + widthsOf(bar, startsLine)(stretch) - Number(index === bars.length - 1);
    const stave = staveOf(bar, leftX, rightX - leftX, startsLine, endsScore && index === bars.length - 1);
    stave.setContext(ink).drawWithStyle();
    const [fromX, toX] = [
      leftX + leadOf(bar, startsLine),
      rightX - ROOM.barEnd - (bar.repeatTimes ? ROOM.repeat : 0),
    ];
    const isWritten = showsNotes(bar, startsLine);
    const drawn: DrawnBar = { leftX, rightX, stops: stopsOf(bar, fromX, toX, stretch, isWritten), spots: [] };
    if (isWritten) {
      for (const [place, voices] of staffsOf(bar).entries()) {
        const staff = place > 0 && voices.length > 0 ? drawLowerStaff(ink, drawn, lowerY) : stave;
        for (const voice of voices)
          drawn.spots.push(
            ...drawVoice(ink, voice, { stave: staff, voices, xOf: (tick) => xAt(drawn, tick) }),
          );
      }
      drawSticking(ink, bar, drawn, stickingY);
    } else drawSign(ink, bar, fromX, toX);
    drawHeadings(ink, bar, drawn, headingY);
    drawEnding(ink, bar, drawn, headingY);
    // Numbers jump after a repeat or a long rest, so they are given there too.
    if (startsLine ? bar.number > 1 : bar.number !== (bars[index - 1]?.number ?? 0) + 1)
      ink.words(String(bar.number), leftX + Number(startsLine), -7, {
        size: 11,
        italic: true,
        anchor: startsLine ? undefined : 'middle',
      });
    leftX = rightX;
    return drawn;
  });
  return { markup: ink.markup(), bars: drawnBars };
}
