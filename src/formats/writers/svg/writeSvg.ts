import type { Score } from '../../../music/score/Score';
import { listed } from '../../words';
import { tag, textTag } from '../markup';
import { drawLegend, type Drawing } from './drawLegend';
import { drawLine } from './drawLine';
import { shownName } from './headings';
import { Ink } from './Ink';
import { glyphDefinitions } from './outlines';
import { layOut } from './layOut';
import { FONT_FAMILY, textWidth } from './textWidth';

/** Across the 182 mm between the margins of A4, this makes a staff 6.5 mm high. */
const PAPER_WIDTH = 1120;
const MARGIN = 40;
const TITLE = { size: 28, height: 56 };

function drawTitle(title: string): Drawing {
  const ink = new Ink();
  const size = Math.min(TITLE.size, PAPER_WIDTH / textWidth(title, 1, true));
  ink.words(title, PAPER_WIDTH / 2, TITLE.size, { size, bold: true, anchor: 'middle' });
  return { markup: ink.markup(), width: PAPER_WIDTH, topY: 0, height: TITLE.height };
}

/** The title, the lines and the legend, at the width of a sheet of paper. A page may break between any two. */
export function paperDrawings(score: Score): Drawing[] {
  const lines = layOut(score, PAPER_WIDTH).map((line) => ({ ...line, markup: drawLine(line).markup }));
  return [drawTitle(score.title), ...lines, ...drawLegend(score, PAPER_WIDTH)];
}

/** The whole score as one picture, black on white. */
export function writeSvg(score: Score): string {
  let y = MARGIN;
  const groups = paperDrawings(score).map(({ markup, width, topY, height }) => {
    const scale = PAPER_WIDTH / width;
    const group = tag(
      'g',
      { transform: `translate(${MARGIN} ${(y - topY * scale).toFixed(1)})scale(${+scale.toFixed(4)})` },
      markup,
    );
    y += height * scale + 8;
    return `${group}\n`;
  });
  const [width, height] = [PAPER_WIDTH + 2 * MARGIN, Math.ceil(y + MARGIN)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: '#000',
    'font-family': FONT_FAMILY,
  };
  const paper = tag('rect', { width, height, fill: '#fff' });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', attributes, textTag('title', score.title), glyphDefinitions(), paper, '\n', ...groups)}\n`;
}

function warnings({ bars }: Score): string[] {
  const cut = [...new Set(bars.map(({ name }) => name))].filter((name) => shownName(name) !== name);
  return cut.length > 0 ? [`Too long to print whole: ${listed(cut.map((name) => `“${name}”`))}.`] : [];
}

export const svg = { write: writeSvg, warnings };
