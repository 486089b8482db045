// Writes an edit of some bars, made to them as one pattern, back to the patterns that play there.
import { inTurn, laneOf, patched, type Edit } from '../edit/change';
import { copyName, withPattern } from '../edit/patterns';
import { commonStepSize, regridded } from '../edit/regrid';
import { createSection, sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { ControlLane, Hit, Lane, Pattern, Project, Ticks } from '../model/types';
import { crashDrumOf } from '../notes/crash';
import { layersOf, type Layer } from '../notes/layers';
import { passAt } from '../notes/passes';
import { sameFraction } from '../time/fraction';
import { stepTick, exactStepTicks, isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { patternSpan, originTick, type TickRange } from '../time/timeline';
import { barsOfTicks, ticksOfBars, describeBars, spanHolding } from './bars';
import {
  hasOwnLength,
  barsAsPattern,
  idOfBars,
  laneThrough,
  layerAt,
  layersIn,
  patternOfRange,
  type SongBars,
} from './barsAsPattern';
import { updateStoredPattern, withPatternReplaced, type PatternUpdate } from './resize';
import { splitAround } from './split';

function withLane(pattern: Pattern, lane: Lane): Pattern {
  const index = pattern.lanes.findIndex(({ drumId }) => drumId === lane.drumId);
  if (lane === laneOf(pattern, lane.drumId)) return pattern;
  return { ...pattern, lanes: index < 0 ? [...pattern.lanes, lane] : pattern.lanes.with(index, lane) };
}

/** The pass of a layer's pattern that holds its start. */
function passOf({ pattern: { lengthTicks }, originTick: origin, fromTick }: Layer): TickRange {
  const startTick = fromTick - ((fromTick - origin) % lengthTicks);
  return { fromTick: startTick, toTick: startTick + lengthTicks };
}

/** Whether a pattern is heard in more than one place of the song, or from the Fill button. */
function isShared(project: Project, { id }: Pattern): boolean {
  let uses = Number([project, ...project.patterns].some(({ fillPatternId }) => fillPatternId === id));
  for (const { patternId, repeats, fillIn } of project.song)
    uses += (patternId === id ? repeats : 0) + Number(fillIn?.patternId === id);
  return uses > 1;
}

/** Gives the pass or the fill that plays at a tick a pattern of its own, if it shares one. Nothing sounds different. */
export function ownPatternAt(tick: Ticks): Edit {
  return (project) => {
    const [layer, span] = [layerAt(project, tick), spanHolding(project, tick)];
    if (!layer || !span || !isShared(project, layer.pattern)) return project;
    const isFill = tick >= span.endTick - (span.section?.fillIn?.lengthTicks ?? 0);
    const pass = passOf(layer);
    const range = {
      fromTick: Math.max(pass.fromTick, span.startTick),
      toTick: Math.min(pass.toTick, span.endTick),
    };
    const cut = isFill ? project : splitAround(range)(project);
    const [next, { id }] = withPattern(cut, { ...layer.pattern, name: copyName(cut, layer.pattern.name) });
    const index = spanHolding(cut, tick)?.section?.index ?? -1;
    const song = cut.song.map((section, at) => {
      if (at !== index) return section;
      return isFill && section.fillIn
        ? { ...section, fillIn: { ...section.fillIn, patternId: id } }
        : { ...section, patternId: id };
    });
    return { ...next, song };
  };
}

/** Makes some bars one pass of a pattern that plays nowhere else, unless they already are. */
function withBarsAsOwnPattern(project: Project, range: TickRange): Project {
  const span = spanHolding(project, range.fromTick);
  const kept = patternOfRange(project, range, 'kept');
  if (!span || !kept) return project;
  const { pattern, section, endTick } = span;
  const isOnePass =
    !pattern.lanes.some(hasOwnLength) &&
    (range.fromTick - originTick(span)) % pattern.lengthTicks === 0 &&
    kept.lengthTicks === pattern.lengthTicks &&
    range.toTick <= endTick - (section?.fillIn?.lengthTicks ?? 0);
  if (isOnePass) return ownPatternAt(range.fromTick)(project);
  const cut = splitAround(range)(project);
  const [next, { id }] = withPattern(cut, {
    ...kept,
    name: describeBars(project, range).replace('b', 'B').replace('–', '-'),
  });
  const first = spanHolding(cut, range.fromTick)?.section;
  const [from, to] = [first?.index ?? 0, spanHolding(cut, range.toTick - 1)?.section?.index ?? 0];
  const own = patched(createSection(id), { id: first?.id, luck: first?.luck });
  return { ...next, song: cut.song.toSpliced(from, to - from + 1, own) };
}

/**
 * Makes sure that a step is heard nowhere else. A copy of the pass will do, unless the lane comes round within it or
 * needs finer steps, which would change the pass's other bars.
 */
export function ownStepAt(tick: Ticks, drumId: string): Edit {
  return (project) => {
    const layer = layerAt(project, tick);
    if (!layer) return project;
    const lane = laneOf(layer.pattern, drumId);
    const inPass = tick - passOf(layer).fromTick;
    const isOnStep = stepTick(lane.stepSize, Math.round(stepsIn(lane.stepSize, inPass))) === inPass;
    if (isOnStep && !hasOwnLength(lane)) return ownPatternAt(tick)(project);
    return withBarsAsOwnPattern(
      project,
      ticksOfBars(project, barsOfTicks(project, { fromTick: tick, toTick: tick + 1 })),
    );
  };
}

/** A step of the bars, and the hits that it now holds. */
interface ChangedStep {
  drumId: string;
  /** Exact, in the song. */
  tick: number;
  lane: Lane;
  hits: Hit[];
}

function changedSteps(before: Lane, lane: Lane, { fromTick, toTick }: TickRange): ChangedStep[] {
  if (before.hits === lane.hits) return [];
  const on = ({ hits }: Lane, step: number): Hit[] => hits.filter((hit) => hit.step === step);
  return [...new Set([...before.hits, ...lane.hits].map(({ step }) => step))].flatMap((step) => {
    const [hits, tick] = [on(lane, step), fromTick + exactStepTicks(lane.stepSize, step)];
    const isSame = JSON.stringify(hits) === JSON.stringify(on(before, step));
    return isSame || Math.round(tick) >= toTick ? [] : [{ drumId: lane.drumId, tick, lane, hits }];
  });
}

/** Puts a step's hits in the row that plays there, on finer steps if that row has none in the place. */
function writeStep({ drumId, tick, lane: shown, hits }: ChangedStep): Edit {
  return (project) => {
    const layer = layerAt(project, Math.round(tick));
    if (!layer) return project;
    const { pattern } = layer;
    const source = laneOf(pattern, drumId);
    const pass = passAt(pattern, source, Math.round(tick) - layer.originTick + 0.5);
    const laneTick = tick - layer.originTick - pass.startTick;
    const offTicks = ({ stepSize }: Lane, step: number): number => laneTick - exactStepTicks(stepSize, step);
    const nearest = (lane: Lane): number => Math.round(stepsIn(lane.stepSize, laneTick));
    const finer = commonStepSize(source.stepSize, shown.stepSize);
    const needsFiner =
      hits.length > 0 && Math.abs(offTicks(source, nearest(source))) > 0.5 && isValidStepSize(finer);
    const lane = needsFiner ? regridded(pattern, source, finer, project.swing) : source;

    const index = pass.alternate ? source.alternates.indexOf(pass.alternate) : -1;
    const alternate = lane.alternates[index];
    const steps = stepCount(pattern, lane, alternate);
    const step = clamp(nearest(lane), { min: 0, max: steps - 1 });
    const halfTicks = exactStepTicks(shown.stepSize) / 2;
    const isThere = (hit: Hit): boolean =>
      hit.step < steps && offTicks(lane, hit.step) <= halfTicks && offTicks(lane, hit.step) > -halfTicks;
    const added = hits.map((hit) =>
      patched(hit, {
        step,
        nudgeTicks: clamp(hit.nudgeTicks + Math.round(offTicks(lane, step)), LIMITS.nudgeTicks),
      }),
    );
    const written = sortHits([...(alternate ?? lane).hits.filter((hit) => !isThere(hit)), ...added]);
    const next = alternate
      ? { ...lane, alternates: lane.alternates.with(index, { ...alternate, hits: written }) }
      : { ...lane, hits: written };
    return withPatternReplaced(project, pattern, withLane(pattern, next));
  };
}

/** One of the song's crashes leaves its axis when it is changed. What takes its place belongs to that bar alone. */
function changeStep(step: ChangedStep, bars: SongBars): Edit {
  return (project) => {
    const tick = Math.round(step.tick);
    const isCrash = step.drumId === crashDrumOf(project)?.id && project.crashes.includes(tick);
    const range = { fromTick: tick, toTick: tick + 1 };
    const isOnlyCrash =
      isCrash && laneThrough(layersIn(project, range), range, step.drumId, {}).hits.length === 0;
    const isErased = step.hits.length === 0;
    const next =
      isOnlyCrash || (isCrash && isErased)
        ? { ...project, crashes: project.crashes.filter((other) => other !== tick) }
        : project;
    if (isOnlyCrash && isErased) return next;
    const isolating = bars.reach === 'bar' || isOnlyCrash ? [ownStepAt(tick, step.drumId)] : [];
    return inTurn([...isolating, writeStep(step)])(next);
  };
}

function controlLike({ controls }: Pattern, lane: ControlLane): ControlLane | undefined {
  return controls?.find(({ controller, drumId }) => controller === lane.controller && drumId === lane.drumId);
}

function changeControls(before: Pattern, lane: ControlLane, bars: SongBars): Edit[] {
  const oldPoints = controlLike(before, lane)?.points ?? [];
  const [was, is] = [oldPoints, lane.points].map(
    (points) => new Map(points.map(({ tick, value }) => [tick, value])),
  );
  const ticks = new Set([...oldPoints, ...lane.points].map(({ tick }) => tick));
  const writePoint =
    (songTick: Ticks, value: number | undefined): Edit =>
    (project) => {
      const layer = layerAt(project, songTick);
      if (!layer) return project;
      const tick = songTick - passOf(layer).fromTick;
      const { controls = [] } = layer.pattern;
      const own = controlLike(layer.pattern, lane);
      const others = own?.points.filter((point) => point.tick !== tick) ?? [];
      const points = (value === undefined ? others : [...others, { tick, value }]).sort(
        (a, b) => a.tick - b.tick,
      );
      const next = own
        ? controls.with(controls.indexOf(own), { ...own, points })
        : [...controls, { ...lane, points }];
      return withPatternReplaced(project, layer.pattern, { ...layer.pattern, controls: next });
    };
  return [...ticks]
    .filter((tick) => was?.get(tick) !== is?.get(tick))
    .flatMap((tick) => [
      ...(bars.reach === 'bar' ? [ownPatternAt(bars.fromTick + tick)] : []),
      writePoint(bars.fromTick + tick, is?.get(tick)),
    ]);
}

/** A lane of the edited bars as the hits that it plays there, whatever length or alternates the edit gave it. */
function plainLane(project: Project, pattern: Pattern, lane: Lane): Lane {
  if (!hasOwnLength(lane) && lane.alternates.length === 0) return lane;
  const layers = layersOf(project, patternSpan(project, pattern, 0, pattern.lengthTicks), false);
  return laneThrough(layers, { fromTick: 0, toTick: pattern.lengthTicks }, lane.drumId, {});
}

/** For a change of the meter, or of a setting that has no place in time. */
function updateWholePatterns(bars: SongBars, update: PatternUpdate, leavesFills: boolean): Edit {
  return (project) => {
    const own = bars.reach === 'bar' ? withBarsAsOwnPattern(project, bars) : project;
    const ids = layersIn(own, bars).map((layer) => (leavesFills ? layer.span : layer).pattern.id);
    return inTurn([...new Set(ids)].map((id) => updateStoredPattern(id, update)))(own);
  };
}

/**
 * Changed hits and control points go to the rows that play them. Any other change, such as the meter or a lane's
 * swing, is made to the whole of each pattern that plays there.
 */
export function updateBars(bars: SongBars, update: PatternUpdate): Edit {
  return (project) => {
    const before = barsAsPattern(project, idOfBars(bars));
    const after = before && update(before, project);
    if (!before || !after || after === before) return project;
    // A fill is laid over its section's bars, and may end others that stay as they are.
    if (after.lengthTicks !== before.lengthTicks || after.meter !== before.meter)
      return updateWholePatterns(bars, update, true)(project);

    const drumIds = [...new Set([...before.lanes, ...after.lanes].map(({ drumId }) => drumId))];
    const changed = drumIds
      .map((drumId) => laneOf(after, drumId))
      .filter((lane) => lane !== laneOf(before, lane.drumId));
    const points = (after.controls ?? []).flatMap((lane) => changeControls(before, lane, bars));
    const keepsHits = (lane: Lane): boolean =>
      JSON.stringify(lane.hits) === JSON.stringify(laneOf(before, lane.drumId).hits) &&
      sameFraction(lane.stepSize, laneOf(before, lane.drumId).stepSize);
    const reroutes = before.controls?.some((lane) => !controlLike(after, lane));
    if (reroutes || (points.length === 0 && changed.every(keepsHits)))
      return JSON.stringify(after) === JSON.stringify(before)
        ? project
        : updateWholePatterns(bars, update, false)(project);

    const lanes = changed.map((lane) => plainLane(project, after, lane));
    const settingsOf = ({ stepSize, swing, locked }: Lane): string =>
      JSON.stringify([stepSize, swing, locked]);
    const reset = lanes.filter((lane) => settingsOf(lane) !== settingsOf(laneOf(before, lane.drumId)));
    const withSettings: PatternUpdate = (pattern, { swing: projectSwing }) =>
      reset.reduce((next, { drumId, stepSize, swing, locked }) => {
        const lane = regridded(next, laneOf(next, drumId), stepSize, projectSwing);
        const old = laneOf(before, drumId);
        return withLane(
          next,
          patched(lane, { ...(swing !== old.swing && { swing }), ...(locked !== old.locked && { locked }) }),
        );
      }, pattern);
    const onNewSteps = withSettings(before, project);
    // Erasing comes first: where two steps are repeats of one, the one that holds a hit wins.
    const steps = lanes
      .flatMap((lane) => changedSteps(laneOf(onNewSteps, lane.drumId), lane, bars))
      .sort((a, b) => Math.sign(a.hits.length) - Math.sign(b.hits.length));
    return inTurn([
      ...(reset.length > 0 ? [updateWholePatterns(bars, withSettings, false)] : []),
      ...steps.map((step) => changeStep(step, bars)),
      ...points,
    ])(project);
  };
}
