// What the names of sample files say: which belong to one drum, and how hard each was struck.

/** From the softest. */
const STRENGTHS = [
  /^(ppp?|softest|ghost)$/,
  /^(p|soft|quiet|light)$/,
  /^(mp|mf|med|medium)$/,
  /^(f|hard|loud|heavy)$/,
  /^(fff?|hardest|loudest|accent)$/,
];
const VELOCITY_MARK = /^(v|vel|velocity|vl|layer|dyn)$/;
const TURN_MARK = /^(rr|take|tk|alt|var|seq|robin)$/;

/** Splits at anything that is no letter or digit, between the two, and before a capital: `TomHi2` is three words. */
export function wordsOf(name: string): string[] {
  return name.match(/\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+/gu) ?? [];
}

export function byName(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

/** The words that all these names open with, or else the first name. */
export function sharedName(names: string[]): string {
  const [first = [], ...others] = names.map((name) => wordsOf(readSampleName(name).drum));
  const length = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return (length > 0 ? first.slice(0, length) : first).join(' ');
}

export interface SampleName {
  /** The name without its marks of strength and turn. */
  drum: string;
  /** Higher is harder. Undefined if the name does not say. */
  strength: number | undefined;
  /** It is marked as one of several takes. */
  inTurn: boolean;
}

/** Reads `Snare_v2_rr1` or `Kick-Hardest`. */
export function readSampleName(stem: string): SampleName {
  const words = wordsOf(stem);
  const kept: string[] = [];
  let strength: number | undefined;
  let inTurn = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    const plain = word.toLowerCase();
    const number = Number(words[at + 1]);
    const named = STRENGTHS.findIndex((pattern) => pattern.test(plain));
    if (number >= 0 && VELOCITY_MARK.test(plain)) [strength, at] = [number, at + 1];
    else if (number >= 0 && TURN_MARK.test(plain)) [inTurn, at] = [true, at + 1];
    else if (named >= 0) strength = named;
    else kept.push(word);
  }
  return { drum: kept.join(' ') || stem, strength, inTurn };
}
