import { MAX_CONTROL_LANES } from '../model/limits';
import type { ControlLane, ControlPoint, Hit, Pattern, SoundLocks } from '../model/types';
import { UserError } from '../model/UserError';
import type { TickRange } from '../time/timeline';
import { patched, type Edit } from './change';
import { updatePattern } from './rows';

/** Tells one control lane of a pattern from the others. */
export type ControlKey = Pick<ControlLane, 'controller' | 'drumId'>;

export function sameControl(a: ControlKey, b: ControlKey): boolean {
  return a.controller === b.controller && a.drumId === b.drumId;
}

function withControls(pattern: Pattern, controls: ControlLane[]): Pattern {
  return patched(pattern, { controls: controls.length > 0 ? controls : undefined });
}

function updateControlLane(
  patternId: string,
  key: ControlKey,
  update: (lane: ControlLane, all: ControlLane[]) => ControlLane | undefined,
): Edit {
  return updatePattern(patternId, (pattern) => {
    const { controls = [] } = pattern;
    const lane = controls.find((other) => sameControl(other, key));
    const updated = lane && update(lane, controls);
    if (updated === lane) return pattern;
    return withControls(
      pattern,
      controls.flatMap((other) => (other === lane ? (updated ?? []) : other)),
    );
  });
}

/** Leaves a lane that is already there as it is. */
export function addControlLane(patternId: string, { controller, drumId }: ControlKey): Edit {
  return updatePattern(patternId, (pattern) => {
    const { controls = [] } = pattern;
    const lane = { controller, ...(drumId !== undefined && { drumId }), points: [] };
    if (controls.some((other) => sameControl(other, lane))) return pattern;
    if (controls.length >= MAX_CONTROL_LANES)
      throw new UserError(`A pattern can have ${MAX_CONTROL_LANES} controller lanes at most.`);
    return withControls(pattern, [...controls, lane]);
  });
}

export function removeControlLane(patternId: string, key: ControlKey): Edit {
  return updateControlLane(patternId, key, () => undefined);
}

/** Sends a lane wherever a drum goes, or with no drum to the whole kit. */
export function routeControlLane(patternId: string, key: ControlKey, drumId: string | undefined): Edit {
  return updateControlLane(patternId, key, (lane, all) => {
    const routed = patched(lane, { drumId });
    if (lane.controller === 'pressure' && drumId === undefined)
      throw new UserError('Key pressure belongs to one drum.');
    if (all.some((other) => other !== lane && sameControl(other, routed)))
      throw new UserError('There is already a lane for this controller there.');
    return routed;
  });
}

/** The stretch gets one point, at its start, in place of those that it held. With no value it is only emptied. */
export function drawControl(
  patternId: string,
  key: ControlKey,
  { fromTick, toTick }: TickRange,
  value: number | undefined,
): Edit {
  return updateControlLane(patternId, key, (lane) => {
    const drawn: ControlPoint[] = value === undefined ? [] : [{ tick: fromTick, value }];
    const points = [
      ...lane.points.filter(({ tick }) => tick < fromTick),
      ...drawn,
      ...lane.points.filter(({ tick }) => tick >= toTick),
    ];
    const unchanged =
      points.length === lane.points.length &&
      points.every(({ tick, value: at }, index) => {
        const old = lane.points[index];
        return old?.tick === tick && old.value === at;
      });
    return unchanged ? lane : { ...lane, points };
  });
}

/** The patch that locks a controller on a hit, or with no value frees it. */
export function controlLockPatch(hit: Hit, controller: number, value: number | undefined): Partial<Hit> {
  const { controlLocks = [] } = hit;
  if (controlLocks.find((lock) => lock.controller === controller)?.value === value) return {};
  const locks = controlLocks.filter((lock) => lock.controller !== controller);
  if (value !== undefined) locks.push({ controller, value });
  return { controlLocks: locks.length > 0 ? locks.sort((a, b) => a.controller - b.controller) : undefined };
}

/** The patch that gives a hit one setting of its own, or with no value hands it back to the drum. */
export function soundLockPatch(hit: Hit, setting: keyof SoundLocks, value: number | undefined): Partial<Hit> {
  const soundLocks = patched(hit.soundLocks ?? {}, { [setting]: value });
  return { soundLocks: Object.keys(soundLocks).length > 0 ? soundLocks : undefined };
}
