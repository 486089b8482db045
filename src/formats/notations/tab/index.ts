import { arrange } from '../../arrange/arrange';
import { TextError } from '../../text/TextError';
import type { Notation, Reading, ReadOptions } from '../../types';
import { listed } from '../../words';
import { layOut, type Block } from './blocks';
import { assignDrums } from './labels';
import { parseRow } from './lines';
import { bracketsIn, meterIn, playsIn, sectionIn, tempoIn, titleIn, type Repeat } from './prose';
import { segmentsOf, TabReader, type Measure } from './TabReader';

/** The lines that hang on the end of a block, before any blank line or heading. */
function trailing(lines: Block['above']): Block['above'] {
  const end = lines.findIndex(({ text }) => text.trim() === '' || sectionIn(text));
  return end < 0 ? [] : lines.slice(0, end);
}

function withRepeats(reader: TabReader, measures: Measure[], repeats: Repeat[]): Measure[] {
  const played: Measure[][] = [];
  let expanded = 0;
  for (let index = 0; index < measures.length;) {
    const { last = index, plays = 1 } = repeats.find(({ first }) => first === index) ?? {};
    const part = measures.slice(index, last + 1);
    reader.allow(part, plays, expanded);
    expanded += part.length * plays;
    played.push(Array.from({ length: Math.max(1, plays) }, () => part).flat());
    index = last + 1;
  }
  return played.flat();
}

function read(text: string, options: ReadOptions): Reading {
  const { blocks, below, fretted } = layOut(text);
  const prose = [...blocks.flatMap(({ above }) => above), ...below].map((line) => line.text);
  const drums = assignDrums(blocks, prose);
  const reader = new TabReader(
    prose.map(titleIn).find(Boolean) ?? options.name ?? 'Untitled',
    blocks,
    drums.notes,
  );
  const { performance } = reader;

  // A heading's repeat covers every block up to the next heading.
  let section: { measures: Measure[][]; plays: number } = { measures: [], plays: 1 };
  const finishSection = (): void => reader.play(section.measures.flat(), section.plays - 1);
  for (const [index, block] of blocks.entries()) {
    const segments = segmentsOf(block);
    const taken = index > 0 ? trailing(block.above).filter((line) => playsIn(line.text)) : [];
    const lines = block.above.filter((line) => !taken.includes(line)).map((line) => line.text);
    const heading = lines.findLast(sectionIn);
    if (heading !== undefined) {
      finishSection();
      section = { measures: [], plays: Math.max(1, playsIn(heading) ?? 1) };
      performance.markers.push({ tick: reader.tick, name: sectionIn(heading) ?? '' });
    }
    const bpm = lines.map(tempoIn).findLast(Boolean);
    if (bpm) performance.tempos.push({ tick: performance.tempos.length === 0 ? 0 : reader.tick, bpm });
    const meter = lines.map(meterIn).findLast(Boolean);
    if (meter) reader.stateMeter(meter);

    const after = trailing(blocks[index + 1]?.above ?? [...below, { line: 0, text: '' }]).map(
      (line) => line.text,
    );
    const near = [...lines.filter((line) => line.trim() && line !== heading).slice(-2), ...after];
    const brackets = near.flatMap((line) => bracketsIn(line, segments) ?? []);
    const said =
      [...near.filter((line) => !bracketsIn(line, segments)), ...block.rows.map(({ comment }) => comment)]
        .map(playsIn)
        .find(Boolean) ?? 1;
    const measures = withRepeats(reader, reader.measuresOf(block), brackets);
    // "Verse x4" over a block that itself says "x4" is one instruction given twice.
    if (
      section.measures.length === 0 &&
      [said, ...brackets.map(({ plays }) => plays)].includes(section.plays)
    )
      section.plays = 1;
    reader.play(measures, said);
    section.measures.push(Array.from({ length: said }, () => measures).flat());
  }
  finishSection();

  if (performance.notes.length === 0) {
    const what =
      fretted.length > 0
        ? 'drum rows, but this is a tab for guitar or bass'
        : 'rows of a drum tab with hits in them, such as HH|x-x-x-x-|';
    throw new TextError({ line: fretted[0] ?? blocks[0]?.rows[0]?.line ?? 1, column: 1 }, `expected ${what}`);
  }
  const lateTempo =
    performance.tempos.length === 0 ? below.map((line) => tempoIn(line.text)).find(Boolean) : undefined;
  if (lateTempo) performance.tempos.push({ tick: 0, bpm: lateTempo });
  const reading = arrange({ ...performance, drumNames: drums.names });
  reading.summary.push(
    ...reader.assumptions,
    ...(performance.tempos.length === 0 ? ['No tempo is given, so 120 BPM was assumed.'] : []),
  );
  const skipped = [...blocks.flatMap(({ above }) => above), ...below].filter(
    (line) => /-[xo]-.*-[xo]-/i.test(line.text) && /[-xo]{12}/i.test(line.text),
  );
  const doubts: [string, string[]][] = [
    ['Unknown labels were given percussion sounds', drums.unknown],
    ['Unknown marks were read as plain hits', [...reader.unknownMarks]],
    ['Rows not as long as the others in their block, at line', [...reader.unevenLines].map(String)],
    ['Lines that look like rows but could not be read, at line', skipped.map(({ line }) => String(line))],
    ['Guitar or bass tab was left out, at line', fretted.map(String)],
  ];
  reading.warnings.push(
    ...doubts
      .filter(([, items]) => items.length > 0)
      .map(([what, items]) => `${what}${what.endsWith('line') ? '' : ':'} ${listed(items)}.`),
  );
  return reading;
}

export const notation: Notation = {
  recognise: (text) =>
    text.split('\n', 2000).some((line) => parseRow(line, 0)?.label && /[-xo]{4}/i.test(line)) ? 0.7 : 0,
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
