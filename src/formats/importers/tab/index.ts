import { MAX_NOTES } from '../../../music/model/limits';
import { arrange } from '../../arrange/arrange';
import { positionAt, TextError } from '../../scanning/TextError';
import type { Notation, Reading, ReadOptions } from '../types';
import { counted, listed } from '../../words';
import { layOut } from './blocks';
import { marksEnding } from './endings';
import { assignDrums } from './labels';
import { titleIn } from './prose';
import { parseRow } from './rows';
import { proseOf, SongForm } from './SongForm';
import { TabReader } from './TabReader';

/** A quick count, so that a huge tab is refused before it is laid out. */
function refuseIfHuge(text: string): void {
  const strokes = /[xo](?=[-xo|])/gi;
  for (let count = 1; strokes.test(text); count++) {
    if (count > MAX_NOTES)
      throw new TextError(
        positionAt(text, strokes.lastIndex - 1),
        `expected at most ${counted(MAX_NOTES, 'note')}`,
      );
  }
}

function read(text: string, options: ReadOptions): Reading {
  refuseIfHuge(text);
  const { blocks, below, fretted } = layOut(text);
  const lines = [...blocks.flatMap(({ above }) => above), ...below];
  const prose = lines.map(proseOf);
  const drums = assignDrums(blocks, prose);
  const reader = new TabReader(
    prose.map(titleIn).find(Boolean) ?? options.name ?? 'Untitled',
    blocks,
    drums.notes,
  );
  const form = new SongForm(reader);
  for (const [index, block] of blocks.entries())
    form.addBlock(block, blocks[index + 1]?.above ?? below, index === blocks.length - 1);
  form.finish(below);

  const { performance } = reader;
  if (performance.notes.length === 0) {
    const what =
      fretted.length > 0
        ? 'drum rows, but this is a tab for guitar or bass'
        : 'rows of a drum tab with hits in them, such as HH|x-x-x-x-|';
    throw new TextError({ line: fretted[0] ?? blocks[0]?.rows[0]?.line ?? 1, column: 1 }, `expected ${what}`);
  }
  const reading = arrange({ ...performance, drumNames: drums.names });
  reading.summary.push(
    ...reader.assumptions,
    ...(performance.tempos[0]?.tick === 0 ? [] : ['No opening tempo is given, so 120 BPM was assumed.']),
  );
  const skipped = lines.filter(
    (line) =>
      /[-xo]{8}/i.test(line.text) &&
      /(?<![\w ])[xo][-xo]{3}|[-xo]{3}[xo](?![\w ])/i.test(line.text.replace(/\dx|x\d/gi, '')),
  );
  const doubts: [string, (string | number)[]][] = [
    ['Unknown labels were given percussion sounds:', drums.unknown],
    ['Unknown marks were read as plain hits:', [...reader.unknownMarks]],
    ['Rows are not as long as the others in their block, at line', [...reader.unevenLines]],
    ['Bars with fewer cells than most were stretched to a full bar, at line', [...reader.stretchedLines]],
    ['Lines look like rows but could not be read, at line', skipped.map(({ line }) => line)],
    ['Repeats could not be followed, at line', form.unfollowed],
    [
      'First and second endings were played one after the other, at line',
      lines
        .filter(({ text, line }) => marksEnding(text) && !form.followedEndings.has(line))
        .map(({ line }) => line),
    ],
    ['Guitar or bass tab was left out, at line', fretted],
  ];
  for (const [what, items] of doubts)
    if (items.length > 0) reading.warnings.push(`${what} ${listed(items.map(String))}.`);
  return reading;
}

export const notation: Notation = {
  recognise: (text) =>
    text.split('\n', 2000).some((line) => /[-xo]{4}/i.test(line) && parseRow(line.slice(0, 400), 0)?.label)
      ? 0.7
      : 0,
  read,
  example: `Title: Garage groove
Tempo: 104 BPM

Verse
  |-------x3-------|
C |----------------|----------------|
HH|x-x-x-x-x-x-x-o-|x-x-x-x---------|
T1|----------------|----------oo----|
S |----O--g-g--O---|----O---f---oo--|
FT|----------------|--------------oo|
B |o--o----o-o-----|o--o----o-------|
  |1e+a2e+a3e+a4e+a|1e+a2e+a3e+a4e+a|
`,
};
