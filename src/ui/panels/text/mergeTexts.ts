/** Past this many pairs of lines, all that lies between the first change and the last counts as changed. */
const MOST_PAIRS = 1_000_000;

/** How many items two lists share at their starts, and then at their ends. */
export function commonEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): [start: number, end: number] {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

/** The places in `a` and `b` of their longest common run of lines, in order. */
function matches(a: string[], b: string[]): [number, number][] {
  if (a.length * b.length > MOST_PAIRS) return [];
  const width = b.length + 1;
  const longest = new Uint16Array((a.length + 1) * width);
  const from = (i: number, j: number): number => longest[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--)
    for (let j = b.length - 1; j >= 0; j--)
      longest[i * width + j] =
        a[i] === b[j] ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
  const found: [number, number][] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    if (a[i] === b[j]) found.push([i++, j++]);
    else if (from(i + 1, j) >= from(i, j + 1)) i++;
    else j++;
  }
  return found;
}

/** What became of each line of `base`, and the lines put in before it. The last entry is the text's end. */
interface Fate {
  before: string[];
  line: string | undefined;
}

function fatesOf(base: string[], changed: string[]): Fate[] {
  const [start, end] = commonEnds(base, changed);
  const [a, b] = [base.slice(start, base.length - end), changed.slice(start, changed.length - end)];
  const fates: Fate[] = [...base, undefined].map((line) => ({ before: [], line }));
  const labelOf = (line: string): string => line.trim().split(/[ |]/)[0] ?? '';

  /** Between two anchors, lines pair off in order. Returns where the next stretch begins. */
  const pairOff = (i: number, j: number, [toI, toJ]: [number, number]): [number, number] => {
    for (let at = i; at < toI; at++)
      fates[start + at] = { before: fates[start + at]?.before ?? [], line: j < toJ ? b[j++] : undefined };
    fates[start + toI]?.before.push(...b.slice(j, toJ));
    return [toI, toJ];
  };
  let [i, j] = [0, 0];
  for (const [sameI, sameJ] of [...matches(a, b), [a.length, b.length] as const]) {
    // Among changed lines, one that starts with the same word is the same row.
    const [fromI, fromJ] = [i, j];
    for (const [x, y] of matches(a.slice(i, sameI).map(labelOf), b.slice(j, sameJ).map(labelOf))) {
      [i, j] = pairOff(i, j, [fromI + x, fromJ + y]);
      [i, j] = pairOff(i, j, [i + 1, j + 1]);
    }
    pairOff(i, j, [sameI, sameJ]);
    [i, j] = [sameI + 1, sameJ + 1];
  }
  return fates;
}

/** Both changes to one line if they are in different parts of it, and else both versions, so that neither is lost. */
function mergeLine(base: string, mine: string | undefined, theirs: string | undefined): string[] {
  if (mine === base || mine === theirs) return theirs === undefined ? [] : [theirs];
  if (theirs === base) return mine === undefined ? [] : [mine];
  if (mine === undefined || theirs === undefined) return [mine ?? theirs ?? ''];
  for (const [left, right] of [
    [mine, theirs],
    [theirs, mine],
  ] as const) {
    const [, leftEnd] = commonEnds(base, left);
    const [rightStart] = commonEnds(base, right);
    if (base.length - leftEnd <= rightStart)
      return [left.slice(0, left.length - leftEnd) + right.slice(base.length - leftEnd)];
  }
  return [theirs, mine];
}

/** `base` with the changes that made `mine` and those that made `theirs`. */
export function mergeTexts(base: string, mine: string, theirs: string): string {
  if (mine === base) return theirs;
  if (theirs === base) return mine;
  const lines = base.split('\n');
  const theirFates = fatesOf(lines, theirs.split('\n'));
  return fatesOf(lines, mine.split('\n'))
    .flatMap(({ before, line }, index) => {
      const [original, their] = [lines[index], theirFates[index]];
      return [
        ...(their?.before ?? []),
        ...before,
        ...(original === undefined ? [] : mergeLine(original, line, their?.line)),
      ];
    })
    .join('\n');
}
