import type { Meter, Pattern, Project } from '../model/types';
import { barTicks, beatStarts, PPQ } from '../time/meter';
import { exactPassTicks, exactStepTicks, stepCount } from '../time/steps';
import { swingOf } from '../time/swing';
import { songSpans } from '../time/timeline';
import { CONTEXT_STEPS, featuresOf, type StepGrid } from './features';
import type { FeelNetwork } from './FeelNetwork';
import { centredBy, type Feel } from './Lean';
import { partOf } from './partOf';
import type { FeelStyle } from './styles';

const SIXTEENTH_TICKS = PPQ / 4;

/** A pattern on the nearest sixteenths, with short lanes repeated to fill it. */
function gridOf({ drums }: Project, pattern: Pattern): StepGrid {
  const grid = new Uint16Array(Math.max(1, Math.round(pattern.lengthTicks / SIXTEENTH_TICKS)));
  for (const lane of pattern.lanes) {
    const drum = drums.find(({ id }) => id === lane.drumId);
    if (!drum) continue;
    const bit = 1 << partOf(drum);
    for (const { step } of lane.hits.filter((hit) => hit.step < stepCount(pattern, lane))) {
      for (
        let tick = exactStepTicks(lane.stepSize, step);
        tick < pattern.lengthTicks;
        tick += exactPassTicks(pattern, lane)
      ) {
        const at = Math.min(grid.length - 1, Math.round(tick / SIXTEENTH_TICKS));
        grid[at] = (grid[at] ?? 0) | bit;
      }
    }
  }
  return grid;
}

/** Where a tick is felt, as a sixteenth of a bar of 4/4. Any meter's beats take that bar's in turn, and its last is beat 4. */
function placeIn(meter: Meter, tick: number): number {
  const starts = beatStarts(meter);
  const inBar = (Math.round(tick) + 0.5) % barTicks(meter);
  const beat = starts.findLastIndex((start) => start <= inBar);
  const [from = 0, to = barTicks(meter)] = starts.slice(beat, beat + 2);
  const felt = beat > 1 && beat === starts.length - 1 ? 3 : beat % 4;
  return 4 * felt + Math.min(3, Math.round((4 * (inBar - from)) / (to - from)));
}

/** What is played around a pattern, and how fast: as at its first use in the song, or else as a loop. */
interface Surroundings {
  before: Pattern[];
  after: Pattern[];
  bpm: number;
}

function surroundingsIn(project: Project): (pattern: Pattern) => Surroundings {
  const spans = songSpans(project);
  const firstUses = new Map(spans.map(({ pattern }, index) => [pattern, index] as const).reverse());
  const repeated = (pattern: Pattern, times: number): Pattern[] =>
    Array<Pattern>(Math.min(times, CONTEXT_STEPS)).fill(pattern);
  const passesOf = (from: number, to: number): Pattern[] =>
    spans
      .slice(Math.max(0, from), to)
      .flatMap(({ pattern, startTick, endTick }) =>
        repeated(pattern, Math.ceil((endTick - startTick) / pattern.lengthTicks)),
      );
  return (pattern) => {
    const index = firstUses.get(pattern);
    const span = spans[index ?? -1];
    if (index === undefined || !span)
      return { before: repeated(pattern, Infinity), after: repeated(pattern, Infinity), bpm: project.bpm };
    // Of a pattern that repeats, the middle pass is the most like the rest.
    const own = passesOf(index, index + 1);
    const middle = own.length >> 1;
    return {
      before: [...passesOf(index - 4, index), ...own.slice(0, middle)],
      after: [...own.slice(middle + 1), ...passesOf(index + 1, index + 5)],
      bpm: span.tempoMarks.find(({ tick }) => tick === 0)?.bpm ?? span.bpm,
    };
  };
}

/** How the drummers that the network learnt from would play it. The beat as a whole stays on the click. */
export function drummerFeel(network: FeelNetwork, style: FeelStyle | undefined): Feel {
  let known:
    | { project: Project; around: (pattern: Pattern) => Surroundings; grids: Map<Pattern, StepGrid> }
    | undefined;
  return (project, pattern, hits) => {
    if (known?.project !== project) known = { project, around: surroundingsIn(project), grids: new Map() };
    const { around, grids } = known;
    const stepsOf = (found: Pattern): StepGrid =>
      grids.get(found) ?? grids.set(found, gridOf(project, found)).get(found) ?? new Uint16Array();
    const { before, after, bpm } = around(pattern);
    const lead = before.flatMap((found) => [...stepsOf(found).slice(-CONTEXT_STEPS)]).slice(-CONTEXT_STEPS);
    const tail = after
      .flatMap((found) => [...stepsOf(found).slice(0, CONTEXT_STEPS)])
      .slice(0, CONTEXT_STEPS);
    const grid = Uint16Array.from([...lead, ...stepsOf(pattern), ...tail]);
    const predicted = hits.map(({ part, tick }) => {
      const hit = {
        step: lead.length + Math.round(tick / SIXTEENTH_TICKS),
        part,
        place: placeIn(pattern.meter, tick),
      };
      return network.predict(featuresOf(grid, hit, { bpm, style }));
    });

    // The model would push a hit towards the swing or the tuplet that it is already in, so there each place in the beat stays put.
    const isEven =
      hits.every(
        ({ lane, tick }) => tick % SIXTEENTH_TICKS === 0 && swingOf(lane, project.swing).percent === 50,
      ) && pattern.meter.unit <= 4;
    const placeInBeat = (index: number): number =>
      isEven ? 0 : placeIn(pattern.meter, hits[index]?.tick ?? 0) % 4;
    const ticks = centredBy(
      predicted.map(({ offsetSteps }) => offsetSteps * SIXTEENTH_TICKS),
      placeInBeat,
    );
    return predicted.map(({ velocity }, index) => ({ ticks: ticks[index] ?? 0, velocity }));
  };
}
