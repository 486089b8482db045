import { LIMITS, MAX_NAME_LENGTH } from '../model/limits';
import type { Drum, Hit, Lane, Pattern, Project, Swing } from '../model/types';
import { PPQ } from '../time/meter';
import { exactPassTicks, isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { swingOf } from '../time/swing';
import { inTurn, isEmptyLane, laneOf, type Edit } from './change';
import { withDrum } from './drums';
import { mergedHits } from './hits';
import { countsPasses, withLength } from './lanes';
import { movedControls, repeatsOf } from './movedControls';
import { requirePatternTicks } from './patterns';
import { commonStepSize, regridded } from './regrid';
import { editedPattern, updateLane, updatePattern } from './rows';

/** The hits that are not hidden, `times` over. */
function tiled(hits: Hit[], steps: number, times: number): Hit[] {
  const shown = hits.filter(({ step }) => step < steps);
  return Array.from({ length: times }, (_, lap) =>
    shown.map((hit) => ({ ...hit, step: hit.step + lap * steps })),
  ).flat();
}

/** One lane that plays both, or undefined where their lengths, swings or alternates cannot share a lane. */
function mergedLane(pattern: Pattern, ours: Lane, theirs: Lane, swing: Swing): Lane | undefined {
  const stepSize = commonStepSize(ours.stepSize, theirs.stepSize);
  const extra = exactPassTicks(pattern, theirs) - exactPassTicks(pattern, ours);
  const [long, short] = extra > 0 || (extra === 0 && countsPasses(theirs)) ? [theirs, ours] : [ours, theirs];
  const times = exactPassTicks(pattern, long) / exactPassTicks(pattern, short);
  const fits =
    Number.isInteger(times) &&
    isValidStepSize(stepSize) &&
    stepsIn(stepSize, exactPassTicks(pattern, long)) <= LIMITS.laneSteps.max &&
    (times === 1
      ? short.alternates.length === 0
      : !countsPasses(short) && Number.isInteger(stepsIn(stepSize, exactPassTicks(pattern, short)))) &&
    long.alternates.every(({ lengthSteps }) => lengthSteps === undefined) &&
    JSON.stringify(ours.swing) === JSON.stringify(theirs.swing);
  if (!fits) return undefined;
  const base = regridded(pattern, long, stepSize, swing);
  const fine = regridded(pattern, short, stepSize, swing);
  // Swing that was turned into nudges does not repeat with a lane, so it cannot be tiled.
  if (swingOf(base, swing) !== swingOf(short, swing) && times > 1) return undefined;
  const added = tiled(fine.hits, stepCount(pattern, fine), times);
  const alternates = base.alternates.map((alternate) => ({
    ...alternate,
    hits: mergedHits(alternate.hits, added),
  }));
  return { ...base, drumId: ours.drumId, hits: mergedHits(base.hits, added), alternates };
}

/** Adds a lane to a drum's own. Where one lane cannot play both, the drum gets a twin on the same note. */
export function layerLane(patternId: string, drum: Drum, incoming: Lane): Edit {
  return (project) => {
    const pattern = editedPattern(project, patternId);
    const ours = laneOf(pattern, drum.id);
    const merged = isEmptyLane(ours) ? incoming : mergedLane(pattern, ours, incoming, project.swing);
    const [next, { id }] = merged
      ? [project, drum]
      : withDrum(project, { ...drum, name: `${drum.name} layer`.slice(0, MAX_NAME_LENGTH) });
    return updateLane({ patternId, drumId: id }, () => ({ ...(merged ?? incoming), drumId: id }))(next);
  };
}

/** Two lanes cannot share a controller, so where the pattern has one of its own, that stays. */
function layerControls(patternId: string, source: Pattern): Edit {
  return updatePattern(patternId, (pattern) => {
    const { controls: ours = [] } = pattern;
    const { controls: theirs = [] } = movedControls(source, (tick) =>
      repeatsOf(tick, source.lengthTicks, pattern.lengthTicks),
    );
    const added = theirs.filter(
      (lane) =>
        !ours.some(({ controller, drumId }) => controller === lane.controller && drumId === lane.drumId),
    );
    return added.length > 0 ? { ...pattern, controls: [...ours, ...added] } : pattern;
  });
}

/** Plays `source`, whose lanes name this project's drums, together with the pattern. Its lanes keep their own lengths. */
export function layerPattern(patternId: string, source: Pattern): Edit {
  return (project: Project) => {
    const target = editedPattern(project, patternId);
    const edits = source.lanes.flatMap((lane) => {
      const drum = project.drums.find(({ id }) => id === lane.drumId);
      if (!drum || isEmptyLane(lane)) return [];
      if (source.lengthTicks === target.lengthTicks || lane.lengthSteps)
        return [layerLane(patternId, drum, lane)];
      const whole = onWholeSteps(source, lane, source.lengthTicks, project.swing);
      return [
        layerLane(
          patternId,
          drum,
          withLength(target, whole, Math.min(LIMITS.laneSteps.max, stepCount(source, whole))),
        ),
      ];
    });
    return inTurn([...edits, layerControls(patternId, source)])(project);
  };
}

/** The lane on steps that divide `ticks`, if there are such. */
export function onWholeSteps(pattern: Pattern, lane: Lane, ticks: number, swing: Swing): Lane {
  const stepSize = commonStepSize(lane.stepSize, { num: ticks, den: PPQ });
  return isValidStepSize(stepSize) ? regridded(pattern, lane, stepSize, swing) : lane;
}

/** Twice as long, with the second half a copy of the first. Lanes with a length of their own already repeat. */
export function doubleLength(patternId: string): Edit {
  return updatePattern(patternId, (pattern, { swing }) => ({
    ...pattern,
    lengthTicks: requirePatternTicks(2 * pattern.lengthTicks),
    ...movedControls(pattern, (tick) => [tick, tick + pattern.lengthTicks]),
    lanes: pattern.lanes.map((lane) => {
      if (lane.lengthSteps) return lane;
      const whole = onWholeSteps(pattern, lane, pattern.lengthTicks, swing);
      const steps = stepCount(pattern, whole);
      if (countsPasses(whole) && steps <= LIMITS.laneSteps.max) return { ...whole, lengthSteps: steps };
      return { ...whole, hits: tiled(whole.hits, steps, 2).filter(({ step }) => step <= LIMITS.step.max) };
    }),
  }));
}
