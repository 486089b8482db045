import { MAX_NOTES } from '../../../music/model/limits';
import { arrange } from '../../arrange/arrange';
import { MAX_PLAYED_BARS } from '../../form/playOrder';
import { positionAt, TextError } from '../../scanning/TextError';
import type { Notation, Reading, ReadOptions } from '../types';
import { counted, listed } from '../../words';
import { mistakeIfOurs } from '../stickwork/signs';
import { accountFor } from './accountFor';
import { frettedIn, layOut, proseOf } from './blocks';
import { Doubts } from './Doubts';
import { assignDrums } from './assignDrums';
import { measuresOf } from './measuresOf';
import { playOut } from './playOut';
import { titleIn } from './prose';
import { parseRow } from './rows';
import { SongReader } from './SongReader';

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
  // The first drum's rows hold no more bars than the whole tab does.
  let [bars, label]: [number, string?] = [0];
  for (const { 0: row, 1: own, index } of text.matchAll(/^(\w{1,4}) {0,4}\|[-xo]{4}.*/gim)) {
    bars += own === (label ??= own) ? (row.match(/\|[-xo]{4}/gi)?.length ?? 0) : 0;
    if (bars > MAX_PLAYED_BARS)
      throw new TextError(positionAt(text, index), `expected at most ${counted(MAX_PLAYED_BARS, 'bar')}`);
  }
}

function read(text: string, options: ReadOptions): Reading {
  refuseIfHuge(text);
  const layout = layOut(text);
  const { blocks, below } = layout;
  const fretted = layout.fretted.map(({ first }) => first);
  const prose = [...blocks.flatMap(({ above }) => above), ...below].map(proseOf);
  const drums = assignDrums(blocks, prose);
  const { song } = new SongReader(layout);
  const found = new Doubts();
  const name = prose.map(titleIn).find(Boolean) ?? options.name ?? 'Untitled';
  const performance = playOut(song, measuresOf(song.bars, drums.notes, found), name);
  if (performance.notes.length === 0) {
    const what =
      fretted.length > 0
        ? 'drum rows, but this is a tab for guitar or bass'
        : 'rows of a drum tab with hits in them, such as HH|x-x-x-x-|';
    throw new TextError({ line: fretted[0] ?? blocks[0]?.rows[0]?.line ?? 1, column: 1 }, `expected ${what}`);
  }
  const reading = arrange({ ...performance, drumNames: drums.names });
  reading.summary.push(
    ...found.assumptions,
    ...(performance.tempos[0]?.tick === 0 ? [] : ['No opening tempo is given, so 120 BPM was assumed.']),
  );
  const { marks, unused, guessed } = accountFor(layout, song);
  const doubts: [string, (string | number)[]][] = [
    ['Unknown labels were given percussion sounds:', drums.unknown],
    ['Unknown marks were read as plain hits:', [...found.unknownMarks]],
    ['Rows are not as long as the others in their block, at line', [...found.unevenLines]],
    ['Bars with more or fewer cells than most were fitted to one bar, at line', [...found.stretchedLines]],
    ['Lines look like rows but could not be read, at line', unused.music],
    ['Repeats could not be followed, at line', [...unused.repeat, ...found.orphanLines]],
    ['Words about the parts, their order or how to play them were not followed, at line', unused.prose],
    ['Words were followed by a guess, or only in part, at line', guessed],
    ['Parts have no bars and were left out, at line', [...song.emptyLines]],
    ['First and second endings were played one after the other, at line', unused.ending],
    ['Guitar or bass tab was left out, at line', fretted],
  ];
  for (const [what, items] of doubts)
    if (items.length > 0) reading.warnings.push(`${what} ${listed(items.map(String))}.`);
  const mistake = options.from === undefined && mistakeIfOurs(text);
  if (mistake)
    reading.warnings.unshift(
      `This was read as a drum tab. If it is Stickwork text, it has a mistake at ${mistake}.`,
    );
  return { ...reading, marks };
}

export const notation: Notation = {
  recognise(text) {
    const lines = text.split('\n', 2000).map((line) => line.slice(0, 400));
    const isRow = (line: string): boolean => {
      const row = parseRow(line, 0);
      return Boolean(row?.spaced || (row?.label && /[-xo]{4}/i.test(line)));
    };
    return lines.some(isRow) || frettedIn(lines).length > 0 ? 0.7 : 0;
  },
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
