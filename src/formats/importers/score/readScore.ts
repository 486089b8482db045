import { MAX_NOTES } from '../../../music/model/limits';
import type { Swing, TempoMark } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barTicks, sameMeter } from '../../../music/time/meter';
import { arrange } from '../../arrange/arrange';
import type { Performance, TimedNote } from '../../arrange/performance';
import type { FormDoubt, PlayedBar } from '../../form/FormBar';
import { contentsOf, playOrder } from '../../form/playOrder';
import { groupBy } from '../../groupBy';
import { counted, listed } from '../../words';
import { ChoiceNeeded } from '../ChoiceNeeded';
import type { ScoreReadOptions } from '../options';
import type { Choice, Reading } from '../types';
import { meterLasting } from './meters';
import { strokesOf } from './strokesOf';
import type { WrittenBar, WrittenPart, WrittenScore } from './WrittenScore';

const USUAL_BPM = 120;

function noteCount({ bars }: WrittenPart): number {
  return bars.reduce((count, { notes }) => count + notes.length, 0);
}

/** Each written bar's tempo marks, led by the tempo that holds as it begins: a jump to it brings that back. */
function temposByBar(bars: WrittenBar[]): { openingBpm: number; marks: TempoMark[] }[] {
  let current = USUAL_BPM;
  return bars.map(({ tempos }) => ({
    openingBpm: current,
    marks: tempos
      .toSorted((a, b) => a.tick - b.tick || Number(!!a.rampTicks) - Number(!!b.rampTicks))
      // A ramp starts a tick late, so that a tempo on its own tick is not lost to it.
      .map(({ tick, bpm, factor = 1, rampTicks }) => ({
        tick: tick + (rampTicks ? 1 : 0),
        bpm: (current = bpm ?? current * factor),
        rampTicks,
      })),
  }));
}

function swingByBar(bars: WrittenBar[]): (Swing | undefined)[] {
  let current: Swing | undefined;
  return bars.map(({ swing }) => ((current = swing ?? current)?.percent === 50 ? undefined : current));
}

function perform(bars: WrittenBar[], order: PlayedBar[], strokes: TimedNote[][]): Omit<Performance, 'name'> {
  const performance: Omit<Performance, 'name'> = { notes: [], tempos: [], meters: [], markers: [] };
  const tempos = temposByBar(bars);
  let tick = 0;
  for (const [index, { bar: at }] of order.entries()) {
    const [bar, tempo] = [bars[at], tempos[at]];
    if (!bar || !tempo) continue;
    const lengthTicks = Math.max(1, Math.round(bar.lengthTicks));
    const meter = lengthTicks === barTicks(bar.meter) ? bar.meter : meterLasting(lengthTicks, bar.meter.unit);
    performance.meters.push({ tick, meter, exact: true });
    if (bar.name) performance.markers.push({ tick, name: bar.name.replace(/\s+/g, ' ') });
    if (index > 0 && order[index - 1]?.bar !== at - 1)
      performance.tempos.push({ tick, bpm: tempo.openingBpm });
    for (const mark of tempo.marks) performance.tempos.push({ ...mark, tick: tick + mark.tick });
    for (const stroke of strokes[at] ?? []) performance.notes.push({ ...stroke, tick: tick + stroke.tick });
    if (performance.notes.length > MAX_NOTES)
      throw new UserError(
        `With its repeats the music has more than ${counted(MAX_NOTES, 'note')}, which is the limit.`,
      );
    tick += lengthTicks;
  }
  const [first, second] = bars;
  const pickup =
    !!first && !!second && first.lengthTicks < barTicks(first.meter) && sameMeter(first.meter, second.meter);
  return { ...performance, endTick: tick, pickup };
}

/** The swing that most bars have, if they have one. */
function usualSwing(swings: (Swing | undefined)[]): Swing | undefined {
  const alike = groupBy(swings, (swing) => `${swing?.percent} ${swing?.unit}`);
  return [...alike.values()].find((group) => 2 * group.length > swings.length)?.[0];
}

function describeDoubts(doubts: FormDoubt[]): string[] {
  const sentences = [...new Set(doubts.map(({ bar, problem }) => `Written bar ${bar + 1}: ${problem}.`))];
  return sentences.length > 4
    ? [...sentences.slice(0, 3), `${sentences.length - 3} more signs are in doubt.`]
    : sentences;
}

function chooseParts(
  score: WrittenScore,
  wanted: number[] | undefined,
): { taken: WrittenPart[]; choices: Choice[]; listing: string } {
  const parts = score.drumParts.filter((part) => noteCount(part) > 0);
  if (parts.length === 0) {
    const others = score.otherParts.map((name) => name || 'one with no name');
    throw new UserError(
      score.drumParts.length > 0
        ? 'The score has no drum notes: its drum part is empty.'
        : `The score has no drum part.${others.length > 0 ? ` Its parts are: ${listed(others)}.` : ''}`,
    );
  }
  const choices = parts.map((part, index) => ({
    value: index + 1,
    label: `${part.name || `Part ${index + 1}`}: ${counted(noteCount(part), 'note')}`,
    taken: wanted?.includes(index + 1) ?? true,
  }));
  const listing = listed(parts.map(({ name }, index) => `${index + 1} “${name}”`));
  const missing = wanted?.find((number) => number > parts.length);
  if (missing !== undefined || wanted?.length === 0)
    throw new ChoiceNeeded(
      `${missing ? `There is no drum part ${missing}` : 'No part is chosen'}. The score has ${listing}.`,
      {
        choices: { scoreParts: choices },
      },
    );
  return { taken: parts.filter((_, index) => choices[index]?.taken), choices, listing };
}

/** Plays the chosen drum parts of a written score out, and arranges them. */
export function readScore(score: WrittenScore, options: ScoreReadOptions): Reading {
  const { bars } = score;
  const { taken, choices, listing } = chooseParts(score, options.scoreParts);
  // Notation programs take a repeat with no opening sign from the last one that has.
  const { order, doubts } = playOrder(bars, 'lastStart');
  const swings = swingByBar(bars);
  const byPart = taken.map((part) => contentsOf(part.bars, doubts).map((at) => part.bars[at]?.notes ?? []));
  const written = bars.map((_, at) => byPart.flatMap((part) => part[at] ?? []));
  const strokes = written.map((notes, at) => strokesOf(notes, swings[at]));
  const performance = perform(bars, order, strokes);
  const name = score.title.replace(/\s+/g, ' ') || (options.name ?? 'Untitled');
  const { project, summary, warnings } = arrange({ ...performance, name, swing: usualSwing(swings) });

  if (order.length !== bars.length)
    summary.push(`Repeats were played out from ${counted(bars.length, 'written bar')}.`);
  if (swings.some(Boolean)) summary.push('It is swung where the score says so.');
  if (choices.length > 1)
    summary.push(
      `${taken.length === choices.length ? 'All' : taken.length} of its drum parts came in: it has ${listing}.`,
    );
  if (score.otherParts.length > 0)
    summary.push(`Not drums, so left out: ${listed(score.otherParts.map((part) => part || 'a part'))}.`);
  if (!bars[0]?.tempos.some(({ tick }) => tick === 0))
    summary.push(`No opening tempo is given, so ${USUAL_BPM} BPM was assumed.`);
  const overfull = bars.flatMap(({ lengthTicks }, at) =>
    written[at]?.some(({ tick, grace }) => !grace && tick > lengthTicks - 0.5) ? `${at + 1}` : [],
  );
  if (overfull.length > 0)
    warnings.push(`Notes run on into the next bar, from written bar ${listed(overfull)}.`);
  return {
    project,
    summary: [...summary, ...score.assumptions],
    warnings: [...score.warnings, ...describeDoubts(doubts), ...warnings],
    choices: { scoreParts: choices },
  };
}
