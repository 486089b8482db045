// The ways that a beat gets busier or simpler. Each changes one line of it, or nothing if it cannot.
import { patchHits } from '../edit/hits';
import { VELOCITY } from '../model/create';
import { barTicks, PPQ } from '../time/meter';
import type { Beat, Stroke } from './Beat';

const LOUDEST_GHOST = 55;
/** Of the hits beside it. */
const IN_BETWEEN_SHARE = 0.65;
const PICKUP_VELOCITY = 88;

export type Line = (beat: Beat) => void;

const ticksOf = (strokes: Stroke[]): Set<number> => new Set(strokes.map(({ tick }) => tick));

/** Some of the candidates in each bar. */
function perBar<Item>(beat: Beat, items: Item[], tickOf: (item: Item) => number, count: number): Item[] {
  const taken = new Map<number, number>();
  const bar = barTicks(beat.pattern.meter);
  return beat.shuffled(items).filter((item) => {
    const key = Math.floor(tickOf(item) / bar);
    return (taken.set(key, (taken.get(key) ?? 0) + 1).get(key) ?? 0) <= count;
  });
}

/** The weaker a place, the higher: 0 on a beat, 1 on an eighth or a swung eighth, and 2 elsewhere. */
function weaknessIn(beat: Beat): (tick: number) => number {
  const beats = new Set(beat.beats);
  const offBeat = beat.division.den === 3 ? (2 * PPQ) / 3 : PPQ / 2;
  const bar = barTicks(beat.pattern.meter);
  return (tick) => (beats.has(tick) ? 0 : [0, offBeat].includes((tick % bar) % PPQ) ? 1 : 2);
}

function offBeatsFreeOf(beat: Beat, strokes: Stroke[]): number[] {
  const [weakness, taken] = [weaknessIn(beat), ticksOf(strokes)];
  return beat.places.filter((tick) => weakness(tick) > 0 && !taken.has(tick));
}

export const addGhosts: Line = (beat) => {
  const snare = beat.player('snare');
  const weakness = weaknessIn(beat);
  const free = offBeatsFreeOf(beat, beat.strokes('snare', 'kick', 'tom')).filter(
    (tick) => weakness(tick) === 2,
  );
  if (snare)
    for (const tick of perBar(beat, free, (place) => place, 2)) beat.add(snare, tick, VELOCITY.ghost);
};

export const dropGhosts: Line = (beat) => {
  const ghosts = beat.freeStrokes('snare', 'tom').filter(({ hit }) => hit.velocity <= LOUDEST_GHOST);
  beat.remove(perBar(beat, ghosts, ({ tick }) => tick, 2));
};

/** A ghost note becomes two strokes. In a shuffle those would fall off the triplets. */
export const doubleGhosts: Line = (beat) => {
  if (beat.division.den === 3) return;
  const single = beat.freeStrokes('snare').filter(({ hit }) => hit.velocity <= LOUDEST_GHOST && !hit.ratchet);
  for (const { drum, hit } of perBar(beat, single, ({ tick }) => tick, 1))
    beat.project = patchHits({ patternId: beat.pattern.id, drumId: drum.id }, (other) =>
      other === hit ? { ratchet: { count: 2, rampPercent: 0 } } : undefined,
    )(beat.project);
};

/** A kick just before a beat that is struck. */
export const addPickup: Line = (beat) => {
  const kick = beat.player('kick');
  const full = beat.strokes('kick', 'snare').filter(({ hit }) => hit.velocity > LOUDEST_GHOST);
  const struck = ticksOf(full);
  const [beats, kicks, { lengthTicks }, step] = [
    new Set(beat.beats),
    ticksOf(beat.strokes('kick')),
    beat.pattern,
    beat.divisionTicks,
  ];
  const leadsIn = (tick: number): boolean =>
    [step, PPQ / 2].some(
      (lead) => beats.has((tick + lead) % lengthTicks) && struck.has((tick + lead) % lengthTicks),
    );
  const makesThree = (tick: number): boolean =>
    [
      [-2, -1],
      [-1, 1],
      [1, 2],
    ].some((pair) => pair.every((away) => kicks.has((tick + away * step + lengthTicks) % lengthTicks)));
  const placesFreeOf = (strokes: Stroke[]): number[] =>
    offBeatsFreeOf(beat, strokes).filter((tick) => leadsIn(tick) && !makesThree(tick));
  const empty = placesFreeOf(beat.strokes('kick', 'snare'));
  // Where the snare plays all through, as in a march, the kick goes under a ghost note.
  const free = empty.length > 0 ? empty : placesFreeOf([...beat.strokes('kick'), ...full]);
  if (kick) for (const tick of perBar(beat, free, (place) => place, 1)) beat.add(kick, tick, PICKUP_VELOCITY);
};

export const dropPickup: Line = (beat) => {
  const weakness = weaknessIn(beat);
  const kicks = beat.freeStrokes('kick');
  const weakest = Math.max(1, ...kicks.map(({ tick }) => weakness(tick)));
  const pickups = kicks.filter(({ tick }) => weakness(tick) === weakest);
  if (pickups.length < kicks.length) beat.remove(perBar(beat, pickups, ({ tick }) => tick, 1));
};

/** Quarters become eighths, and eighths sixteenths. */
export const divideTime: Line = (beat) => {
  const keeper = beat.player('time');
  if (!keeper) return;
  const weakness = weaknessIn(beat);
  const own = beat.strokes('time').filter(({ drum }) => drum === keeper);
  const velocity =
    Math.round((IN_BETWEEN_SHARE * own.reduce((sum, { hit }) => sum + hit.velocity, 0)) / own.length) || 1;
  const free = offBeatsFreeOf(beat, beat.strokes('time', 'open', 'crash', 'tom'));
  const strongest = Math.min(...free.map(weakness));
  for (const tick of free.filter((place) => weakness(place) === strongest)) beat.add(keeper, tick, velocity);
};

/** Sixteenths become eighths, and eighths quarters. A line that is all off the beat is the beat's own, and stays. */
export const thinTime: Line = (beat) => {
  const weakness = weaknessIn(beat);
  const strokes = beat.freeStrokes('time', 'open', 'percussion');
  const weakest = Math.max(1, ...strokes.map(({ tick }) => weakness(tick)));
  const keepsSome = new Set(strokes.filter(({ tick }) => weakness(tick) < weakest).map(({ drum }) => drum));
  beat.remove(strokes.filter(({ drum, tick }) => weakness(tick) === weakest && keepsSome.has(drum)));
};

/** The open hat goes to another off-beat, and the closed one takes its place. */
export const moveOpenHat: Line = (beat) => {
  const weakness = weaknessIn(beat);
  const [open] = beat.shuffled(beat.freeStrokes('open').filter(({ tick }) => weakness(tick) > 0));
  const [closed] = beat.shuffled(beat.freeStrokes('time').filter(({ tick }) => weakness(tick) === 1));
  if (!open || !closed) return;
  beat.remove([open, closed]);
  beat.add(open.drum, closed.tick, open.hit.velocity);
  beat.add(closed.drum, open.tick, closed.hit.velocity);
};
