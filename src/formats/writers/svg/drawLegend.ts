import { BarlineType, Stave, StaveNote, Stem } from 'vexflow/core';
import type { Score } from '../../../music/score/Score';
import { keyOf, placeAt, RING_PX, SYMBOLS } from './drawVoice';
import { Ink } from './Ink';
import { HEAD_WIDTH, yOf } from './spacing';
import { textWidth } from './textWidth';

/** It is drawn smaller than the music. */
const SCALE = 0.8;
const LABEL_PX = 13;
const LONGEST_LABEL = 24;
const ROW = { topY: -52, height: 140, labelY: 74, gap: 20 };

/** A finished piece of a page. */
export interface Drawing {
  markup: string;
  width: number;
  topY: number;
  height: number;
}

type Entry = Score['legend'][number];

const labelOf = ({ name }: Entry): string => [...name].slice(0, LONGEST_LABEL).join('');
const widthOf = (entry: Entry): number => Math.max(30, textWidth(labelOf(entry), LABEL_PX)) + ROW.gap;

function drawRow(entries: Entry[]): string {
  const ink = new Ink();
  const stave = new Stave(
    0,
    -40,
    entries.reduce((sum, entry) => sum + widthOf(entry), 0),
  );
  stave.setBegBarType(BarlineType.NONE).setEndBarType(BarlineType.NONE).setContext(ink).drawWithStyle();
  let left = 0;
  for (const entry of entries) {
    const middle = left + widthOf(entry) / 2;
    const note = new StaveNote({
      keys: [keyOf(entry)],
      duration: '4',
      stemDirection: entry.isFoot ? Stem.DOWN : Stem.UP,
    }).setStave(stave);
    note.getStem()?.setExtension(entry.isFoot ? 58 - yOf(entry.height) - Stem.HEIGHT + 4 : -9);
    placeAt(note, middle - HEAD_WIDTH / 2);
    note.setContext(ink).drawWithStyle();
    if (entry.ring) ink.symbol(SYMBOLS[entry.ring], middle + 3, yOf(entry.height) - 30, RING_PX);
    ink.words(labelOf(entry), middle, ROW.labelY + 4, { size: LABEL_PX, anchor: 'middle' });
    left += widthOf(entry);
  }
  return ink.markup();
}

/** Each drum of the score on a staff, over its name. */
export function drawLegend({ legend }: Pick<Score, 'legend'>, width: number): Drawing[] {
  const rows: Entry[][] = [];
  let room = 0;
  for (const entry of legend) {
    if (widthOf(entry) > room) {
      rows.push([]);
      room = width / SCALE;
    }
    rows.at(-1)?.push(entry);
    room -= widthOf(entry);
  }
  return rows.map((entries) => ({
    markup: `<g transform="scale(${SCALE})">${drawRow(entries)}</g>`,
    width,
    topY: ROW.topY * SCALE,
    height: ROW.height * SCALE,
  }));
}
