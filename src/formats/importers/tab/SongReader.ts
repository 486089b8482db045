import type { Meter } from '../../../music/model/types';
import { proseOf, type Block, type Line, type TabLayout } from './blocks';
import { addBrackets, type Bracket } from './addBrackets';
import { isOverline, listsCounts, stretchesIn } from './overline';
import { playsIn } from './plays';
import { metersIn, referenceIn, restBarsIn, sectionIn, tempoIn } from './prose';
import { followable, signsIn, type TabSign } from './signs';
import type { BarRange, WrittenBar, WrittenSong } from './WrittenSong';

const isBlank = ({ text }: Line): boolean => text.trim() === '';

/** Lists a tab's bars, and follows the words between its blocks: headings, repeats, rests, tempos, meters and references. */
export class SongReader {
  readonly song: WrittenSong = { bars: [], repeats: [], roles: new Map() };
  private readonly stretches: Bracket[] = [];
  private readonly parts = new Map<string, BarRange>();
  private section = { name: '', first: 0, times: 1, line: 0, saysAgain: false };
  /** The block just read, which a "repeat 4x" under it speaks of. */
  private lastBlock: BarRange | undefined;
  private meter: Meter | undefined;
  /** What has been said of the next bar. */
  private waiting: Pick<WrittenBar, 'bpm' | 'heading' | 'signs'> = {};

  constructor({ blocks, below }: TabLayout) {
    const { song } = this;
    const end = [...below, { line: 0, text: '' }];
    for (const [index, block] of blocks.entries()) {
      const after = blocks[index + 1]?.above ?? end;
      // A bracket under a block is that block's, unless it also touches the next.
      this.addBlock(block, after.slice(0, Math.max(0, after.findIndex(isBlank))));
    }
    this.readGap(end);
    this.closeSection();
    // A tempo given only in the closing notes is the tempo of the whole.
    if (song.bars[0] && !song.bars.some(({ bpm }) => bpm)) song.bars[0].bpm = this.waiting.bpm;
    addBrackets(song, this.stretches);
    const followed = followable(song.bars.flatMap(({ signs = [] }) => signs));
    for (const bar of song.bars) bar.signs &&= bar.signs.filter((sign) => followed.has(sign));
    for (const { line } of followed) if (!song.roles.has(line)) song.roles.set(line, 'repeat');
    // "Verse x4" over bars that themselves say "x4" is one instruction given twice.
    const said = new Set(
      song.repeats.filter(({ ofHeading }) => !ofHeading).map(({ first, times }) => `${first} ${times}`),
    );
    song.repeats = song.repeats.filter(
      ({ ofHeading, first, times }) => !ofHeading || !said.has(`${first} ${times}`),
    );
  }

  private addBar(bar: WrittenBar, times = 1): void {
    const index = this.song.bars.push({ ...this.waiting, ...bar, meter: this.meter }) - 1;
    this.waiting = {};
    this.repeat({ first: index, last: index }, times, bar.line);
  }

  private addSign(sign: TabSign, bar: Pick<WrittenBar, 'signs'> | undefined): void {
    if (bar) (bar.signs ??= []).push(sign);
  }

  private repeat(range: BarRange, times: number, line: number, ofHeading?: boolean): void {
    if (times > 1 && range.last >= range.first) this.song.repeats.push({ ...range, times, line, ofHeading });
  }

  private addBlock(block: Block, under: Line[]): void {
    const { bars, roles } = this.song;
    const leading = this.readGap(block.above);
    const [first, line] = [bars.length, block.rows[0]?.line ?? 1];
    const meters = leading.map(({ text }) => metersIn(text.slice(0, 5000))).find((found) => found.length > 1);
    for (const [index, { column, cells, times }] of block.bars.entries()) {
      this.meter = meters?.findLast((over) => over.column < column + cells.length - 2)?.meter ?? this.meter;
      this.addBar({ line, place: { block, index } }, times);
    }
    this.lastBlock = { first, last: bars.length - 1 };

    for (const { text, line: at } of leading)
      for (const { sign, endColumn } of signsIn(text, at)) {
        const place = sign.targets ? endColumn - 4 : endColumn - 2;
        const over = block.bars.findLastIndex(({ column }) => column <= place);
        // A sign to leave by, at the margin, closes what came before.
        this.addSign(sign, bars[first + (sign.targets ? Math.max(0, over) : /^\S/.test(text) ? -1 : over)]);
      }
    for (const { comment, line: at } of block.rows)
      for (const { sign } of signsIn(comment, at))
        this.addSign(sign, sign.targets ? bars[first] : bars.at(-1));

    const starts = { blockFirst: first, sectionFirst: this.section.first };
    for (const drawn of [...leading, ...under].filter(({ text }) => isOverline(text)))
      for (const stretch of stretchesIn(drawn.text, block.bars))
        this.stretches.push({
          ...stretch,
          ...starts,
          first: first + stretch.first,
          last: first + stretch.last,
          lines: [drawn.line],
        });

    const remark = leading.find((found) => !isOverline(found.text) && playsIn(proseOf(found)));
    if (remark) roles.set(remark.line, 'repeat');
    const comments = [
      remark ? proseOf(remark) : '',
      ...block.rows.map(({ comment }) => comment),
      block.count?.comment ?? '',
    ];
    const said = comments.map((comment) => playsIn(comment)).find(Boolean);
    let opened = first;
    for (const [index, { opens, closes }] of block.bars.entries()) {
      if (opens) opened = first + index;
      if (closes) this.repeat({ first: opened, last: first + index }, said ?? 2, line);
    }
    if (said && !block.bars.some(({ closes }) => closes)) this.repeat(this.lastBlock, said, line);
  }

  /** A heading's repeat covers every block up to the next heading. */
  private closeSection(): void {
    const { name, first, times, line, saysAgain } = this.section;
    const again = first === this.song.bars.length && this.parts.get(name.toLowerCase());
    // With no bars of its own, "Chorus x2" is the chorus again. A bare "Chorus" may be a line in a list of the parts.
    if (again && saysAgain) this.addBar({ line, again });
    else if (again) this.song.roles.set(line, 'unused');
    const range = { first, last: this.song.bars.length - 1 };
    this.repeat(range, times, line, true);
    if (name && range.last >= first && !this.parts.has(name.toLowerCase()))
      this.parts.set(name.toLowerCase(), range);
    this.section = { name: '', first: range.last + 1, times: 1, line, saysAgain: false };
    this.lastBlock = undefined;
  }

  private openSection(name: string, prose: string, line: number): void {
    this.closeSection();
    const times = playsIn(prose, true);
    const saysAgain = times !== undefined || /\b(repeat|again|same|play)\b/i.test(prose);
    this.section = { ...this.section, name, times: times ?? 1, line, saysAgain };
    this.waiting.heading = name;
  }

  private playPart(name: string, times: number, line: number): boolean {
    this.closeSection();
    const again =
      this.parts.get(name) ??
      [...this.parts].find(([title]) => title.startsWith(name) || name.startsWith(title))?.[1];
    if (!again) return false;
    this.addBar({ line, again, heading: name.replace(/^./, (letter) => letter.toUpperCase()) }, times);
    this.closeSection();
    return true;
  }

  /** Acts on the lines between two blocks, and returns those that speak of the block to come. */
  private readGap(lines: Line[]): Line[] {
    const { roles, bars } = this.song;
    const [firstBlank, lastBlank] = [lines.findIndex(isBlank), lines.findLastIndex(isBlank)];
    const withTempo = lines.find((line) => tempoIn(proseOf(line)));
    const withMeter = lines.find((line) => metersIn(proseOf(line)).length > 0);
    for (const found of [withTempo, withMeter]) if (found) roles.set(found.line, 'heading');
    if (withMeter) this.meter = metersIn(proseOf(withMeter))[0]?.meter;

    let forNext: Line[] = [];
    for (const [index, found] of lines.entries()) {
      const [prose, line] = [proseOf(found), found.line];
      if (found === withTempo) this.waiting.bpm = tempoIn(prose);
      if (prose === '' || listsCounts(found.text)) continue;
      const underlined = /^ *(~+|={3,}) *$/.test(lines[index + 1]?.text ?? '');
      const [heading, reference, plays, restBars] = [
        sectionIn(prose, underlined),
        referenceIn(prose),
        playsIn(prose),
        restBarsIn(prose),
      ];
      const signs = signsIn(found.text, line);
      const isSign = signs.some(({ sign }) => !sign.targets) || (signs.length > 0 && heading === undefined);
      const standsOverBars = isSign && index > lastBlank;
      if (!standsOverBars)
        for (const { sign } of signs) this.addSign(sign, sign.targets ? this.waiting : bars.at(-1));
      if (isSign) {
        if (standsOverBars) forNext.push(found);
      } else if (
        isOverline(found.text) &&
        (heading === undefined || !/\p{L}{3}/u.test(prose.replace(/ending|time/g, '')))
      ) {
        if (index > firstBlank || bars.length === 0) forNext.push(found);
      } else if (heading !== undefined) {
        this.openSection(heading, prose, line);
        roles.set(line, 'heading');
        forNext = forNext.filter(({ text }) => signsIn(text, line).length > 0);
      } else if (reference !== undefined) {
        if (this.playPart(reference, playsIn(prose, true) ?? 1, line)) roles.set(line, 'repeat');
      } else if (restBars) {
        this.addBar({ line }, restBars);
        roles.set(line, 'music');
      } else if (plays && this.lastBlock && (index < lastBlank || /\babove\b/i.test(prose))) {
        this.repeat(this.lastBlock, plays, line);
        roles.set(line, 'repeat');
      } else if (
        index > lastBlank ||
        (plays && this.section.first === bars.length && !/\p{L}{7}/u.test(prose))
      )
        forNext.push(found);
    }
    return forNext;
  }
}
