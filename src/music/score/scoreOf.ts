import type { Project, Swing } from '../model/types';
import { LimitError } from '../model/UserError';
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { barsFrom, timelineOf, type Scope, type Timeline } from '../time/timeline';
import { barsOf, STRAIGHT, type EmptyBar } from './barsOf';
import { EXACT_TICKS, fitsSlots } from './divide';
import { mannersOf, type Manner } from './manner';
import type { Bar, Look, Score, Strike } from './Score';
import { ScoreMemory } from './ScoreMemory';
import { settle } from './settle';
import { strikesOf, type LooseStrike } from './strikesOf';
import { voicesOf } from './voicesOf';
import { withRepeats } from './withRepeats';
import { beatRanges } from './writeVoice';

export interface ScoreOptions {
  /** Feet share the hands' stems. */
  oneVoice?: boolean;
  /** The Fill button is down. */
  fill?: boolean;
  /** Kept from score to score, it saves writing unchanged bars again. */
  memory?: ScoreMemory;
}

const MAX_SCORE_BARS = 5000;
const EARLY_TICKS = 50;
/** Sixteenth triplets, thirty-seconds, quintuplets and septuplets. */
const EXACT_DIVISIONS = [6, 8, 5, 7];
const NOTICED_NUDGE_TICKS = 30;

function requireFewBars(timeline: Timeline): void {
  const bars = barsFrom(timeline, 0);
  for (let count = 0; !bars.next().done; count++)
    if (count === MAX_SCORE_BARS)
      throw new LimitError(
        `A score holds ${MAX_SCORE_BARS.toLocaleString('en')} bars at most, and this has more.`,
      );
}

/** A lane has one step size, so a triplet among its sixteenths is stored as a nudge. */
function isNudgedToTuplet(
  { tick, nudgeTicks, isSwung }: LooseStrike,
  barTick: number,
  manner: Manner | undefined,
): boolean {
  if (isSwung || manner?.isPlayed || manner?.swing || Math.abs(nudgeTicks) < NOTICED_NUDGE_TICKS)
    return false;
  return EXACT_DIVISIONS.some((count) => fitsSlots([tick + nudgeTicks], barTick, PPQ / count));
}

/** Hits that sit exactly on a step or a tuplet of a typed pattern stay there. The rest are read a beat at a time. */
function settleAll(strikes: LooseStrike[], bars: EmptyBar[], manners: Map<string, Manner>): void {
  const mannerOf = ({ source }: Strike): Manner | undefined => manners.get(source?.patternId ?? '');
  for (const strike of strikes) {
    const bar =
      strike.nudgeTicks !== 0 && bars[firstIndex(bars, ({ startTick }) => startTick > strike.tick) - 1];
    if (bar && isNudgedToTuplet(strike, bar.startTick, mannerOf(strike)))
      Object.assign(strike, { tick: strike.tick + strike.nudgeTicks, nudgeTicks: 0 });
  }
  const loose = strikes.filter(
    (strike) => !strike.roll && (strike.nudgeTicks !== 0 || mannerOf(strike)?.isPlayed),
  );
  const beats = bars.flatMap((bar) =>
    beatRanges(bar).map(([tick, lengthTicks]) => ({
      startTick: bar.startTick + tick,
      lengthTicks,
      bpm: bar.bpm,
      strikes: [] as LooseStrike[],
    })),
  );
  for (const strike of loose) {
    const playedTick = strike.tick + strike.nudgeTicks - (mannerOf(strike)?.leanTicks ?? 0);
    // A stroke just ahead of a beat belongs with those on it.
    beats[
      Math.max(0, firstIndex(beats, ({ startTick }) => startTick > playedTick + EARLY_TICKS) - 1)
    ]?.strikes.push(strike);
  }
  for (const beat of beats) {
    const manner = beat.strikes[0] && mannerOf(beat.strikes[0]);
    if (manner) settle(beat.strikes, { ...beat, manner, isLast: beat === beats.at(-1) });
  }
}

/** Whether a bar is swung, going by its own notes: those off the beat may all be straight, in a swung pattern. */
function swingOfBar(
  { patternSwing: swing, isSwingSet }: EmptyBar,
  strikes: LooseStrike[],
): { swing: Swing | undefined; isPartlySwung: boolean } {
  if (!swing || swing.percent === 50 || !isSwingSet) return { swing, isPartlySwung: false };
  const pairTicks = (8 * PPQ) / swing.unit;
  const hasSwung = strikes.some(({ isSwung }) => isSwung);
  const hasStraight = strikes.some(
    ({ tick, isSwung, roll, nudgeTicks }) =>
      !isSwung && !roll && nudgeTicks === 0 && tick % pairTicks === pairTicks / 2,
  );
  return { swing: hasStraight && !hasSwung ? STRAIGHT : swing, isPartlySwung: hasStraight && hasSwung };
}

function isSwingChange(from: Swing, to: Swing): boolean {
  return (from.percent === 50) !== (to.percent === 50) || (to.percent !== 50 && to.unit !== from.unit);
}

function legendOf(strikes: Strike[]): Score['legend'] {
  const rings = new Map<Look, Set<Strike['ring']>>();
  for (const { look, ring } of strikes) rings.set(look, (rings.get(look) ?? new Set()).add(ring));
  const entries = [...rings].flatMap(([look, found]) =>
    [...found].map((ring) => ({
      ...look,
      ring,
      name: ring ? `${ring === 'open' ? 'Open' : 'Half-open'} ${look.name.toLowerCase()}` : look.name,
    })),
  );
  return entries.sort(
    (a, b) =>
      b.height - a.height || (a.ring?.length ?? 0) - (b.ring?.length ?? 0) || a.shape.localeCompare(b.shape),
  );
}

/** The one step from notes to written music. */
export function scoreOf(
  project: Project,
  scope: Scope,
  { oneVoice = false, fill = false, memory = new ScoreMemory() }: ScoreOptions = {},
): Score {
  const timeline = timelineOf(project, scope);
  requireFewBars(timeline);
  const manners = mannersOf([
    ...new Set(
      timeline.spans.flatMap(({ pattern, section }) => [pattern, section?.fillIn?.pattern ?? pattern]),
    ),
  ]);
  const strikes = strikesOf(project, timeline, manners, fill);
  const empty = barsOf(project, timeline, manners);
  const playedTicks = strikes.map(({ tick, nudgeTicks }) => tick + nudgeTicks);
  settleAll(strikes, empty, manners);
  const movedNotes = strikes.filter(
    ({ tick }, index) => Math.abs(tick - (playedTicks[index] ?? 0)) > NOTICED_NUDGE_TICKS,
  ).length;

  const inBars = empty.map((): LooseStrike[] => []);
  for (const strike of strikes) {
    const index = Math.max(
      0,
      firstIndex(empty, ({ startTick }) => startTick > strike.tick + EXACT_TICKS) - 1,
    );
    const { startTick = 0, lengthTicks = 0 } = empty[index] ?? {};
    strike.tick = Math.min(strike.tick - startTick, lengthTicks - 2 * EXACT_TICKS);
    inBars[index]?.push(strike);
  }
  memory.nextRound();
  let shownSwing = STRAIGHT;
  const playedBars = empty.map((emptyBar, index): Bar => {
    const { bpm, patternSwing, isSwingSet, ...bar } = emptyBar;
    const own = inBars[index] ?? [];
    const { swing = shownSwing, isPartlySwung } = swingOfBar(emptyBar, own);
    const change = isSwingChange(shownSwing, swing) ? swing : undefined;
    shownSwing = swing;
    const frame = `${oneVoice} ${bar.meter.unit} ${bar.lengthTicks} ${bar.beats.join()}`;
    return {
      ...bar,
      swing: change,
      isPartlySwung,
      ...memory.recall(frame, own, () => voicesOf(own, bar, oneVoice)),
    };
  });
  const pattern =
    scope.kind === 'pattern' && project.patterns.length > 1 ? timeline.spans[0]?.pattern : undefined;
  return {
    title: pattern ? `${project.name}: ${pattern.name}` : project.name,
    bars: withRepeats(playedBars),
    playedBars,
    looks: new Map(strikes.map(({ drum, look }) => [drum.id, look])),
    movedNotes,
    legend: legendOf(strikes),
  };
}
