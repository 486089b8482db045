import { placedAt } from '../../music/edit/hits';
import {
  createLane,
  createPattern,
  createProject,
  createSection,
  FIRST_PATTERN_NAME,
} from '../../music/model/create';
import { clamp, LIMITS, MAX_NAME_LENGTH, MAX_NOTES } from '../../music/model/limits';
import type { Drum, Lane, Pattern, Section, TempoMark } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { fraction } from '../../music/time/fraction';
import { formatMeter } from '../../music/time/meter';
import { stepsIn } from '../../music/time/steps';
import { groupBy } from '../groupBy';
import type { Reading } from '../importers/types';
import { counted, listed } from '../words';
import { barIndexAt, layBars, type SourceBar } from './bars';
import { chooseStep, exactDivision, feelOf, type Feel } from './chooseStep';
import { controlLanes, dealControls, lastChokeTick } from './controlLanes';
import type { Performance, TimedNote } from './performance';
import { findPhrases } from './phrases';
import { sourceDrums } from './sourceDrums';

/** A played stroke less than this before a bar line belongs to the next downbeat. */
const RUSHED_TICKS = 110;

/** One drum's notes in order, on whole ticks. Two in one place become the louder; two a hair apart stay two. */
function onWholeTicks(notes: TimedNote[]): TimedNote[] {
  const kept: TimedNote[] = [];
  let lastExact = -1;
  for (const note of notes.sort((a, b) => a.tick - b.tick || b.velocity - a.velocity)) {
    if (Math.abs(note.tick - lastExact) < 1e-6) continue;
    lastExact = note.tick;
    const last = kept.at(-1);
    let tick = Math.max(0, Math.round(note.tick));
    if (last && tick <= last.tick) {
      if (note.tick < last.tick && last.tick - 1 > (kept.at(-2)?.tick ?? -1)) last.tick--;
      tick = last.tick + 1;
    }
    kept.push({ ...note, tick });
  }
  return kept;
}

function dealIntoBars(drumId: string, notes: TimedNote[], bars: SourceBar[], feel: Feel): void {
  for (const [index, inBar] of groupBy(notes, ({ tick }) => barIndexAt(bars, tick))) {
    const [bar, next] = [bars[index], bars[index + 1]];
    if (!bar) continue;
    const isRushed = ({ tick }: TimedNote): boolean => !!next && next.startTick - tick < RUSHED_TICKS;
    const spills =
      inBar.some(isRushed) &&
      !exactDivision(
        inBar.map(({ tick }) => tick - bar.startTick),
        feel,
      );
    for (const note of inBar) (spills && next && isRushed(note) ? next : bar).notes.push({ ...note, drumId });
  }
}

function patternFrom(bars: SourceBar[], serial: number, drums: Drum[], feel: Feel): Pattern {
  const startTick = bars[0]?.startTick ?? 0;
  const lengthTicks = bars.reduce((total, bar) => total + bar.lengthTicks, 0);
  const lanes: Lane[] = [];
  for (const [drumId, notes] of groupBy(
    bars.flatMap((bar) => bar.notes),
    (found) => found.drumId,
  )) {
    const stepSize = chooseStep(
      notes.map(({ tick }) => tick - startTick),
      feel,
    );
    const steps = Math.ceil(stepsIn(stepSize, lengthTicks));
    const hits = notes.map(({ tick, velocity, detail }) =>
      placedAt({ step: 0, velocity, nudgeTicks: 0, ...detail }, tick - startTick, stepSize, steps),
    );
    lanes.push(createLane(drumId, { stepSize, hits }));
  }
  // In a shuffle, the drums that rest here should be on triplets too when someone comes to paint them.
  const resting =
    feel.division === 3 ? drums.filter(({ id }) => !lanes.some(({ drumId }) => drumId === id)) : [];
  for (const { id } of resting) lanes.push(createLane(id, { stepSize: fraction(1, 3) }));
  const [first = 1, last = first] = [bars[0]?.number, bars.at(-1)?.number];
  const name =
    bars[0]?.name.slice(0, MAX_NAME_LENGTH) || (first === last ? `Bar ${first}` : `Bars ${first} to ${last}`);
  const controls = controlLanes(bars);
  return createPattern(`p${serial}`, {
    name,
    lengthTicks,
    lanes,
    ...(controls.length > 0 && { controls }),
    ...(bars[0] && { meter: bars[0].meter }),
  });
}

/** The opening tempo, then each real change. */
function tempoChanges(tempos: TempoMark[]): TempoMark[] {
  const changes = [{ tick: 0, bpm: 120 }];
  for (const mark of tempos.toSorted((a, b) => a.tick - b.tick)) {
    const [tick, bpm] = [Math.round(mark.tick), clamp(mark.bpm, LIMITS.bpm)];
    if (changes.at(-1)?.tick === tick) changes.pop();
    if (changes.at(-1)?.bpm !== bpm) changes.push({ tick, bpm });
  }
  return changes;
}

/** Turns notes in plain time into drums, patterns and a song that play exactly those notes. */
export function arrange(performance: Performance): Reading {
  if (performance.notes.length === 0) throw new UserError('There are no notes to bring in.');
  if (performance.notes.length > MAX_NOTES)
    throw new UserError(`There are more than ${counted(MAX_NOTES, 'note')}, which is the limit.`);
  const { controls = [] } = performance;
  const found = sourceDrums(performance);
  const parts = [...found.values()].map(({ drum, notes }) => ({ drum, notes: onWholeTicks(notes) }));
  const lastTick = Math.max(lastChokeTick(controls), ...parts.map(({ notes }) => notes.at(-1)?.tick ?? 0));
  const bars = layBars(performance, lastTick);
  const ticksInBar = parts.flatMap(({ notes }) =>
    notes.map(({ tick }) => tick - (bars[barIndexAt(bars, tick)]?.startTick ?? 0)),
  );
  const feel = feelOf(ticksInBar);
  for (const { drum, notes } of parts) dealIntoBars(drum.id, notes, bars, feel);
  dealControls(controls, bars, found);
  const drums = parts.map(({ drum }) => drum);

  const tempos = tempoChanges(performance.tempos);
  const patterns = new Map<string, Pattern>();
  let nextTempo = 1;
  const song = findPhrases(bars, performance.markersArePatterns ?? false).map(
    ({ bars: held, repeats, key }): Section => {
      const ownKey = performance.markersArePatterns ? `${patterns.size}` : key;
      const pattern = patterns.get(ownKey) ?? patternFrom(held, patterns.size + 1, drums, feel);
      patterns.set(ownKey, pattern);
      const { startTick = 0, name = '' } = held[0] ?? {};
      const tempoMarks: TempoMark[] = [];
      for (
        let mark = tempos[nextTempo];
        mark && mark.tick < startTick + repeats * pattern.lengthTicks;
        mark = tempos[++nextTempo]
      ) {
        tempoMarks.push({ tick: mark.tick - startTick, bpm: mark.bpm });
      }
      return createSection(pattern.id, { name: name.slice(0, MAX_NAME_LENGTH), repeats, tempoMarks });
    },
  );

  const isLoop = song.length === 1 && song[0]?.repeats === 1 && nextTempo === 1 && !song[0].name;
  const bpm = tempos[0]?.bpm ?? 120;
  const name = performance.name.slice(0, MAX_NAME_LENGTH);
  const meters = [...new Set(bars.map(({ meter }) => formatMeter(meter)))];
  const doubles = performance.notes.length - ticksInBar.length;
  return {
    project: createProject({
      name,
      bpm,
      drums: drums,
      patterns: [...patterns.values()].map((pattern) =>
        isLoop ? { ...pattern, name: FIRST_PATTERN_NAME } : pattern,
      ),
      song: isLoop ? [] : song,
    }),
    summary: [
      `${counted(ticksInBar.length, 'hit')} on ${counted(drums.length, 'drum')}, in ${counted(bars.length, 'bar')} of ${listed(meters)}.`,
      `${Number(bpm.toFixed(2))} BPM${nextTempo > 1 ? `, with ${counted(nextTempo - 1, 'tempo change')}` : ''}.`,
      isLoop
        ? 'It is one pattern.'
        : `It is a song of ${counted(song.length, 'section')}, made of ${counted(patterns.size, 'pattern')}.`,
    ],
    warnings: [
      ...(doubles > 0
        ? [
            `${counted(doubles, 'note')} doubled another on the same key and tick; the louder of each pair was kept.`,
          ]
        : []),
      ...(performance.tempos.some((mark) => mark.bpm !== clamp(mark.bpm, LIMITS.bpm))
        ? [`Tempos outside ${LIMITS.bpm.min} to ${LIMITS.bpm.max} BPM were brought into that range.`]
        : []),
    ],
  };
}
