import { searchable, type Groove } from './groove';
import { likeness } from './shape';

export const FILTERS = ['genre', 'meter', 'feel', 'subdivision', 'intensity'] as const;

export interface Query extends Partial<Record<(typeof FILTERS)[number], string>> {
  text?: string;
  /** Only the grooves with these ids. */
  among?: string[];
  /** Only grooves that suit this tempo. */
  bpm?: number;
  /** Ranks by closeness to this one. */
  like?: Groove;
}

/** The hits count for more than all the labels together. */
const POINTS = { hits: 300, meter: 80, genre: 70, feel: 30, subdivision: 30, intensity: 30, tempo: 30 };

/** What people type, and the library's words for it. */
const SYNONYMS = new Map(
  Object.entries({
    dnb: ['drum and bass'],
    rnb: ['soul', 'slow jam'],
    rap: ['hiphop', 'trap'],
    edm: ['house', 'techno'],
    electronic: ['house', 'techno', 'trap', 'drum and bass', 'drum machine'],
    electro: ['techno', 'drum machine'],
    dubstep: ['halftime bass'],
    latin: ['afrocuban', 'brazilian'],
    arabic: ['middle eastern'],
    gospel: ['church'],
    motown: ['detroit'],
    indie: ['rock'],
    grunge: ['rock'],
    breaks: ['break'],
    chill: ['laid back', 'lofi', 'smooth'],
    easy: ['beginner'],
    simple: ['beginner'],
    basic: ['beginner'],
    heavy: ['hard'],
    loud: ['hard'],
    quiet: ['soft'],
    swing: ['swung'],
    waltz: ['3/4'],
    '50s': ['fifties'],
    '60s': ['sixties'],
    '70s': ['seventies'],
    '80s': ['eighties'],
    '90s': ['nineties'],
  }),
);
/** Words that are true of every groove, as in "a funk beat". */
const FILLER = /^(a|an|the|with|beats?|grooves?|patterns?|drums|rhythms?|loops?|style)$/;

/** Each typed word, with the words that may stand for it: its synonyms, and its stem, as in "funky" and "fills". */
function meaningsOf(text: string): string[][] {
  return searchable(text)
    .replace(/\bd(rum)? ?(&|'?n'?) ?b(ass)?\b/, 'dnb')
    .replace(/\br ?(&|'?n'?|and) ?b\b/, 'rnb')
    .split(/[\s,]+/)
    .filter((word) => word && !FILLER.test(word))
    .map((word) => [
      word,
      ...(SYNONYMS.get(word) ?? []),
      word.replace(/(?<=[a-z]{4})(ish|ing|ful|y|s)$/, ''),
    ]);
}

function similarity(a: Groove, b: Groove): number {
  const overlapBpm = Math.min(a.fastestBpm, b.fastestBpm) - Math.max(a.slowestBpm, b.slowestBpm);
  const labels = FILTERS.reduce(
    (sum, key) => sum + (a[key] !== '' && a[key] === b[key] ? POINTS[key] : 0),
    0,
  );
  return (
    POINTS.hits * likeness(a.shape, b.shape) +
    labels +
    (POINTS.tempo * Math.max(0, overlapBpm)) / Math.max(1, a.fastestBpm - a.slowestBpm)
  );
}

export function searchGrooves(grooves: Groove[], query: Query): Groove[] {
  const { bpm, like } = query;
  const words = meaningsOf(query.text ?? '');
  const found = grooves.filter(
    (groove) =>
      groove.id !== like?.id &&
      (!query.among || query.among.includes(groove.id)) &&
      FILTERS.every((key) => !query[key] || groove[key] === query[key]) &&
      (bpm === undefined || (bpm >= groove.slowestBpm && bpm <= groove.fastestBpm)) &&
      words.every((meanings) => meanings.some((word) => groove.words.includes(word))),
  );
  if (!like) return found;
  return found
    .map((groove) => ({ groove, score: similarity(like, groove) }))
    .sort((a, b) => b.score - a.score)
    .map(({ groove }) => groove);
}
