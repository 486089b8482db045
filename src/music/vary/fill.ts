import { barTicks } from '../time/meter';
import type { Beat } from './Beat';

const TOM_NOTES = [48, 43];
const SNARE_NOTE = 38;
const VELOCITY = { first: 88, last: 122, leading: 8, kick: 100 };
/** For one beat in four or in three: a hand, the kick, or a rest. */
const FIGURES: Record<number, string[]> = {
  4: ['hhhh', 'hhhh', 'h-hh', 'hhh-', 'hhkk', 'hh-h', 'hhhk', 'hkhh'],
  3: ['hhh', 'hhh', 'hhk', 'h-h', 'hkh'],
};

/** The last beat or two become a run from the snare down the toms, on the beat's own division. */
export function writeFill(beat: Beat): void {
  const { meter, lengthTicks } = beat.pattern;
  const lastBar = beat.beats.filter((tick) => tick >= lengthTicks - barTicks(meter));
  const fromTick = lastBar.at(lastBar.length > 2 && beat.roll() < 0.7 ? -2 : -1) ?? 0;
  const [snares, toms] = [beat.drumsFor('snare', [SNARE_NOTE]), beat.drumsFor('tom', TOM_NOTES)];
  const hands = [beat.player('snare') ?? snares.at(-1), ...toms].filter((drum) => drum !== undefined);
  const kick = beat.player('kick');
  if (hands.length === 0) return;

  const places = beat.places.filter((tick) => tick >= fromTick);
  const figures = FIGURES[beat.division.den] ?? [];
  let strokes = '';
  while (strokes.length < places.length) strokes += figures[Math.floor(beat.roll() * figures.length)] ?? 'h';
  beat.remove(
    beat.freeStrokes('kick', 'snare', 'time', 'open', 'tom', 'crash').filter(({ tick }) => tick >= fromTick),
  );
  if (kick) beat.add(kick, fromTick, VELOCITY.kick);
  const handsBefore = (end: number): number => strokes.slice(0, end).replace(/[^h]/g, '').length;
  for (const [index, tick] of places.entries()) {
    const progress = index / places.length;
    const hand = hands[Math.floor((handsBefore(index) / handsBefore(places.length)) * hands.length)];
    const velocity =
      Math.round(VELOCITY.first + progress * (VELOCITY.last - VELOCITY.first)) -
      (index % 2) * VELOCITY.leading;
    if (strokes[index] === 'k' && kick) beat.add(kick, tick, VELOCITY.kick);
    else if (strokes[index] !== '-' && hand) beat.add(hand, tick, velocity);
  }
}
