import type { Meter } from '../../../music/model/types';
import { proseOf, type Block, type Line, type TabLayout } from './blocks';
import { addBrackets, type Bracket } from './addBrackets';
import { isOverline, listsCounts, stretchesIn } from './overline';
import { playsIn } from '../../form/plays';
import { instructionIn, isAmbiguous, songOrderIn, stepsIn, type Step } from './orders';
import { Parts, type Part } from './Parts';
import {
  headingBeforeReference,
  metersIn,
  namesPart,
  referenceIn,
  restBarsIn,
  sectionIn,
  tempoIn,
} from './prose';
import { followable, signsIn, type TabSign } from './signs';
import type { BarRange, WrittenBar, WrittenSong } from './WrittenSong';

const LONGEST_ORDER = 2000;

const capitalised = (name: string): string => name.replace(/^./, (letter) => letter.toUpperCase());
const isBlank = ({ text }: Line): boolean => text.trim() === '';

/** Lists a tab's bars, and follows the words between its blocks: headings, repeats, rests, tempos, meters and references. */
export class SongReader {
  readonly song: WrittenSong = {
    bars: [],
    repeats: [],
    roles: new Map(),
    partNames: new Set(),
    guessedLines: new Set(),
    emptyLines: new Set(),
  };
  private readonly stretches: Bracket[] = [];
  private readonly parts = new Parts();
  private readonly orders: { steps: Step[]; lines: number[] }[] = [];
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
    for (const { name } of this.parts.all) song.partNames.add(name.toLowerCase());
    for (const { steps, lines } of this.orders) {
      const isFollowed = this.orders.length === 1 && this.followOrder(steps);
      for (const line of lines) song.roles.set(line, isFollowed ? 'repeat' : 'unused');
    }
  }

  /** An order can be followed if it names every bar's part, and the tab has no jumps of its own. */
  private followOrder(steps: Step[]): boolean {
    const { bars, repeats } = this.song;
    const parts = this.parts.inOrder(steps);
    const covered = [...new Set(parts)].reduce((count, { first, last }) => count + last - first + 1, 0);
    if (
      !parts ||
      covered < bars.filter(({ again }) => !again).length ||
      bars.some(({ signs }) => signs?.length)
    )
      return false;
    this.song.order = parts.map((part, index) => {
      const times = steps[index]?.times ?? part.times;
      // The part's bars may say the same count themselves.
      const isSaid = repeats.some(
        (other) => !other.ofHeading && other.first === part.first && other.times === times,
      );
      return { ...part, times: isSaid ? 1 : times };
    });
    return true;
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
    const again = first === this.song.bars.length && this.parts.named(name)[0];
    // With no bars of its own, "Chorus x2" is the chorus again. A bare "Chorus" may be a line in a list of the parts.
    if (again && saysAgain) this.addBar({ line, again });
    else if (again) this.song.roles.set(line, 'unused');
    else if (first === this.song.bars.length && (namesPart(name) || times > 1))
      this.song.emptyLines.add(line);
    const range = { first, last: this.song.bars.length - 1 };
    this.repeat(range, times, line, true);
    if (name && range.last >= first) this.parts.add({ ...range, name, times });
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

  private playPart(again: Part, times: number, line: number, heading = again.name): void {
    this.addBar({ line, again, heading }, times);
    this.closeSection();
    this.song.roles.set(line, 'repeat');
  }

  /** The parts that some names point to, among them the one that is still open. */
  private canFind(names: string[]): boolean {
    const open = new Parts();
    const { name, first } = this.section;
    if (name && first < this.song.bars.length) open.add({ name, first, last: first, times: 1 });
    return names.every((wanted) => this.parts.find(wanted) ?? open.find(wanted));
  }

  /** Follows "Repeat verse, then chorus", if every name is a part's. */
  private followInstruction(prose: string, line: number): boolean {
    const steps = instructionIn(prose);
    if (!steps || !this.canFind(steps.map(({ name }) => name))) return false;
    this.closeSection();
    for (const { name, times = 1 } of steps) {
      const part = this.parts.find(name);
      if (part) this.playPart(part, times, line, capitalised(name));
    }
    if (isAmbiguous(prose, steps)) this.song.guessedLines.add(line);
    return true;
  }

  /** Follows "Verse 2 (same as verse 1)". Whatever else it asks for, as in "Repeat chorus with crash", is reported. */
  private followReference(name: string, prose: string, line: number): void {
    const { name: open, first } = this.section;
    const heading =
      headingBeforeReference(prose) ?? (first === this.song.bars.length && open ? open : undefined);
    const isOpenEmpty = heading === open;
    if (isOpenEmpty) this.section.name = '';
    this.closeSection();
    const [exact, part] = [this.parts.find(name), this.parts.find(name) ?? this.parts.resembling(name)];
    if (!part) return void this.song.roles.set(line, 'unused');
    this.playPart(part, playsIn(prose, true) ?? 1, line, heading ?? capitalised(name));
    if (!exact || /\b(but|except|with(out)?|only)\b/i.test(prose)) this.song.guessedLines.add(line);
  }

  /** Takes a song's order from a line, or from the list under it. Gives how many lines it took. */
  private takeOrder(lines: Line[], index: number): number {
    const [label] = lines.slice(index, index + 1);
    const stated = label && songOrderIn(label.text.trim().slice(0, LONGEST_ORDER));
    if (!stated) return 0;
    let [start, end] = [index + 1, index + 1];
    if (stated.length === 0) {
      while (/^[ ~=-]*$/.test(lines[start]?.text ?? '?')) start++;
      for (end = start; lines[end]?.text.trim();) end++;
      // A list that runs into a block ends in that block's heading.
      if (end === lines.length) return 0;
    }
    const listed = lines.slice(start, end);
    const steps = [...stated, ...listed.flatMap(({ text }) => stepsIn(text.slice(0, LONGEST_ORDER)))];
    if (steps.length < 2) return 0;
    this.orders.push({ steps, lines: [label, ...listed].map(({ line }) => line) });
    return end - index;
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
    let takenTo = 0;
    for (const [index, found] of lines.entries()) {
      if (index >= takenTo) takenTo = index + this.takeOrder(lines, index);
      if (index < takenTo) continue;
      const [prose, line] = [proseOf(found), found.line];
      if (found === withTempo) this.waiting.bpm = tempoIn(prose);
      // Right over some rows, "Chorus again" and "Play verse 2x" are those rows' heading.
      const headsRows =
        index > lastBlank &&
        !/^\W*repeat/i.test(prose) &&
        instructionIn(prose)?.length === 1 &&
        sectionIn(prose) !== undefined &&
        !/\bto\b/i.test(prose);
      if (prose === '' || (!headsRows && this.followInstruction(prose, line)) || listsCounts(found.text))
        continue;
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
        this.followReference(reference, prose, line);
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
