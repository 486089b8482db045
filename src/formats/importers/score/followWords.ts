// The words over a score. Each is followed or reported, whichever program wrote it.
import { inRange, LIMITS } from '../../../music/model/limits';
import { bareCountIn, REPEAT } from '../../form/plays';
import { signIn } from '../../form/signIn';
import { groupBy } from '../../groupBy';
import { dynamicNamed } from './velocities';
import type { Opening, Words, WrittenBar, WrittenNote, WrittenPart, WrittenScore } from './WrittenScore';

const LONGEST_WORDS = 200;
const PART_NAME =
  /^(intro|verse|(pre|post)?[ -]?chorus|bridge|outro|interlude|refrain|breakdown)( ?(\d{1,2}|[A-D]))?:?$/i;
const OPENINGS: [RegExp, Opening][] = [
  [/^[oO°○◦]$/, 'open'],
  [/^[øØ⌀∅]$/, 'half'],
  [/^\+$/, 'closed'],
];
/** Words over another instrument concern the drums only if they speak of order or time. */
const OF_ORDER_OR_TIME =
  /\b(repeat|vamp|d\. ?[cs]\.|da capo|segno|coda|fine\b|rit(\b|ard|en)|rall|accel|tempo|mosso|faster|slower|rubato|swing|shuffle|straight|(half|double)[ -]time|g\. ?p\.)/i;
/** Counting, such as "1 e & a", and punctuation ask for nothing. */
const SAYS_NOTHING = /^([\s\d.,:;()[\]_-]|[e&a+](?![a-z]))*$/;

export function openingIn(text: string): Opening | undefined {
  return OPENINGS.find(([pattern]) => pattern.test(text))?.[1];
}

export function stickingIn(text: string): WrittenNote['sticking'] {
  const hand = text.trim().toUpperCase();
  return hand === 'R' || hand === 'L' ? hand : undefined;
}

/** For each bar, the bar that closes the repeat around it. */
function closingBars(bars: WrittenBar[]): (WrittenBar | undefined)[] {
  const closings: (WrittenBar | undefined)[] = bars.map(() => undefined);
  const opened: number[] = [];
  let afterLast = 0;
  for (const [at, bar] of bars.entries()) {
    if (bar.opensSection) afterLast = at;
    if (bar.repeatStart) opened.push(at);
    if (bar.repeatTimes === undefined) continue;
    for (let under = opened.pop() ?? afterLast; under <= at; under++) closings[under] ??= bar;
    afterLast = at + 1;
  }
  return closings;
}

class WordReader {
  private readonly closings: (WrittenBar | undefined)[];
  private readonly hasOwnJumps: boolean;
  private readonly hasOwnNames: boolean;

  constructor(private readonly bars: WrittenBar[]) {
    this.closings = closingBars(bars);
    this.hasOwnJumps = bars.some(({ jump }) => jump);
    this.hasOwnNames = bars.some(({ name }) => name);
  }

  /** Follows words that hold for every part, and gives whether they were such. */
  follow({ text, tick, bar: at }: Words): boolean {
    const bar = this.bars[at];
    if (!bar) return true;
    const isName = PART_NAME.test(text);
    if (isName && !this.hasOwnNames) bar.name ||= text.replace(/:$/, '');
    return isName || this.followCount(text, at) || this.followSign(text, bar) || followTempo(text, tick, bar);
  }

  /** Twice is what every program gives a repeat that states no count. */
  private followCount(text: string, at: number): boolean {
    const [times, closing] = [bareCountIn(text), this.closings[at]];
    if (!times || !closing) return false;
    if (closing.ending) return Math.max(...closing.ending) + 1 === times;
    if (closing.repeatTimes === 2) closing.repeatTimes = times;
    return closing.repeatTimes === times;
  }

  private followSign(text: string, bar: WrittenBar): boolean {
    const { targets, jump, fine, toCoda } = signIn(text) ?? {};
    // Where the program has jumps of its own, words elsewhere may only be a reminder.
    if (jump && this.hasOwnJumps) return !!bar.jump;
    if (jump) bar.jump = jump;
    if (fine) bar.fine = true;
    if (toCoda) bar.toCoda ??= toCoda;
    if (targets && !bar.targets) bar.targets = targets;
    return !!(targets ?? jump ?? fine ?? toCoda);
  }
}

function followTempo(text: string, tick: number, bar: WrittenBar): boolean {
  const [, dot, marked, spelled, labelled] =
    /^(?:[\p{L} ]{0,30}\(?(?:[♩\ueca5\ue1d5]|\bq) ?([.\uecb7])? ?= ?(?:ca?\. ?)?(\d{2,3})\)?|(\d{2,3}) ?bpm|(?:tempo|bpm)[ :=]{1,3}(\d{2,3})(?: ?bpm)?)$/iu.exec(
      text,
    ) ?? [];
  const bpm = Number(marked ?? spelled ?? labelled) * (dot ? 1.5 : 1);
  if (!inRange(bpm, LIMITS.bpm)) return false;
  if (!bar.tempos.some((mark) => mark.tick === tick)) bar.tempos.push({ tick, bpm });
  return true;
}

/** Follows words that mark the notes under them, and gives whether they were such. */
function markNotes(part: WrittenPart, { text, bar, tick }: Words, notes: WrittenNote[]): boolean {
  const [sticking, opening] = [stickingIn(text), openingIn(text)];
  const isBuzz = /^z$/i.test(text);
  const dynamic = /^([pf]{2,}|m[pf]|sfz?|p)$/.test(text) ? dynamicNamed(text) : undefined;
  if (dynamic) part.dynamics.push({ bar, tick, ...dynamic });
  for (const note of notes) {
    if (sticking && !note.grace) note.sticking ??= sticking;
    if (opening) note.opening ??= opening;
    if (isBuzz && !note.grace) note.rollTicks ??= 'buzz';
  }
  return !!(dynamic ?? sticking) || ((!!opening || isBuzz) && notes.length > 0);
}

/** Acts on every part's words, and adds those that it cannot act on to what is not followed. */
export function followWords(score: WrittenScore): void {
  const reader = new WordReader(score.bars);
  for (const part of score.parts) {
    for (const [at, inBar] of groupBy(part.words, ({ bar }) => bar)) {
      const notes = groupBy(part.bars[at]?.notes ?? [], ({ tick }) => Math.round(tick));
      for (const found of inBar) {
        const text = found.text.slice(0, LONGEST_WORDS).replace(/\s+/g, ' ').trim();
        const words = { ...found, text };
        if (markNotes(part, words, notes.get(Math.round(words.tick)) ?? [])) continue;
        if (SAYS_NOTHING.test(text) || reader.follow(words)) continue;
        const isForAll = OF_ORDER_OR_TIME.test(text) || text.search(REPEAT) >= 0;
        const what = `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;
        (isForAll ? score : part).unfollowed.push({ bar: at, what });
      }
    }
  }
}
