/** A grace note takes a stroke only if the main note has another. */
const GRACE_WORTH = 0.1;

/**
 * Pairs written hits with strokes, keeping their order, so that the pairs are as many and as near as they can be. Both
 * lists are sorted, and the result holds each hit's stroke. Taking each stroke's nearest hit would let a stray stroke
 * claim the hit that the next one plays.
 */
export function pairUp<Played extends { ms: number }>(
  hits: { ms: number; grace: boolean }[],
  strokes: Played[],
  reachMs: number,
): (Played | undefined)[] {
  interface Pairing {
    worth: number;
    chosen: (Played | undefined)[];
  }
  const better = (a: Pairing, b: Pairing | undefined): Pairing => (b && b.worth > a.worth ? b : a);
  // By how many of the strokes it may use, the best pairing of the hits so far.
  let best: Pairing[] = Array.from({ length: strokes.length + 1 }, () => ({ worth: 0, chosen: [] }));
  for (const hit of hits) {
    const next: Pairing[] = [];
    for (const [used, unpaired] of best.entries()) {
      const [stroke, before] = [strokes[used - 1], best[used - 1]];
      const nearness = stroke ? reachMs - Math.abs(stroke.ms - hit.ms) : -1;
      const paired =
        before && nearness > 0
          ? {
              worth: before.worth + nearness * (hit.grace ? GRACE_WORTH : 1),
              chosen: [...before.chosen, stroke],
            }
          : undefined;
      const missed = { worth: unpaired.worth, chosen: [...unpaired.chosen, undefined] };
      next.push(better(better(missed, next.at(-1)), paired));
    }
    best = next;
  }
  return best.at(-1)?.chosen ?? [];
}
