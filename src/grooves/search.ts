import { searchable, type Groove } from './groove';
import { likeness } from './shape';

export const FILTERS = ['genre', 'meter', 'feel', 'subdivision', 'intensity'] as const;

export interface Query extends Partial<Record<(typeof FILTERS)[number], string>> {
  text?: string;
  /** Only grooves that suit this tempo. */
  bpm?: number;
  /** Ranks by closeness to this one. */
  like?: Groove;
}

/** The hits count for more than all the labels together. */
const POINTS = { hits: 300, meter: 80, genre: 70, feel: 30, subdivision: 30, intensity: 30, tempo: 30 };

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
  const words = searchable(query.text ?? '')
    .split(/\s+/)
    .filter(Boolean);
  const found = grooves.filter(
    (groove) =>
      groove.id !== like?.id &&
      FILTERS.every((key) => !query[key] || groove[key] === query[key]) &&
      (bpm === undefined || (bpm >= groove.slowestBpm && bpm <= groove.fastestBpm)) &&
      words.every((word) => groove.words.includes(word)),
  );
  if (!like) return found;
  return found
    .map((groove) => ({ groove, score: similarity(like, groove) }))
    .sort((a, b) => b.score - a.score)
    .map(({ groove }) => groove);
}
