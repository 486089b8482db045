import { roll } from '../src/music/notes/dice';
import { meter, on, smf, tempo, track } from './buildSmf';

const BAR_TICKS = 1920;
/** Rows of sixteenths by key. */
export const BARS = {
  A: { 36: 'x.......x.x.....', 38: '....x.......x...', 42: 'x.x.x.x.x.x.x.x.' },
  B: { 36: 'x..x..x....x..x.', 38: '....x..x.x..x...', 51: 'x...x...x...x...' },
  C: { 36: 'x...x...x...x...', 38: '..x...x...x...x.', 46: '..x...x...x...x.' },
  // A with one more kick.
  a: { 36: 'x.......x.x...x.', 38: '....x.......x...', 42: 'x.x.x.x.x.x.x.x.' },
  F: {
    36: 'x...............',
    38: '....x...xx......',
    42: 'x.x.x.x.........',
    48: '..........xxx...',
    43: '.............xxx',
  },
  X: { 36: 'x...............', 49: 'x...............' },
  '-': {},
};

/** The notes of some bars at 480 ticks a quarter, each up to 15 ticks off its step. */
export function playedNotes(form) {
  return [...form].flatMap((letter, bar) =>
    Object.entries(BARS[letter]).flatMap(([key, row]) =>
      [...row].flatMap((cell, step) => {
        const tick = Math.max(
          0,
          bar * BAR_TICKS + step * 120 + Math.round(30 * roll(bar, step, Number(key)) - 15),
        );
        return cell === 'x' ? { tick, note: Number(key), velocity: 80 + Math.floor(40 * roll(tick)) } : [];
      }),
    ),
  );
}

export function playedTake(form, notes = playedNotes(form)) {
  const events = notes.map(({ tick, note, velocity }) => on(tick, note, velocity));
  return smf([track([tempo(0, 625_000), meter(0, 4, 4), ...events])]);
}
