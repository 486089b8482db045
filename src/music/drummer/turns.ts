// The small changes that keep a groove alive. Where each falls was counted in drummers' takes.
import type { Ticks } from '../model/types';
import { EIGHTH_TICKS, stepTicksOf, weaknessAt, type CountedBar, type Step } from './bars';
import { pick, type Random } from './chance';
import { barOfLine, drumLine } from './groove';
import habits from './habits.json';
import { wouldRush } from './playable';
import {
  hasAt,
  isBackbeat,
  isGhost,
  isKick,
  isSnare,
  isTom,
  keepsTime,
  VELOCITIES,
  type Stroke,
} from './strokes';
import type { Style, Turn } from './styles';

/** How often drummers add this on a step, in thousandths of all that they add. */
export function habitAt(
  style: Style,
  turn: Exclude<Turn, 'roll'>,
  bar: CountedBar,
  { beat, offsetTicks }: Step,
): number {
  const { straight, triplet } = habits.families[style.habits].turns;
  // Counted back from the bar line, since that is what a turn leads to.
  const place = 3 - ((bar.beats.length - 1 - bar.beats.indexOf(beat)) % 4);
  if (bar.pulse === 'straight')
    return straight[turn][4 * place + ((offsetTicks / stepTicksOf(bar)) % 4)] ?? 0;
  return (
    triplet[turn][3 * place + offsetTicks / (bar.pulse === 'dotted' ? EIGHTH_TICKS : stepTicksOf(bar))] ?? 1
  );
}

function fits(turn: Turn, strokes: Stroke[], bar: CountedBar, tick: Ticks): boolean {
  const weakness = weaknessAt(bar, tick);
  if (weakness === 0) return false;
  const isPlain = ({ voice, detail }: Stroke): boolean =>
    (voice === 'hat' || (voice === 'ride' && turn === 'open')) && !detail?.ratchet;
  if (turn === 'open' || turn === 'roll') return weakness === 1 && hasAt(strokes, tick, isPlain);
  // With no time to keep, as in a march, both hands are on the snare and its ghosts run on over the kick.
  const isOnTheSnare = !strokes.some(keepsTime);
  if (isOnTheSnare && turn === 'snare' && hasAt(strokes, tick, isGhost)) return true;
  const isInTheWay = (one: Stroke): boolean =>
    isOnTheSnare
      ? turn === 'kick'
        ? isKick(one) || isBackbeat(one)
        : isSnare(one) || isTom(one)
      : isKick(one) || isSnare(one) || (isTom(one) && turn !== 'kick');
  if (hasAt(strokes, tick, isInTheWay)) return false;
  if (turn === 'kick') return !wouldRush(strokes.filter(isKick), bar, tick);
  const snares = strokes.filter(isSnare);
  if (!isOnTheSnare && wouldRush(snares, bar, tick)) return false;
  if (turn === 'snare') return snares.some(isBackbeat);
  const isBetween = weakness === 2 || bar.pulse !== 'straight' || isOnTheSnare;
  return isBetween && snares.length > 0 && !snares.some(({ voice }) => voice === 'sideStick');
}

function played(turn: Turn, strokes: Stroke[], bar: CountedBar, tick: Ticks): Stroke[] {
  const { medium, ghost } = VELOCITIES;
  if (turn === 'kick') return [...strokes, { voice: 'kick', tick, velocity: medium }];
  if (turn === 'ghost') return [...strokes, { voice: 'snare', tick, velocity: ghost }];
  if (turn === 'snare')
    return [
      ...strokes.filter((stroke) => stroke.tick !== tick || !isGhost(stroke)),
      { voice: strokes.find(isBackbeat)?.voice ?? 'snare', tick, velocity: medium },
    ];
  // On the ride, the bell is what an open hat is.
  if (hasAt(strokes, tick, ({ voice }) => voice === 'ride'))
    return strokes.map((stroke) =>
      stroke.tick === tick && stroke.voice === 'ride' ? { voice: 'bell', tick, velocity: medium } : stroke,
    );
  // The hat has the rest of the eighth to itself, to ring or to roll.
  const rest = bar.steps.filter((step) => step.tick === tick || step.tick === tick + stepTicksOf(bar));
  const taken = rest.filter((step) => weaknessAt(bar, step.tick) > 0).map((step) => step.tick);
  const others = strokes.filter((stroke) => stroke.voice !== 'hat' || !taken.includes(stroke.tick));
  if (turn === 'open') return [...others, { voice: 'openHat', tick, velocity: medium }];
  const detail = { ratchet: { count: 2, rampPercent: 0 } };
  return [
    ...others,
    ...taken.map((at): Stroke => ({ voice: 'hat', tick: at, velocity: VELOCITIES.light, detail })),
  ];
}

/** The bar with one of the turns added, or as it was if none fits. `favour` weighs each place further. */
export function withTurn(
  strokes: Stroke[],
  bar: CountedBar,
  style: Style,
  turns: Turn[],
  random: Random,
  favour: (turn: Turn, tick: Ticks) => number,
): Stroke[] {
  const choices = turns.flatMap((turn) =>
    bar.steps.filter(({ tick }) => fits(turn, strokes, bar, tick)).map((step) => ({ turn, step })),
  );
  // Squared, because the counts have a floor of loose playing that nobody meant.
  const weightOf = ({ turn, step }: (typeof choices)[number]): number =>
    (1 + habitAt(style, turn === 'roll' ? 'open' : turn, bar, step)) ** 2 * favour(turn, step.tick);
  const choice = pick(random, choices, weightOf);
  return choice ? played(choice.turn, strokes, bar, choice.step.tick) : strokes;
}

/** A jazz drummer's left hand: the busier the part, the fuller the figure. */
export function compingIn(bar: CountedBar, figures: string[], busy: number, random: Random): Stroke[] {
  const lines = figures.map((row) => drumLine(row, 'snare'));
  const line = pick(random, lines, ({ strokes }) => Math.exp(-((strokes.length - 3 * busy) ** 2)));
  return line ? barOfLine(line, bar, 0) : [];
}
