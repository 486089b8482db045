// Simpler, Busier, Another variation and Another fill, in the manner of the style that the beat is nearest to.
// A beat's backbone is its kicks and full snare strokes on the beats. Only a fill touches it, and only at the end.
import { laneOf, type Edit } from '../edit/change';
import { updateHits } from '../edit/hits';
import { setStepSize } from '../edit/lanes';
import { editedPattern } from '../edit/rows';
import { createHit } from '../model/create';
import type { Fraction, Project, Ticks } from '../model/types';
import { fraction } from '../time/fraction';
import { PPQ } from '../time/meter';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import { mean } from './band';
import { secondsOf, stepTicksOf, weaknessAt } from './bars';
import { nearestManner, readBars, type ReadBar, type ReadStroke } from './beat';
import { pick, randomFor, type Random } from './chance';
import { withFill } from './fills';
import { grooveBar, type Manner } from './groove';
import { Kit } from './kit';
import { FASTEST_DOUBLE_SECONDS } from './playable';
import {
  hasAt,
  isCrash,
  isGhost,
  isKick,
  isSnare,
  isTom,
  keepsTime,
  takesAHand,
  VELOCITIES,
  type Stroke,
} from './strokes';
import type { Turn } from './styles';
import { withTransition } from './transitions';
import { withTurn } from './turns';

/** Changes one line of a bar, or nothing if it cannot. `index` counts the pattern's bars. */
type Move = (strokes: Stroke[], bar: ReadBar, index: number, manner: Manner, random: Random) => Stroke[];

/** A move can come out as the beat that it started from, and is then rolled again. */
const TRIES = 8;
/** A stroke that the style's own groove has when it is busiest is this much likelier than another. */
const IN_STYLE_FAVOUR = 12;
/** Of the strokes beside it. */
const IN_BETWEEN_SHARE = 0.65;

const inTurn =
  (...moves: Move[]): Move =>
  (strokes, ...rest) =>
    moves.reduce((moved, move) => move(moved, ...rest), strokes);

const add =
  (turn: Turn): Move =>
  (strokes, bar, index, manner, random) => {
    const busiest = grooveBar(bar, index, { ...manner, busy: 1, loud: 1 });
    const isInStyle = (tick: Ticks): boolean => hasAt(busiest, tick, turn === 'kick' ? isKick : isSnare);
    const hasHandFree = (tick: Ticks): boolean =>
      strokes.filter((one) => one.tick === tick && takesAHand(one)).length < 2;
    const hasItsOpenHat = turn === 'open' && strokes.some(({ voice }) => voice === 'openHat');
    const favour = (_: Turn, tick: Ticks): number =>
      hasItsOpenHat || (turn === 'ghost' && !hasHandFree(tick)) ? 0 : isInStyle(tick) ? IN_STYLE_FAVOUR : 1;
    return withTurn(strokes, bar, manner.style, [turn], random, favour);
  };

/** Takes out one of the strokes on the weakest places, and never one that is on a beat unless it is a ghost. */
const drop =
  (test: (stroke: Stroke) => boolean): Move =>
  (strokes, bar, _, __, random) => {
    const spare = strokes.filter(
      (stroke) => test(stroke) && (isGhost(stroke) || weaknessAt(bar, stroke.tick) > 0),
    );
    const gone = pick(random, spare, ({ tick }) => 8 ** weaknessAt(bar, tick));
    const isLastKick = gone && isKick(gone) && strokes.filter(isKick).length === 1;
    return isLastKick ? strokes : strokes.filter((stroke) => stroke !== gone);
  };

/** Quarters become eighths, and eighths sixteenths. */
const divideTime: Move = (strokes, bar) => {
  const time = strokes.filter(({ voice }) => voice === 'hat' || voice === 'ride');
  const isTaken = (tick: Ticks): boolean =>
    hasAt(strokes, tick, (one) => keepsTime(one) || isCrash(one) || isTom(one));
  const free = bar.steps
    .map(({ tick }) => tick)
    .filter((tick) => weaknessAt(bar, tick) > 0 && !isTaken(tick));
  const strongest = Math.min(...free.map((tick) => weaknessAt(bar, tick)));
  const [model] = time;
  if (!model || (strongest === 2 && secondsOf(bar, stepTicksOf(bar)) < FASTEST_DOUBLE_SECONDS))
    return strokes;
  const velocity = Math.ceil(IN_BETWEEN_SHARE * mean(time.map((stroke) => stroke.velocity)));
  const added = free.filter((tick) => weaknessAt(bar, tick) === strongest);
  return [...strokes, ...added.map((tick) => ({ voice: model.voice, drumId: model.drumId, tick, velocity }))];
};

/** Sixteenths become eighths, and eighths quarters. A line that is all off the beat is the beat's own, and stays. */
const thinTime: Move = (strokes, bar) => {
  const lines = strokes.filter(
    (stroke) => keepsTime(stroke) || stroke.voice === 'shaker' || stroke.voice === 'percussion',
  );
  const weakest = Math.max(1, ...lines.map(({ tick }) => weaknessAt(bar, tick)));
  const keepsSome = new Set(
    lines.filter(({ tick }) => weaknessAt(bar, tick) < weakest).map(({ drumId }) => drumId),
  );
  return strokes.filter(
    (stroke) => !(keepsSome.has(stroke.drumId) && weaknessAt(bar, stroke.tick) === weakest),
  );
};

/** Where every step is taken, a ghost note can still become two. */
const diddle: Move = (strokes, bar, _, __, random) => {
  const singles = strokes.filter((stroke) => isGhost(stroke) && !stroke.detail?.ratchet);
  const chosen = pick(random, singles, ({ tick }) => Number(weaknessAt(bar, tick) === 2));
  if (!chosen || strokes.some(keepsTime)) return strokes;
  const { tick, velocity, drumId } = chosen;
  const detail = { ratchet: { count: 2, rampPercent: 0 } };
  return strokes.map((stroke) =>
    stroke === chosen ? { voice: 'snare', tick, velocity, drumId, detail } : stroke,
  );
};

const closeHat: Move = (strokes, bar, _, __, random) => {
  const open = strokes.filter(({ voice, tick }) => voice === 'openHat' && weaknessAt(bar, tick) > 0);
  const chosen = open.length <= 2 && strokes.some(({ voice }) => voice === 'hat') && pick(random, open);
  return strokes.map((stroke) =>
    stroke === chosen ? { voice: 'hat', tick: stroke.tick, velocity: VELOCITIES.light } : stroke,
  );
};

/** A lane whose steps are too coarse gets finer ones, if its hits fit those too. */
function addStroke(
  patternId: string,
  drumId: string,
  { tick, velocity, detail }: Stroke,
  division: Fraction,
): Edit {
  return (project) => {
    const pattern = editedPattern(project, patternId);
    const lane = laneOf(pattern, drumId);
    const fits = (size: Fraction, at: number): boolean =>
      Math.abs(stepsIn(size, at) - Math.round(stepsIn(size, at))) < 1e-3;
    const isUnused = lane.hits.length === 0 && lane.alternates.length === 0;
    const isFine = fits(lane.stepSize, tick) && !detail?.ratchet;
    const canRefine = isUnused || fits(division, exactStepTicks(lane.stepSize));
    if (lane.locked || !(isFine || canRefine)) return project;
    const refined = isFine ? project : setStepSize({ patternId, drumId }, division)(project);
    const edited = updateHits({ patternId, drumId }, ({ hits, lane: fine }) => {
      const step = Math.round(stepsIn(fine.stepSize, tick));
      const isOpen = step < stepCount(pattern, fine) && !hits.some((hit) => hit.step === step);
      return isOpen
        ? [...hits, createHit(step, { ...detail, velocity: Math.min(127, Math.round(velocity)) })]
        : hits;
    })(refined);
    return edited === refined ? project : edited;
  };
}

/** The project after a move in each bar of the pattern. Locked lanes never change. */
function moved(source: Project, patternId: string, move: Move, manner: Manner, random: Random): Project {
  const pattern = editedPattern(source, patternId);
  const bars = readBars(source, pattern);
  const results = bars.map((bar, index) => move(bar.strokes, bar, index, manner, random));
  const kept = new Set<ReadStroke>(results.flat());
  const gone = new Set(
    bars.flatMap(({ strokes }) => strokes.filter((stroke) => !kept.has(stroke)).map(({ hit }) => hit)),
  );
  const kit = new Kit(source, pattern);
  for (const { drumId } of pattern.lanes.filter(({ locked }) => !locked))
    kit.project = updateHits({ patternId, drumId }, ({ hits }) => hits.filter((hit) => !gone.has(hit)))(
      kit.project,
    );
  for (const [index, bar] of bars.entries())
    for (const stroke of results[index]?.filter((one) => !bar.strokes.includes(one)) ?? []) {
      const drumId = kit.drumIdOf(stroke);
      const placed = { ...stroke, tick: bar.startTick + stroke.tick };
      kit.project = addStroke(patternId, drumId, placed, fraction(stepTicksOf(bar), PPQ))(kit.project);
    }
  return kit.project;
}

function signatureOf(project: Project, patternId: string): string {
  const strokes = readBars(project, editedPattern(project, patternId)).map((bar) => bar.strokes);
  return JSON.stringify(
    strokes.map((bar) => bar.map(({ drumId, tick, hit }) => [drumId, tick, hit?.ratchet?.count])),
  );
}

/** The first of the moves that changes anything. */
function firstOf(patternId: string, seed: number, movesFor: (random: Random) => Move[]): Edit {
  return (project) => {
    const [random, before] = [randomFor(project.seed, seed), signatureOf(project, patternId)];
    const manner = nearestManner(project, readBars(project, editedPattern(project, patternId)));
    for (const move of movesFor(random)) {
      const result = moved(project, patternId, move, manner, random);
      if (signatureOf(result, patternId) !== before) return result;
    }
    return project;
  };
}

function shuffled(moves: Move[], random: Random): Move[] {
  return moves
    .map((move) => ({ move, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ move }) => move);
}

const addRoll: Move = (strokes, bar, index, manner, random) =>
  manner.style.turns.includes('roll') ? add('roll')(strokes, bar, index, manner, random) : strokes;

export function simpler(patternId: string, seed: number): Edit {
  const [ghosts, rolls] = [drop(isGhost), drop(({ detail }) => !!detail?.ratchet)];
  return firstOf(patternId, seed, (random) =>
    shuffled([inTurn(ghosts, ghosts), rolls, drop(isKick), thinTime], random),
  );
}

export function busier(patternId: string, seed: number): Edit {
  const ghosts = inTurn(add('ghost'), add('ghost'));
  return firstOf(patternId, seed, (random) => [
    ...shuffled([ghosts, add('kick'), divideTime, addRoll], random),
    diddle,
  ]);
}

/** About as busy, with its ghost notes, pickups and open hat elsewhere. */
export function anotherVariation(patternId: string, seed: number): Edit {
  const variation: Move = (strokes, bar, index, manner, random) => {
    const hasGhosts = strokes.some(isGhost) || manner.style.turns.includes('ghost');
    const others = [hasGhosts && add('ghost'), hasGhosts && add('ghost'), inTurn(closeHat, add('open'))];
    const chosen = others.flatMap((move) => (move && random() < 0.7 ? [move] : []));
    return inTurn(drop(isGhost), drop(isGhost), drop(isKick), add('kick'), ...chosen)(
      strokes,
      bar,
      index,
      manner,
      random,
    );
  };
  return firstOf(patternId, seed, () => Array<Move>(TRIES).fill(variation));
}

export function anotherFill(patternId: string, seed: number): Edit {
  return (project) => {
    const { lengthTicks } = editedPattern(project, patternId);
    const fill: Move = (strokes, bar, _, { style, busy }, random) => {
      const write = style.transitions && style.kit !== 'room' ? withTransition : withFill;
      return bar.endTick < lengthTicks
        ? strokes
        : write(strokes, bar, { style, busy, size: 0.7, lift: 0.05, mostBeats: 2 }, random);
    };
    return firstOf(patternId, seed, () => Array<Move>(TRIES).fill(fill))(project);
  };
}
