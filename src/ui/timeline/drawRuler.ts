import { leadRecording } from '../../music/model/backing';
import { COMMON_TIME } from '../../music/model/create';
import type { Ticks } from '../../music/model/types';
import { barAt, barStart, spansOf } from '../../music/song/bars';
import { formatMeter, sameMeter, PPQ } from '../../music/time/meter';
import type { Scene } from './Scene';

const LEAST_NUMBER_PX = 36;
const LEAST_LINE_PX = 7;
const GAP_PX = 5;
const WEDGE_PX = 12;
const METER_PX = 26;
/** In the row of the bar numbers, more meters and tempos than this would be taken for noise. */
const MOST_AMONG_NUMBERS = 6;

interface Label {
  tick: Ticks;
  words: string;
}

/** The stretches of a row that have writing on them. */
type Taken = [leftPx: number, rightPx: number][];

/** Writes each label at its tick, or just after what is already written there, or not at all. */
function write(scene: Scene, labels: Label[], taken: Taken, baselinePx: number): void {
  const { context, xOf, widthPx } = scene;
  for (const { tick, words } of labels) {
    const atPx = Math.round(xOf(tick)) + 3;
    if (atPx < 0 || atPx > widthPx) continue;
    let leftPx = atPx;
    for (const [from, to] of taken) if (Math.abs(from - leftPx) < 1) leftPx = to;
    if (taken.some(([from, to]) => leftPx + GAP_PX >= from && leftPx < to)) continue;
    const rightPx = leftPx + context.measureText(words).width + GAP_PX;
    if (taken.some(([from]) => from > leftPx && from < rightPx)) continue;
    context.fillText(words, leftPx, baselinePx);
    taken.push([leftPx, rightPx]);
  }
}

/** Numbers on every bar, or on every 2nd, 4th, 8th… counted from bar 1, so that they fall where phrases do. */
function drawBars(scene: Scene, taken: Taken): void {
  const { context, project, spans, rulerPx, pxPerTick, xOf, colours } = scene;
  const [first, last] = [barAt(project, scene.fromTick), barAt(project, scene.toTick)];
  const barPx = ((barStart(project, last + 1) - barStart(project, first)) * pxPerTick) / (last - first + 1);
  if (spans.length === 0 || !(barPx > 0)) return;
  const strideFor = (leastPx: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(leastPx / barPx)));
  const [lineStride, numberStride] = [strideFor(LEAST_LINE_PX), strideFor(LEAST_NUMBER_PX)];
  const numbers: Label[] = [];
  context.fillStyle = colours.edge;
  for (
    let bar = 1 + Math.floor(Math.max(0, first - 1) / lineStride) * lineStride;
    bar <= last;
    bar += lineStride
  ) {
    const tick = barStart(project, bar);
    const numbered = (bar - 1) % numberStride === 0;
    const linePx = numbered ? rulerPx - 4 : 4;
    context.fillRect(Math.round(xOf(tick)), rulerPx - linePx, 1, linePx);
    if (numbered) numbers.push({ tick, words: `${bar}` });
  }
  context.fillStyle = colours.muted;
  write(scene, numbers, taken, rulerPx - 6);
}

/** A name that starts out of view stays at the left edge. */
function names({ project, fromTick, toTick }: Scene): Label[] {
  const held = project.parts.findLast(({ tick }) => tick < fromTick);
  const inView = project.parts.filter(({ tick }) => tick >= fromTick && tick < toTick);
  return [...inView, ...(held ? [{ ...held, tick: fromTick }] : [])].map(({ tick, name }) => ({
    tick,
    words: name,
  }));
}

/** Where changes crowd, the unusual meter is the one to name, and dots say that others follow it. */
function meters({ project, spans, pxPerTick }: Scene): Label[] {
  const all = spansOf(project);
  const changes = spans.filter(({ pattern, section }) => {
    const before = all[(section?.index ?? 0) - 1];
    return !before || !sameMeter(before.pattern.meter, pattern.meter);
  });
  const isCrowded = (index: number): boolean =>
    ((changes[index + 1]?.startTick ?? Infinity) - (changes[index]?.startTick ?? 0)) * pxPerTick < METER_PX;
  return changes.flatMap(({ pattern: { meter }, startTick }, index) => {
    if (isCrowded(index) && sameMeter(meter, COMMON_TIME)) return [];
    const dots = isCrowded(index) || isCrowded(index + 1) ? '…' : '';
    return [{ tick: startTick, words: formatMeter(meter) + dots }];
  });
}

function tempos({ project }: Scene): Label[] {
  const marks = project.tempos;
  const all = marks[0]?.tick === 0 && !marks[0].rampTicks ? marks : [{ tick: 0, bpm: project.bpm }, ...marks];
  // A recording's first beat is stretched to start at 0:00, which is no tempo of the music.
  const shown = all.slice(leadRecording(project) && (all[1]?.tick ?? Infinity) <= 1.5 * PPQ ? 1 : 0);
  return shown.flatMap(({ tick, bpm, rampTicks }, index) => {
    const before = shown[index - 1]?.bpm;
    const sign = !rampTicks || before === undefined ? '' : bpm > before ? '↗' : '↘';
    return bpm === before ? [] : [{ tick, words: `${sign}${Number(bpm.toFixed(1))} BPM` }];
  });
}

/** A wedge under each ramp's words, as long as the ramp. */
function drawRamps({ context, project, xOf, blocksPx, colours }: Scene): void {
  const marks = project.tempos;
  context.beginPath();
  for (const [index, { tick, bpm, rampTicks }] of marks.entries()) {
    if (!rampTicks) continue;
    const [fromPx, toPx] = [xOf(tick), xOf(Math.min(tick + rampTicks, marks[index + 1]?.tick ?? Infinity))];
    context.moveTo(fromPx, blocksPx);
    context.lineTo(toPx, blocksPx);
    context.lineTo(bpm > (marks[index - 1]?.bpm ?? project.bpm) ? toPx : fromPx, blocksPx - WEDGE_PX);
  }
  context.fillStyle = colours.accent;
  context.globalAlpha = 0.3;
  context.fill();
  context.globalAlpha = 1;
}

/** Bar numbers, and the names, meters and tempos above the blocks. With one row for all, names go on the blocks. */
export function drawRuler(scene: Scene): void {
  const { context, rulerPx, blocksPx, colours, fontFamily } = scene;
  const numbersRow: Taken = [];
  const marksRow: Taken = blocksPx > rulerPx ? [] : numbersRow;
  const baselinePx = blocksPx > rulerPx ? blocksPx - 4 : rulerPx - 6;
  context.font = `11px ${fontFamily}`;
  drawBars(scene, numbersRow);
  drawRamps(scene);
  if (marksRow !== numbersRow) {
    context.font = `650 11px ${fontFamily}`;
    context.fillStyle = colours.text;
    write(scene, names(scene), marksRow, baselinePx);
  }
  context.font = `10px ${fontFamily}`;
  context.fillStyle = colours.accent;
  const inView = ({ tick }: Label): boolean => tick >= scene.fromTick && tick < scene.toTick;
  const changes = [...meters(scene), ...tempos(scene)].filter(inView).sort((a, b) => a.tick - b.tick);
  if (marksRow !== numbersRow || changes.length <= MOST_AMONG_NUMBERS)
    write(scene, changes, marksRow, baselinePx);
}
