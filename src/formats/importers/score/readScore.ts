import { MAX_NOTES } from '../../../music/model/limits';
import type { Swing, TempoMark } from '../../../music/model/types';
import { LimitError, UserError } from '../../../music/model/UserError';
import { barTicks, sameMeter } from '../../../music/time/meter';
import { arrange } from '../../arrange/arrange';
import type { Performance, TimedNote } from '../../arrange/performance';
import type { FormDoubt, PlayedBar } from '../../form/FormBar';
import { playOrder } from '../../form/playOrder';
import { groupBy } from '../../groupBy';
import { counted, listed } from '../../words';
import { ChoiceNeeded } from '../ChoiceNeeded';
import type { ScoreReadOptions } from '../options';
import type { Choice, Reading } from '../types';
import { meterLasting } from './meters';
import { followWords } from './followWords';
import { strokesOf, type BarSwing } from './strokesOf';
import { struckNotes } from './struckNotes';
import { describeUnfollowed } from './unfollowed';
import type { StruckNote, WrittenBar, WrittenPart, WrittenScore } from './WrittenScore';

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

function hasPickup([first, second]: WrittenBar[]): boolean {
  return (
    !!first && !!second && first.lengthTicks < barTicks(first.meter) && sameMeter(first.meter, second.meter)
  );
}

/** A pickup takes the tempo and the swing that are written over the first full bar. */
function leadIn([pickup, first]: WrittenBar[]): void {
  if (!pickup || !first) return;
  if (pickup.tempos.length === 0)
    pickup.tempos = first.tempos.filter(({ tick, rampTicks }) => tick === 0 && !rampTicks);
  if (pickup.swings.length === 0) pickup.swings = first.swings.filter(({ tick }) => tick === 0);
}

function swingByBar(bars: WrittenBar[]): BarSwing[] {
  let current: Swing | undefined;
  return bars.map(({ swings, meter, lengthTicks }, index) => {
    const [opening, marks] = [current, swings.toSorted((a, b) => a.tick - b.tick)];
    current = marks.at(-1)?.swing ?? current;
    return {
      leadTicks: index === 0 && hasPickup(bars) ? barTicks(meter) - lengthTicks : 0,
      at(tick) {
        const swing = marks.findLast((mark) => mark.tick < tick + 0.5)?.swing ?? opening;
        return swing?.percent === 50 ? undefined : swing;
      },
    };
  });
}

/** The strokes of each bar that is played. They are counted before any is copied, so that too many are refused quickly. */
function strokesInOrder(order: PlayedBar[], notes: StruckNote[][], swings: BarSwing[]): TimedNote[][] {
  const visits = new Map<number, number>();
  const everyPass = new Map<number, TimedNote[]>();
  let count = 0;
  return order.map(({ bar, pass }) => {
    const [written = [], swing = { at: () => undefined }] = [notes[bar], swings[bar]];
    visits.set(bar, (visits.get(bar) ?? 0) + 1);
    // A jump brings a bar round again with no repeat to count the passes.
    const time = Math.max(pass, visits.get(bar) ?? 0);
    const strokes =
      everyPass.get(bar) ??
      strokesOf(
        written.filter(({ passes }) => passes?.includes(time) ?? true),
        swing,
      );
    if (!everyPass.has(bar) && !written.some(({ passes }) => passes)) everyPass.set(bar, strokes);
    for (const { roll } of strokes) count += roll?.strokes ?? 1;
    if (count > MAX_NOTES)
      throw new LimitError(
        `Played out, the music has more than ${counted(MAX_NOTES, 'note')}, which is the limit.`,
      );
    return strokes;
  });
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
    for (const stroke of strokes[index] ?? [])
      performance.notes.push({ ...stroke, tick: tick + stroke.tick });
    tick += lengthTicks;
  }
  return { ...performance, endTick: tick, pickup: hasPickup(bars) };
}

/** Ties up the signs once every part is read: names that match nothing, and a coda sign that stands for "To Coda". */
function settleJumps(bars: WrittenBar[]): void {
  const targets = new Set(bars.flatMap((bar) => bar.targets ?? []));
  const known = (name: string, kind: RegExp): string =>
    targets.has(name) ? name : ([...targets].find((target) => kind.test(target)) ?? name);
  const awaited = new Set(bars.map(({ jump }) => jump?.until));
  for (const bar of bars) {
    if (bar.jump?.to) bar.jump.to = known(bar.jump.to, /^segno$/i);
    if (bar.toCoda && !awaited.has(bar.toCoda)) bar.toCoda = known(bar.toCoda, /^coda$/i);
  }
  const [first, second] = bars.filter((bar) => bar.targets?.includes('coda'));
  if (first && second && !bars.some(({ toCoda }) => toCoda)) first.toCoda = 'coda';
}

/** The swing that most bars have, if they have one. */
function usualSwing(swings: (Swing | undefined)[]): Swing | undefined {
  const alike = groupBy(swings, (swing) => `${swing?.percent} ${swing?.unit}`);
  return [...alike.values()].find((group) => 2 * group.length > swings.length)?.[0];
}

function describeDoubts(doubts: FormDoubt[], numberOf: (bar: number) => number): string[] {
  const describe = ({ bar, problem, takenFrom }: FormDoubt): string =>
    `Written bar ${numberOf(bar)}: ${problem}${takenFrom === undefined ? '' : `, and was taken from bar ${numberOf(takenFrom)}`}.`;
  const sentences = [...new Set(doubts.map(describe))];
  return sentences.length > 4
    ? [...sentences.slice(0, 3), `${sentences.length - 3} more signs are in doubt.`]
    : sentences;
}

function otherNames({ parts }: WrittenScore, unnamed: string): string[] {
  return parts.filter(({ isDrums }) => !isDrums).map(({ name }) => name || unnamed);
}

function chooseParts(
  score: WrittenScore,
  wanted: number[] | undefined,
): { taken: WrittenPart[]; choices: Choice[]; listing: string } {
  const parts = score.parts.filter((part) => part.isDrums && noteCount(part) > 0);
  if (parts.length === 0) {
    const others = otherNames(score, 'one with no name');
    throw new UserError(
      others.length < score.parts.length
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
  followWords(score);
  settleJumps(bars);
  if (hasPickup(bars)) leadIn(bars);
  const firstNumber = hasPickup(bars) ? 0 : 1;
  const numberOf = (bar: number): number => bar + firstNumber;
  // Notation programs take a repeat with no opening sign from the last one that has.
  const { order, doubts } = playOrder(bars, 'lastStart');
  const swings = swingByBar(bars);
  const unfollowed = [score, ...taken].flatMap((owner) => owner.unfollowed);
  const byPart = taken.map((part) => struckNotes(part, bars, doubts, unfollowed));
  const written = bars.map((_, at) => byPart.flatMap((part) => part[at] ?? []));
  const performance = perform(bars, order, strokesInOrder(order, written, swings));
  const barSwings = bars.map(({ lengthTicks }, at) => swings[at]?.at(lengthTicks));
  const name = score.title.replace(/\s+/g, ' ') || (options.name ?? 'Untitled');
  const { project, summary, warnings } = arrange({ ...performance, name, swing: usualSwing(barSwings) });

  if (order.length !== bars.length)
    summary.push(`Repeats were played out from ${counted(bars.length, 'written bar')}.`);
  if (barSwings.some(Boolean)) summary.push('It is swung where the score says so.');
  if (choices.length > 1)
    summary.push(
      `${taken.length === choices.length ? 'All' : taken.length} of its drum parts came in: it has ${listing}.`,
    );
  const others = otherNames(score, 'a part');
  if (others.length > 0) summary.push(`Not drums, so left out: ${listed(others)}.`);
  if (!bars[0]?.tempos.some(({ tick }) => tick === 0))
    summary.push(`No opening tempo is given, so ${USUAL_BPM} BPM was assumed.`);
  const overfull = bars.flatMap(({ lengthTicks }, at) =>
    written[at]?.some(({ tick, grace }) => !grace && tick > lengthTicks - 0.5) ? `${numberOf(at)}` : [],
  );
  if (overfull.length > 0)
    warnings.push(`Notes run on into the next bar, from written bar ${listed(overfull)}.`);
  return {
    project,
    summary: [...summary, ...score.assumptions],
    warnings: [
      ...score.warnings,
      ...describeDoubts(doubts, numberOf),
      ...describeUnfollowed(unfollowed, numberOf),
      ...warnings,
    ],
    choices: { scoreParts: choices },
  };
}
