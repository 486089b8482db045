// Joins what is drawn over each block into repeats and endings, which may run on from block to block.
import type { Stretch } from './overline';
import type { WrittenSong } from './WrittenSong';

/** Real forms are a few passes long. The bound keeps a mistyped count from filling memory. */
const MOST_ADDED_PASSES = 9999;

/** A stretch whose bars count through the song. */
export interface Bracket extends Stretch {
  lines: [number, ...number[]];
  /** The first bars of its block and of its section. */
  blockFirst: number;
  sectionFirst: number;
}

/** A stretch with no opening sign carries on the one that the block before left open. */
function joined(stretches: Bracket[]): Bracket[] {
  const brackets: Bracket[] = [];
  for (const stretch of stretches) {
    const { first, last, blockFirst, opener, closed, times, passes, lines } = stretch;
    const open = brackets.at(-1);
    const carriesOn =
      open && !open.closed && open.last === first - 1 && first === blockFirst && !opener && !passes;
    if (carriesOn && !(open.times && times) && (open.opener || open.passes)) {
      Object.assign(open, { last, closed, times: open.times ?? times });
      open.lines.push(...lines);
    } else brackets.push(stretch);
  }
  return brackets;
}

/** Endings that follow each other and name different passes. One that is not closed runs up to the next. */
function endingGroups(brackets: Bracket[]): Bracket[][] {
  const groups: Bracket[][] = [];
  for (const ending of brackets.filter(({ passes }) => passes?.length)) {
    const group = groups.at(-1);
    const before = group?.at(-1);
    const isNew = group?.every(({ passes }) => !passes?.some((pass) => ending.passes?.includes(pass)));
    if (
      group &&
      before &&
      isNew &&
      before.first < ending.first &&
      (!before.closed || before.last >= ending.first - 1)
    ) {
      before.last = ending.first - 1;
      group.push(ending);
    } else groups.push([ending]);
  }
  return groups;
}

/** `lead` is the bracket that runs into the first ending. Returns whether the endings could be followed. */
function addEndings({ bars, repeats }: WrittenSong, group: Bracket[], lead: Bracket | undefined): boolean {
  const [opening] = group;
  const closing = group.at(-1);
  if (!opening?.passes?.includes(1) || !closing) return false;
  const { blockFirst, sectionFirst } = opening;
  const stated = lead
    ? undefined
    : repeats.find(
        ({ first, last, ofHeading }) => !ofHeading && first < opening.first && last === opening.last,
      );
  const first = stated?.first ?? lead?.first ?? (blockFirst < opening.first ? blockFirst : sectionFirst);
  const takesInAll = (): boolean =>
    repeats.some((other) => !other.ofHeading && other.first === blockFirst && other.last >= closing.last);
  if (!stated && !lead && (first === opening.first || takesInAll())) return false;

  const named = Math.max(...group.flatMap(({ passes = [] }) => passes));
  // A first ending that stands alone is followed by a pass without it.
  const final = group.length === 1 && opening.passes.length === named ? named + 1 : named;
  const times = Math.max(stated?.times ?? lead?.times ?? 0, final);
  const returns = new Map<number, number>();
  for (const ending of group) {
    // A stated count adds its passes to the first ending, and the final pass is still played last.
    const added =
      ending === opening
        ? Array.from({ length: Math.min(times - final, MOST_ADDED_PASSES) }, (_, index) => final + index)
        : [];
    const played = [...(ending.passes ?? []).map((pass) => (pass === final ? times : pass)), ...added];
    const goingBack = played.filter((pass) => pass < times).length;
    // An ending that only leads on is just the music that follows.
    if (goingBack === 0 && ending === closing) continue;
    for (const bar of bars.slice(ending.first, ending.last + 1)) bar.ending = played;
    returns.set(ending.last, goingBack);
  }
  const repeat = { first, last: Math.max(first, ...returns.keys()), times, returns, line: opening.lines[0] };
  if (stated) Object.assign(stated, repeat);
  else repeats.push(repeat);
  return true;
}

export function addBrackets(song: WrittenSong, stretches: Bracket[]): void {
  const brackets = joined(stretches);
  const leads = new Map<Bracket | undefined, Bracket>();
  const followed = new Set<Bracket | undefined>();
  for (const [index, bracket] of brackets.entries()) {
    const { first, last, opener, closed, passes, lines } = bracket;
    const next = brackets[index + 1];
    const times = bracket.times ?? (opener === '/' && closed ? 2 : undefined);
    if (passes) {
      // DrumBurp draws a repeat that opens with its first ending as "/1.___".
      if (opener === '/') leads.set(bracket, bracket);
    } else if (opener && !closed && next?.passes && next.first <= last + 1) leads.set(next, bracket);
    else if (times) {
      song.repeats.push({ first, last, times, line: lines[0] });
      followed.add(bracket);
    }
  }
  const marksOpenings = brackets.some(({ opener }) => opener === '/');
  for (const group of endingGroups(brackets)) {
    const lead = leads.get(group[0]);
    // DrumBurp marks where every repeat opens, and plays straight through endings that have no opening.
    const lacksOpening = !lead && marksOpenings && group[0]?.slanted;
    if (!lacksOpening && addEndings(song, group, lead))
      for (const bracket of [lead, ...group]) followed.add(bracket);
  }
  // A line counts as used only if all that it says was.
  for (const bracket of followed) for (const line of bracket?.lines ?? []) song.roles.set(line, 'repeat');
  for (const bracket of brackets)
    if (!followed.has(bracket) && (bracket.passes || bracket.opener === '/'))
      for (const line of bracket.lines) song.roles.delete(line);
}
