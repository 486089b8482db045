/** Two ways to lay beats on a score for each frame: following the player, and at one tempo. Times are in frames. */

/** The cost of changing tempo between two beats, for each unit of its logarithm. */
const TEMPO_CHANGE_COST = 60;
/** The network's odds are cautious, so each beat gets this much for nothing. */
const BEAT_BONUS = 1.25;
/** About 110 BPM, and the cost of an octave away from it. */
const USUAL = { period: 27, octaveCost: 0.6 };
/** How much a smooth curve counts against the beats that it passes. */
const SMOOTHING = 5;

/** The value between two frames. */
export function valueAt(values: Float32Array, frame: number): number {
  const whole = Math.floor(frame);
  const before = values[whole] ?? 0;
  return before + ((values[whole + 1] ?? before) - before) * (frame - whole);
}

/** Added to the score of each beat. It favours the tempos at which people tap. */
export function tempoPrior(period: number): number {
  return BEAT_BONUS - ((USUAL.octaveCost * period) / USUAL.period) * Math.log2(period / USUAL.period) ** 2;
}

/** The best-scoring beats whose gaps lie from `shortest` to `longest`, by Viterbi. Changing the gap has a cost. */
export function followBeats(scores: Float32Array, shortest: number, longest: number): number[] {
  const gaps = longest - shortest + 1;
  const priors = Float64Array.from({ length: gaps }, (_, gap) => tempoPrior(shortest + gap));
  const costs = priors.map((_, gap) => TEMPO_CHANGE_COST * Math.log(1 + 1 / (shortest + gap)));
  // For a beat on a recent frame and each gap after it: the best total, and the gap before it that gave that.
  const totals = new Float64Array((longest + 1) * gaps);
  const gapsBefore = new Uint8Array(scores.length * gaps);
  let last = { total: -Infinity, frame: -1, gap: 0 };
  for (let frame = 0; frame < scores.length; frame++) {
    const [row, back] = [(frame % (longest + 1)) * gaps, frame * gaps];
    for (let gap = 0; gap < gaps; gap++) {
      const before = frame - shortest - gap;
      const past = before < 0 ? 0 : (totals[(before % (longest + 1)) * gaps + gap] ?? 0);
      const total = past + (scores[frame] ?? 0) + (priors[gap] ?? 0);
      totals[row + gap] = total;
      gapsBefore[back + gap] = gap;
      if (frame + shortest + gap >= scores.length && total > last.total) last = { total, frame, gap };
    }
    const carry = (from: number, to: number): void => {
      const total = (totals[row + from] ?? 0) - (costs[Math.min(from, to)] ?? 0);
      if (total <= (totals[row + to] ?? 0)) return;
      totals[row + to] = total;
      gapsBefore[back + to] = gapsBefore[back + from] ?? 0;
    };
    for (let gap = 1; gap < gaps; gap++) carry(gap - 1, gap);
    for (let gap = gaps - 1; gap > 0; gap--) carry(gap, gap - 1);
  }
  const beats: number[] = [];
  for (let { frame, gap } = last; frame >= 0; gap = gapsBefore[frame * gaps + gap] ?? 0) {
    beats.push(frame);
    frame -= shortest + gap;
  }
  return beats.reverse();
}

/** Whittaker's smoother: stays near each beat by its weight, and otherwise changes tempo as little as it can. */
export function smoothBeats(beats: number[], weights: number[]): number[] {
  const count = beats.length;
  // The upper half of a symmetric matrix with five diagonals, solved by elimination.
  const rows = beats.map((beat, index) => {
    const weight = weights[index] ?? 1;
    return { own: weight, next: 0, second: 0, wanted: weight * beat };
  });
  const threes = rows.map((row, index) => [row, rows[index + 1], rows[index + 2]] as const);
  for (const [a, b, c] of threes) {
    if (!b || !c) break;
    a.own += SMOOTHING;
    b.own += 4 * SMOOTHING;
    c.own += SMOOTHING;
    a.next -= 2 * SMOOTHING;
    b.next -= 2 * SMOOTHING;
    a.second += SMOOTHING;
  }
  for (const [a, b, c] of threes) {
    if (!b) break;
    b.own -= (a.next * a.next) / a.own;
    b.next -= (a.next * a.second) / a.own;
    b.wanted -= (a.next * a.wanted) / a.own;
    if (!c) break;
    c.own -= (a.second * a.second) / a.own;
    c.wanted -= (a.second * a.wanted) / a.own;
  }
  const smooth = new Array<number>(count).fill(0);
  for (const [index, { own, next, second, wanted }] of [...rows.entries()].reverse())
    smooth[index] = (wanted - next * (smooth[index + 1] ?? 0) - second * (smooth[index + 2] ?? 0)) / own;
  return smooth;
}

export interface Grid {
  period: number;
  /** The first beat. */
  phase: number;
  /** The mean score on its beats. */
  score: number;
}

export function meanOn(
  scores: Float32Array,
  { period, phase }: Omit<Grid, 'score'>,
  to = scores.length,
): number {
  let sum = 0;
  let count = 0;
  for (let at = phase; at < to; at += period, count++) sum += valueAt(scores, at);
  return sum / count;
}

/** The best phase for a period, from one frame to another. */
export function gridWith(
  scores: Float32Array,
  period: number,
  from = 0,
  to = scores.length,
  step = 0.1,
): Grid {
  let best = { period, phase: 0, score: -Infinity };
  for (let phase = from; phase < from + period; phase += step) {
    const score = meanOn(scores, { period, phase }, to);
    if (score > best.score) best = { period, phase, score };
  }
  return best;
}

/**
 * The best one tempo within `reach` of `period`, as a share of it. Short stretches, each with its own phase, give a
 * rough period, and ever longer ones sharpen it, so that the work grows with the length and not with its square.
 */
export function steadyGrid(scores: Float32Array, period: number, reach: number): Grid {
  let best = period;
  for (let span = 800, range = reach; ; span *= 3) {
    const stretches = Math.max(1, Math.round(scores.length / span));
    const length = scores.length / stretches;
    const step = (stretches > 1 ? 1 : 0.25) / length;
    const centre = best;
    let bestScore = -Infinity;
    for (let change = -Math.ceil(range / step); change * step <= range; change++) {
      const tried = centre * (1 + change * step);
      let score = 0;
      for (let index = 0; index < stretches; index++)
        score += gridWith(scores, tried, index * length, (index + 1) * length, 0.5).score;
      if (score > bestScore) [best, bestScore] = [tried, score];
    }
    if (stretches === 1) return gridWith(scores, best);
    range = 2.5 * step;
  }
}

/** The periods at which `values` repeat best over many beats, strongest first. A strength of 1 is exact repetition. */
export function repeatingPeriods(
  values: Float32Array,
  shortest: number,
  longest: number,
): { period: number; strength: number }[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const centred = values.map((value) => value - mean);
  const repeats = Math.max(1, Math.min(8, Math.floor(values.length / longest / 2)));
  const likeness = new Float32Array(Math.ceil(repeats * longest) + 2).map((_, lag) => {
    let sum = 0;
    for (let at = lag; at < centred.length; at++) sum += (centred[at] ?? 0) * (centred[at - lag] ?? 0);
    return sum;
  });
  const tried = Array.from({ length: Math.ceil((longest - shortest) * 20) + 1 }, (_, index) => {
    const period = shortest + index / 20;
    let sum = 0;
    for (let repeat = 1; repeat <= repeats; repeat++) sum += valueAt(likeness, repeat * period);
    return { period, strength: sum / repeats / (likeness[0] || 1) };
  });
  return tried
    .filter(
      ({ strength }, index) =>
        strength > (tried[index - 1]?.strength ?? -1) && strength >= (tried[index + 1]?.strength ?? -1),
    )
    .sort((a, b) => b.strength - a.strength);
}
