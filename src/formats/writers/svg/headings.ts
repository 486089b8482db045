import type { WrittenBar } from '../../../music/score/Score';
import { metronomeMark, swingWords } from '../../../music/score/words';
import type { Ink, TextStyle } from './Ink';
import { textWidth } from './textWidth';

const QUARTER = '\uECA5';
const DOT = '\uE1E7';
const GAP = 12;
const BOX_PADDING = 5;
const LONGEST_NAME = 32;
const STYLES = {
  name: { size: 14, bold: true },
  words: { size: 13, bold: true },
  ramp: { size: 13, italic: true },
};

/** One thing in the row over a bar. */
export interface Heading {
  width: number;
  /** In the bar. It stands there or, if that is taken, as soon after as it can. */
  tick: number;
  draw(ink: Ink, x: number, y: number): void;
}

function plain(text: string, style: TextStyle, tick = 0): Heading {
  return {
    tick,
    width: textWidth(text, style.size, style.bold) + GAP / 2,
    draw: (ink, x, y) => ink.words(text, x, y, style),
  };
}

export function shownName(name: string): string {
  return [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

function boxed(name: string): Heading {
  const text = shownName(name);
  const width = textWidth(text, STYLES.name.size, true) + 2 * BOX_PADDING;
  return {
    tick: 0,
    width: width + GAP,
    draw(ink, x, y) {
      ink.line(x, y + 5, x, y - 15, x + width, y - 15, x + width, y + 5, x - 0.5, y + 5);
      ink.words(text, x + width / 2, y, { ...STYLES.name, anchor: 'middle' });
    },
  };
}

function tempo({ dotted, perMinute }: ReturnType<typeof metronomeMark>, tick: number): Heading {
  const [text, noteWidth] = [`= ${perMinute}`, dotted ? 17 : 12];
  return {
    tick,
    width: noteWidth + textWidth(text, STYLES.words.size, true) + GAP,
    draw(ink, x, y) {
      ink.symbol(QUARTER, x + 4, y - 2, 22);
      if (dotted) ink.symbol(DOT, x + 12, y - 2, 28);
      ink.words(text, x + noteWidth, y, STYLES.words);
    },
  };
}

/** A bar's section name, tempos, swing and grouping, from left to right. */
export function headingsOf({ name, tempos, swing, meter, showsMeter }: WrittenBar): Heading[] {
  const headings = [
    ...(name ? [boxed(name)] : []),
    ...tempos.flatMap((mark) => [
      ...(mark.rampTicks ? [plain('gradually to', STYLES.ramp, mark.tick)] : []),
      tempo(metronomeMark(mark, meter), mark.tick),
    ]),
    ...(swing ? [plain(swingWords(swing), STYLES.words)] : []),
    ...(showsMeter && meter.groups ? [plain(`(${meter.groups.join('+')})`, STYLES.words)] : []),
  ];
  return headings.sort((a, b) => a.tick - b.tick);
}

/** It stands over the end of the bar. Twice needs no saying, and endings say it by their numbers. */
export function repeatCountOf({ repeatTimes = 0, ending }: WrittenBar): Heading | undefined {
  return repeatTimes > 2 && !ending ? plain(`${repeatTimes} times`, STYLES.words) : undefined;
}
