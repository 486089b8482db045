import type { Block, Line } from './blocks';
import { withEndings } from './endings';
import { metersIn, referenceIn, restBarsIn, sectionIn, tempoIn } from './prose';
import { bracketsIn, isBracket, playsIn, type Repeat } from './repeats';
import type { Segment } from './rows';
import { segmentsOf, type Measure, type TabReader } from './TabReader';

/** Instructions are short. Only brackets and meters, which stand over their bars, may run on. */
const LONGEST_PROSE = 200;

export function proseOf({ text }: Line): string {
  return text.trimStart().slice(0, LONGEST_PROSE);
}

function signRepeats(segments: Segment[], plays: number): Repeat[] {
  let first = 0;
  return segments.flatMap(({ opens, closes }, index) => {
    if (opens) first = index;
    return closes ? [{ first, last: index, plays }] : [];
  });
}

/** Follows the words between a tab's blocks: headings, repeats, rests, tempos, meters, and references to earlier parts. */
export class SongForm {
  /** Lines that ask for a repeat which could not be followed. */
  readonly unfollowed: number[] = [];
  /** Lines whose first and second endings were played as such. */
  readonly followedEndings = new Set<number>();
  private readonly parts = new Map<string, Measure[][]>();
  private section = { measures: [] as Measure[][], plays: 1 };
  /** The block just played, which a "repeat 4x" under it speaks of. */
  private last: Measure[] | undefined;

  constructor(private readonly reader: TabReader) {}

  /** `below` is the text between this block and the next, or the end. */
  addBlock(block: Block, below: Line[], isLast: boolean): void {
    const segments = segmentsOf(block);
    const leading = this.readGap(block.above);
    // A bracket under a block is that block's, unless it also touches the next.
    const blank = below.findIndex(({ text }) => text.trim() === '');
    const under = blank >= 0 ? below.slice(0, blank) : isLast ? below : [];
    const brackets = [...leading, ...under]
      .filter(({ text }) => isBracket(text))
      .flatMap(({ text }) => bracketsIn(text, segments));
    const remarks = [
      ...leading.filter(({ text }) => !isBracket(text)).map(proseOf),
      ...block.rows.map(({ comment }) => comment),
      block.count?.comment ?? '',
    ];
    const said = remarks.map(playsIn).find(Boolean);
    const signs = signRepeats(segments, said ?? 2);
    const stated = [
      ...brackets,
      ...(signs.length > 0 ? signs : said ? [{ first: 0, last: segments.length - 1, plays: said }] : []),
    ];
    const repeats = this.followEndings(stated, leading, segments);

    const meters =
      leading.map(({ text }) => metersIn(text.slice(0, 5000))).find((found) => found.length > 1) ?? [];
    const measures = this.expand(this.reader.measuresOf(block, meters), repeats);
    // "Verse x4" over a block that itself says "x4" is one instruction given twice.
    if (this.section.measures.length === 0 && repeats.some(({ plays }) => plays === this.section.plays))
      this.section.plays = 1;
    this.play(measures, 1);
    this.last = measures;
  }

  finish(below: Line[]): void {
    this.readGap([...below, { line: 0, text: '' }]);
    this.closeSection();
  }

  private followEndings(repeats: Repeat[], leading: Line[], segments: Segment[]): Repeat[] {
    for (const { text, line } of leading) {
      const followed = withEndings(repeats, text, segments);
      if (!followed) continue;
      this.followedEndings.add(line);
      return followed;
    }
    return repeats;
  }

  private play(measures: Measure[], plays: number): void {
    this.reader.play(measures, plays);
    for (let round = 0; round < plays && measures.length > 0; round++) this.section.measures.push(measures);
  }

  /** A heading's repeat covers every block up to the next heading. */
  private closeSection(): void {
    this.reader.play(this.section.measures.flat(), this.section.plays - 1);
    this.section = { measures: [], plays: 1 };
    this.last = undefined;
  }

  private openSection(name: string, plays: number): void {
    this.closeSection();
    this.section.plays = plays;
    const { performance, tick } = this.reader;
    if (performance.markers.at(-1)?.tick === tick) performance.markers.pop();
    performance.markers.push({ tick, name });
  }

  private playPart(name: string, plays: number): boolean {
    const known = [...this.parts].filter(([, measures]) => measures.length > 0);
    const measures = (known.find(([title]) => title === name) ??
      known.find(([title]) => title.startsWith(name) || name.startsWith(title)))?.[1].flat();
    if (!measures) return false;
    this.openSection(
      name.replace(/^./, (letter) => letter.toUpperCase()),
      1,
    );
    this.play(measures, plays);
    this.closeSection();
    return true;
  }

  /** Acts on the lines between two blocks, and returns those that speak of the block to come. */
  private readGap(lines: Line[]): Line[] {
    const lastBlank = lines.findLastIndex(({ text }) => text.trim() === '');
    let forNext: Line[] = [];
    for (const [index, line] of lines.entries()) {
      const prose = proseOf(line);
      if (prose === '') continue;
      const [heading, reference, plays, restBars] = [
        sectionIn(prose),
        referenceIn(prose),
        playsIn(prose),
        restBarsIn(prose),
      ];
      const looksBack = this.last && (index < lastBlank || /\babove\b/i.test(prose));
      if (heading !== undefined) {
        this.openSection(heading, plays ?? 1);
        if (!this.parts.get(heading.toLowerCase())?.length)
          this.parts.set(heading.toLowerCase(), this.section.measures);
        forNext = [];
      } else if (reference !== undefined) {
        if (!this.playPart(reference, plays ?? 1)) this.unfollowed.push(line.line);
      } else if (restBars) this.play([this.reader.restBar(line.line)], restBars);
      else if (isBracket(line.text)) {
        if (index > lastBlank || !this.last) forNext.push(line);
      } else if (plays && looksBack) this.play(this.last ?? [], plays - 1);
      else if (/\brepeat\b/i.test(prose) && !plays && prose.length < 60 && !/[=:]/.test(prose))
        this.unfollowed.push(line.line);
      else if (index > lastBlank || (plays && this.section.measures.length === 0 && !/\p{L}{7}/u.test(prose)))
        forNext.push(line);
    }

    const { performance, tick } = this.reader;
    const bpm = lines.map((line) => tempoIn(proseOf(line))).find(Boolean);
    // A tempo given only in the closing notes is the tempo of the whole.
    if (bpm)
      performance.tempos.push({
        tick: lines.at(-1)?.line === 0 && performance.tempos.length === 0 ? 0 : tick,
        bpm,
      });
    const [stated] = lines.flatMap((line) => metersIn(proseOf(line)));
    if (stated) this.reader.stateMeter(stated.meter);
    return forNext;
  }

  /** Inner brackets first, so that one may lie inside another. */
  private expand(measures: Measure[][], repeats: Repeat[]): Measure[] {
    const done = new Set<string>();
    let bars = measures.length;
    const innerFirst = repeats.toSorted((a, b) => a.last - a.first - (b.last - b.first));
    for (const { first, last, plays, firstEnding = last + 1 } of innerFirst) {
      if (done.size === done.add(`${first} ${last}`).size) continue;
      const part = measures.slice(first, last + 1).flat();
      this.reader.allow(part, plays, bars);
      bars += part.length * plays;
      const lastPlay = measures.slice(first, firstEnding).flat();
      measures.fill([], first, last + 1)[first] = [
        ...Array.from({ length: plays - 1 }, () => part),
        lastPlay,
      ].flat();
    }
    return measures.flat();
  }
}
