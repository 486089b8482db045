import type { Mark } from './Mark';

const gravity = ({ verdict, offMs }: Mark): number => (verdict === 'missed' ? Infinity : Math.abs(offMs));

/** One mark for each place, oldest first: the latest, and of a roll's strokes the worst. */
export function latestMarks(marks: Mark[], placeKey: (mark: Mark) => string): Mark[] {
  const latest = new Map<string, Mark>();
  for (const mark of marks) {
    const key = `${mark.drumId} ${mark.verdict === 'extra'} ${placeKey(mark)}`;
    const known = latest.get(key);
    if (known && known.playedTick === mark.playedTick && gravity(known) >= gravity(mark)) continue;
    latest.delete(key);
    latest.set(key, mark);
  }
  return [...latest.values()];
}
