import { generalMidiArticulation } from '../../../music/maps/drumArticulation';
import { GENERAL_MIDI_DRUMS } from '../../../music/model/generalMidi';
import type { TempoMark } from '../../../music/model/types';
import type { Bar, Head, Score } from '../../../music/score/Score';
import { barsWarning, barsWith, swingWords } from '../../../music/score/words';
import { formatMeter, sameMeter } from '../../../music/time/meter';
import { REPEAT } from '../../form/plays';
import { metersIn, sectionIn, tempoIn } from '../../importers/tab/prose';
import { listed } from '../../words';
import { generalMidiKey } from '../musicxml/Instruments';
import { cellsOf, type TabBar } from './cellsOf';

const [CLOSED_HAT, OPEN_HAT] = [42, 46];
const MOST_NAME_LENGTH = 40;
const MOST_IN_LINE = { bars: 4, cells: 96 };
// prettier-ignore
const LABELS: Record<number, string> = {
  49: 'CC', 57: 'C2', 52: 'CH', 55: 'SP', 51: 'RD', 59: 'R2', 53: 'RB', 46: 'OH', 42: 'HH', 44: 'HF', 50: 'T1', 47: 'T2',
  45: 'T3', 43: 'FT', 41: 'F2', 39: 'CP', 37: 'RS', 38: 'SD', 40: 'S2', 36: 'BD', 35: 'B2', 54: 'TB', 56: 'CB',
};
const ROW_ORDER = GENERAL_MIDI_DRUMS.map(({ note }) => note);

type Part = TabBar & { bar: Bar };

function labelOf(key: number): string {
  return LABELS[key] ?? GENERAL_MIDI_DRUMS.find(({ note }) => note === key)?.name ?? `Note ${key}`;
}

function markOf(head: Head, rowKey: number): string {
  const { family } = generalMidiArticulation(rowKey);
  const isOpen = generalMidiKey(head) === OPEN_HAT;
  const plain = isOpen || ['kick', 'tom'].includes(family) || [38, 40].includes(rowKey) ? 'o' : 'x';
  if (head.choked) return '#';
  if (head.mark === 'ghost' && !isOpen) return 'g';
  const mark = head.graces > 0 && !isOpen ? 'f' : plain;
  return head.mark === 'accent' ? mark.toUpperCase() : mark;
}

/** The rows of some bars, then their sticking and their count. */
function blockOf(parts: Part[]): string[] {
  const cells = parts.flatMap((part) => part.cells);
  // An open hat is an `o` on the hat's row, unless both are struck at once.
  const sharesHat = !cells.some((heads) =>
    [CLOSED_HAT, OPEN_HAT].every((key) => heads.some((head) => generalMidiKey(head) === key)),
  );
  const rowOf = (head: Head): number =>
    sharesHat && generalMidiKey(head) === OPEN_HAT ? CLOSED_HAT : generalMidiKey(head);
  const used = [...new Set(cells.flat().map(rowOf))].sort(
    (a, b) => ROW_ORDER.indexOf(a) - ROW_ORDER.indexOf(b),
  );
  const keys = used.length > 0 ? used : [36];
  const width = Math.max(...keys.map((key) => labelOf(key).length));
  const row = (label: string, print: (part: Part) => string): string =>
    `${label.padEnd(width)}|${parts.map(print).join('|')}|`;
  const marks = (pick: (heads: Head[]) => string) => (part: Part) => part.cells.map(pick).join('');
  const strokeOn = (key: number) => (heads: Head[]) =>
    heads.filter((head) => rowOf(head) === key).map((head) => markOf(head, key))[0] ?? '-';
  const hands = marks((heads) => heads.findLast(({ sticking }) => sticking)?.sticking ?? ' ');
  return [
    ...keys.map((key) => row(labelOf(key), marks(strokeOn(key)))),
    ...(cells.flat().some(({ sticking }) => sticking) ? [row('', hands)] : []),
    row('', ({ count }) => count),
  ];
}

/** Words that a reader would take for a repeat, a tempo or a meter must not stand in a tab as they are. */
function harmless(text: string): string {
  const plain = text.replace(/[\s|[\]]+/g, ' ').trim();
  const misleads =
    plain.search(REPEAT) >= 0 || tempoIn(plain) !== undefined || metersIn(`time ${plain}`).length > 0;
  return misleads
    ? plain
        .replace(/\d+\/\d+|\bx ?\d+|\d+ ?x\b|\d+|\b(times|twice)\b/gi, '')
        .replace(/ +/g, ' ')
        .trim()
    : plain;
}

/** A part's name as a heading that the reader takes for a name and no more. Empty if nothing is left of it. */
function headingOf(name: string): string {
  const plain = harmless(name);
  return (
    sectionIn(`[${plain}]`) ??
    sectionIn(
      `[${plain
        .replace(/^repeat( of)?\b/i, '')
        .slice(0, MOST_NAME_LENGTH)
        .trim()}]`,
    ) ??
    ''
  );
}

function linesOver({ bar, meter }: Part, before: Part | undefined): string[] {
  // A tab states a tempo only between its lines, so one in mid-bar waits for the next bar.
  const waiting = before?.bar.tempos.findLast(({ tick }) => tick > 0);
  const [name, bpm] = [headingOf(bar.name), (bar.tempos.find(({ tick }) => tick === 0) ?? waiting)?.bpm];
  return [
    ...(name ? [`[${name}]`] : []),
    ...(bpm ? [`Tempo: ${+bpm.toFixed(2)} BPM`] : []),
    ...(before && sameMeter(before.meter, meter) ? [] : [`Time: ${formatMeter(meter)}`]),
    ...(bar.swing ? [`Feel: ${swingWords(bar.swing).toLowerCase()}`] : []),
  ];
}

/** A plain drum tab, which the tab reader reads back. A line of bars that comes again is written once, with a count. */
export function writeTab({ title, playedBars }: Score): string {
  const parts = playedBars.map((bar) => ({ ...cellsOf(bar), bar }));
  const lines: { over: string[]; parts: Part[] }[] = [];
  for (const [index, part] of parts.entries()) {
    const [over, last] = [linesOver(part, parts[index - 1]), lines.at(-1)];
    const cellCount =
      last?.parts.reduce((sum, { cells }) => sum + cells.length, part.cells.length) ?? Infinity;
    if (last && over.length === 0 && last.parts.length < MOST_IN_LINE.bars && cellCount <= MOST_IN_LINE.cells)
      last.parts.push(part);
    else lines.push({ over, parts: [part] });
  }
  const blocks: { over: string[]; rows: string[]; times: number }[] = [];
  for (const { over, parts: inLine } of lines) {
    const [rows, last] = [blockOf(inLine), blocks.at(-1)];
    if (over.length === 0 && last?.rows.join() === rows.join()) last.times++;
    else blocks.push({ over, rows, times: 1 });
  }
  const texts = blocks.map(({ over, rows: [first, ...rest], times }) =>
    [...over, times > 1 ? `${first} x${times}` : first, ...rest].join('\n'),
  );
  return `${[`Title: ${harmless(title)}`, ...texts].join('\n\n')}\n`;
}

function renamed(from: string, to: string): string[] {
  return from === to ? [] : [to ? `“${from}” is written “${to}”` : `“${from}” is left out`];
}

/** An open hat's row has no mark for a ghost or a flam, and no mark is both a ghost and a flam. */
function losesMark(head: Head): boolean {
  const { mark, graces, choked } = head;
  const count = Number(mark === 'ghost') + Number(graces > 0);
  return choked ? count > 0 || mark === 'accent' : count > Number(generalMidiKey(head) !== OPEN_HAT);
}

function warnings({ title, playedBars: bars }: Score): string[] {
  const names = [
    ...renamed(title, harmless(title)),
    ...bars.flatMap(({ name }) => renamed(name, headingOf(name))),
  ];
  const tabs = bars.map((bar) => ({ ...bar, ...cellsOf(bar), wasRounded: bar.isRounded }));
  const hasTempo = (test: (mark: TempoMark) => unknown): Bar[] =>
    bars.filter(({ tempos }) => tempos.some(test));
  return [
    ...(names.length > 0 ? [`A tab cannot hold every name as it is: ${listed([...new Set(names)])}.`] : []),
    ...barsWarning(
      'A tempo inside a bar moves to the next bar line',
      hasTempo(({ tick }) => tick > 0),
    ),
    ...barsWarning(
      'A gradual change of tempo jumps',
      hasTempo(({ rampTicks }) => rampTicks),
    ),
    ...barsWarning(
      'Swing is only a word, and its amount is lost',
      bars.filter(({ swing }) => swing && swing.percent !== 50),
    ),
    ...barsWarning(
      'Rounded to 16 cells in a beat',
      tabs.filter(({ isRounded, wasRounded }) => isRounded && !wasRounded),
    ),
    ...barsWarning(
      'Drags are written as flams',
      barsWith(bars, ({ graces }) => graces > 1),
    ),
    ...barsWarning(
      'Half-open hats are written as open or closed',
      barsWith(bars, ({ ring }) => ring === 'half'),
    ),
    ...barsWarning(
      'A cell holds one mark, so an accent, a ghost note or a flam is lost',
      barsWith(bars, losesMark),
    ),
    ...barsWarning(
      'Drums of one kind that strike together are written as one',
      tabs.filter(({ cells }) =>
        cells.some((heads) => new Set(heads.map(generalMidiKey)).size < heads.length),
      ),
    ),
  ];
}

export const tab = { write: writeTab, warnings };
