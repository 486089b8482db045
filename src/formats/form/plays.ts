const NUMBER_WORDS = 'two three four five six seven eight nine ten'.split(' ');
const NUMBER = `\\d{1,9}|${NUMBER_WORDS.join('|')}`;

/** "x4", "2x", "REPEAT-7X", "three times", "twice". */
export const REPEAT = new RegExp(
  `(?<![a-z\\d])(?:(?:x|times) ?(\\d{1,9})|(${NUMBER})(?: more)?[ -]?(?:xs?|times)|(twice)|repeat[ :-]{0,3}(\\d{1,9})(?![ -]{0,2}(?:x|times|more|bar|measure|:\\d)))(?![a-z\\d])`,
  'gi',
);

/** "Speed 2x" asks for no repeat. */
export const OF_SPEED = /\b(speed|faster|slower)\W{0,3}(\d|x)|[\dx]\W{0,3}(speed|faster|slower)\b/i;

/** A count is of all the plays, unless it says "more". */
export function playsOf([whole, ...groups]: RegExpMatchArray): number {
  const word = groups.find(Boolean)?.toLowerCase() ?? '';
  const count =
    word === 'twice' ? 2 : NUMBER_WORDS.includes(word) ? NUMBER_WORDS.indexOf(word) + 2 : Number(word);
  return Math.max(1, count + Number(/more/i.test(whole)));
}

/** The plays that an instruction or a heading asks for. A sentence that merely mentions a number asks for none. */
export function playsIn(text: string, isHeading = false): number | undefined {
  const [match] = text.matchAll(REPEAT);
  if (!match || OF_SPEED.test(text)) return undefined;
  const before = text.slice(0, match.index);
  const instructs =
    isHeading ||
    !/\p{L}/u.test(before) ||
    /^\W*(repeat|play|do this)(ed)?\b/i.test(before) ||
    ((/x/i.test(match[0]) || /\b(repeat|play)\W*$/i.test(before)) && before.split(' ').length <= 6);
  return instructs ? playsOf(match) : undefined;
}

/** The count in words that say nothing else, such as "Play 4x", "(x3)" or "4 fois". "2x only" names a pass. */
export function bareCountIn(text: string): number | undefined {
  const plain = text.replace('×', 'x').replace(/(?<=\d) ?(?:x'?s|fois|mal|volte|veces|vezes|раза?|回)/i, 'x');
  const [match] = plain.matchAll(REPEAT);
  const rest = plain.replace(REPEAT, '').replace(/\b(play|repeat|total|in all)\b/gi, '');
  return match && !/[\p{L}\d]/u.test(rest) ? playsOf(match) : undefined;
}
