import { patched } from '../edit/change';
import { createLane, sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { ControlLane, Hit, Lane, Pattern, Project, Ticks } from '../model/types';
import { pointsBetween } from '../notes/controlPoints';
import { asWritten } from '../notes/feel';
import { layersBetween } from '../notes/layers';
import { strokesNear, type Stroke } from '../notes/strokes';
import { sameFraction } from '../time/fraction';
import { exactStepTicks, stepCount, stepsIn, stepTick } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import type { TickRange, Timeline } from '../time/timeline';
import { stepSizeFor } from './barsAsPattern';

/** One playing of a hit. Its ticks count from the new pattern's start. */
interface Played {
  hit: Hit;
  lane: Lane;
  gridTick: Ticks;
  strokes: Pick<Stroke, 'tick' | 'velocity' | 'grace'>[];
}

/** By drum, the hits whose steps lie in the range. Feel and humanising are left out, since the new pattern gets its own. */
function playedIn(project: Project, song: Timeline, range: TickRange): Map<string, Played[]> {
  const { fromTick, toTick } = range;
  const steady = asWritten(project);
  const byDrum = new Map(project.drums.map(({ id }) => [id, [] as Played[]]));
  for (const layer of layersBetween(project, song, fromTick, toTick)) {
    for (const lane of layer.pattern.lanes) {
      const drum = project.drums.find(({ id }) => id === lane.drumId);
      const played = byDrum.get(lane.drumId);
      if (!drum || !played) continue;
      for (const stroke of strokesNear({ project: steady, layer, lane, drum }, fromTick, toTick)) {
        const { hit } = stroke;
        const gridTick = stroke.gridTick - fromTick;
        if (gridTick < 0 || stroke.gridTick >= toTick) continue;
        if (played.at(-1)?.hit !== hit || played.at(-1)?.gridTick !== gridTick)
          played.push({ hit, lane, gridTick, strokes: [] });
        played.at(-1)?.strokes.push({ ...stroke, tick: stroke.tick - fromTick });
      }
    }
  }
  return byDrum;
}

function laneFor(project: Project, pattern: Pattern, drumId: string, played: Played[]): Lane {
  const stepSize = stepSizeFor(
    [...new Set(played.map(({ lane }) => lane.stepSize))],
    played.map(({ gridTick }) => gridTick),
    pattern.lengthTicks,
  );
  const lane = patched(createLane(drumId, { stepSize }), { swing: played[0]?.lane.swing });
  const swing = swingOf(lane, project.swing);
  const heardTick = (step: number): Ticks =>
    Math.round(swingTick(exactStepTicks(stepSize, step), swing, pattern) + 1e-6);

  const hits = played.flatMap(({ hit, lane: source, gridTick, strokes }) => {
    const step = Math.min(Math.round(stepsIn(stepSize, gridTick)), stepCount(pattern, lane) - 1);
    const certain = patched(hit, { step, chancePercent: undefined, condition: undefined });
    const nudgeTo = (tick: Ticks): Ticks => clamp(tick - heardTick(step), LIMITS.nudgeTicks);
    const struck = strokes.filter(({ grace }) => !grace);
    const nudgeTicks = nudgeTo(struck[0]?.tick ?? gridTick);
    const count = hit.ratchet?.count ?? 1;
    const staysWhole =
      struck.length === count &&
      struck.every(({ tick }, index) => tick === heardTick(step + index / count) + nudgeTicks) &&
      (count === 1 ||
        (sameFraction(source.stepSize, stepSize) && stepTick(stepSize, step + 1) <= pattern.lengthTicks));
    if (staysWhole) return [{ ...certain, nudgeTicks }];
    // A ratchet shares its step, so on other steps its strokes must be hits of their own.
    return strokes.map(({ tick, velocity }) =>
      patched(certain, { velocity, nudgeTicks: nudgeTo(tick), ratchet: undefined, flamTicks: undefined }),
    );
  });
  return { ...lane, hits: sortHits(hits) };
}

function controlsIn(project: Project, song: Timeline, { fromTick, toTick }: TickRange): ControlLane[] {
  const lanes = new Map<string, ControlLane>();
  for (const { tick, value, lane } of pointsBetween(project, song, fromTick, toTick, false, () => true)) {
    const key = `${lane.controller} ${lane.drumId}`;
    lanes.set(key, lanes.get(key) ?? { ...lane, points: [] });
    lanes.get(key)?.points.push({ tick: tick - fromTick, value });
  }
  return [...lanes.values()];
}

/**
 * One pattern that plays what the song does in a range, with the id, name and meter of `model`.
 * Fills, alternates, conditions and chance are written out as they played. The song's crashes stay on its axis.
 */
export function writtenOut(project: Project, song: Timeline, range: TickRange, model: Pattern): Pattern {
  const { id, name, meter } = model;
  const empty: Pattern = { id, name, meter, lengthTicks: range.toTick - range.fromTick, lanes: [] };
  const lanes = [...playedIn(project, song, range)]
    .filter(([, played]) => played.length > 0)
    .map(([drumId, played]) => laneFor(project, empty, drumId, played));
  const controls = controlsIn(project, song, range);
  return { ...empty, lanes, ...(controls.length > 0 && { controls }) };
}
