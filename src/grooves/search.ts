import type { Sketch } from '../music/model/sketch';
import { formatMeter } from '../music/time/meter';
import { searchable, type Groove } from './groove';
import { likeness, likenessTo } from './shape';

export const FILTERS = ['genre', 'meter', 'feel', 'subdivision', 'intensity'] as const;

export interface Query extends Partial<Record<(typeof FILTERS)[number], string>> {
  text?: string;
  /** Only the grooves with these ids. */
  among?: string[];
  /** Only grooves that suit this tempo. */
  bpm?: number;
  /** Ranks by closeness to this one. */
  like?: Groove;
  /** Ranks by closeness to this kick and snare, in place of `like`. */
  sketch?: Sketch;
  /** Only this collection. Empty: the grooves that are in none. */
  collection?: string;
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

/** The hits decide. Among grooves that fit about as well, a beat at the right tempo comes first. */
function suitability(sketch: Sketch): (groove: Groove) => number {
  const [fit, meter] = [likenessTo(sketch), formatMeter(sketch.meter)];
  return ({ shape, meter: ownMeter, bpm, tags }) =>
    fit(shape) -
    (ownMeter === meter ? 0 : 0.5) -
    (tags.includes('fill') ? 0.2 : 0) -
    0.08 * Math.abs(Math.log2(bpm / (sketch.bpm ?? bpm)));
}

export function searchGrooves(grooves: Groove[], query: Query): Groove[] {
  const { bpm, like, sketch, collection } = query;
  const words = meaningsOf(query.text ?? '');
  const found = grooves.filter(
    (groove) =>
      groove.id !== like?.id &&
      (!query.among || query.among.includes(groove.id)) &&
      (collection === undefined || groove.collection === collection) &&
      FILTERS.every((key) => !query[key] || groove[key] === query[key]) &&
      (bpm === undefined || (bpm >= groove.slowestBpm && bpm <= groove.fastestBpm)) &&
      words.every((meanings) => meanings.some((word) => groove.words.includes(word))),
  );
  const isSketched = sketch && sketch.kick.length + sketch.snare.length > 0;
  const scoreOf = isSketched ? suitability(sketch) : like && ((groove: Groove) => similarity(like, groove));
  if (!scoreOf) return found;
  return found
    .map((groove) => ({ groove, score: scoreOf(groove) }))
    .sort((a, b) => b.score - a.score)
    .map(({ groove }) => groove);
}
