import { VELOCITY } from '../../../music/model/create';
import { UserError } from '../../../music/model/UserError';
import { arrange } from '../../arrange/arrange';
import type { Performance } from '../../arrange/performance';
import { DIFFICULTIES, type Difficulty } from '../options';
import type { Reading } from '../types';
import { firstIndex } from '../../../music/time/search';

export const PAD = { kick: 0, red: 1, yellow: 2, blue: 3, green: 4, fifth: 5 } as const;

const CYMBALS = [36, 38, 42, 51, 49, 43];
const TOMS = [36, 38, 48, 45, 43, 43];
/** Five lanes, or four with nothing to tell toms from cymbals. */
const FIXED = [36, 38, 42, 45, 49, 43];

export interface PadHit {
  tick: number;
  pad: number;
  cymbal: boolean;
  dynamic: keyof typeof VELOCITY;
}

export interface ChartPart {
  difficulty: Difficulty;
  hits: PadHit[];
  /** The chart marks toms or cymbals somewhere. */
  flagged: boolean;
  /** Text events, among them the mixes that swap red and yellow. */
  events: { tick: number; text: string }[];
}

export function pickDifficulty(offered: Difficulty[], wanted: Difficulty | undefined): Difficulty {
  const difficulty = wanted ?? offered[0];
  if (difficulty && offered.includes(difficulty)) return difficulty;
  throw new UserError(
    offered.length === 0
      ? 'The chart has no notes for drums.'
      : `The chart has no ${wanted} drums. It has ${offered.join(', ')}.`,
  );
}

export function sectionName(text: string): string | undefined {
  return /^\[?(?:section[ _]|prc_)(.*?)\]?$/.exec(text)?.[1]?.replaceAll('_', ' ');
}

export function arrangeChart(
  part: ChartPart,
  frame: Omit<Performance, 'notes'>,
  difficulties: Difficulty[],
): Reading {
  const level = DIFFICULTIES.length - 1 - DIFFICULTIES.indexOf(part.difficulty);
  const mixes = part.events
    .filter(({ text }) => new RegExp(`mix[ _]${level}[ _]drums`).test(text))
    .map(({ tick, text }) => ({ tick, swaps: /drums\dd(?!noflip)/.test(text) }))
    .sort((a, b) => a.tick - b.tick);
  const fixed = !part.flagged || part.hits.some(({ pad }) => pad === PAD.fifth);
  const notes = part.hits.map(({ tick, pad, cymbal, dynamic }) => {
    const swaps = mixes[firstIndex(mixes, (mix) => mix.tick > tick) - 1]?.swaps;
    const swapped =
      swaps && (pad === PAD.red || pad === PAD.yellow) ? CYMBALS[PAD.red + PAD.yellow - pad] : undefined;
    return {
      tick,
      note: swapped ?? (fixed ? FIXED : cymbal ? CYMBALS : TOMS)[pad] ?? 0,
      velocity: VELOCITY[dynamic],
    };
  });
  const reading = arrange({ ...frame, notes });
  reading.summary.unshift(`A rhythm-game chart, at ${part.difficulty} difficulty.`);
  if (fixed)
    reading.summary.push('Yellow was taken for the hat, blue for a tom and the fourth pad for the crash.');
  const difficulty = difficulties.map((value) => ({ value, label: value, taken: value === part.difficulty }));
  return { ...reading, choices: { difficulty } };
}
