import { createLane } from '../model/create';
import type { Alternate, Hit, Lane, Pattern, Project } from '../model/types';
import { patternSwing } from '../time/swing';

/** Every edit is one of these. It returns the same project when nothing changed, and may throw a `UserError`. */
export type Edit = (project: Project) => Project;

/** One row of the grid: a drum's lane in a pattern, or one of that lane's alternates. */
export interface RowRef {
  patternId: string;
  drumId: string;
  alternate?: number;
}

export interface Row {
  pattern: Pattern;
  lane: Lane;
  alternate: Alternate | undefined;
  hits: Hit[];
}

export function inTurn(edits: Edit[]): Edit {
  return (project) => edits.reduce((edited, edit) => edit(edited), project);
}

const emptyLanes = new Map<string, Lane>();

/** A drum that the pattern does not use yet has an empty lane, always the same object, with the pattern's own swing. */
export function laneOf(pattern: Pattern, drumId: string): Lane {
  const own = pattern.lanes.find((candidate) => candidate.drumId === drumId);
  if (own) return own;
  const swing = patternSwing(pattern);
  const key = `${swing?.percent} ${swing?.unit} ${drumId}`;
  const lane = emptyLanes.get(key) ?? patched(createLane(drumId), { swing });
  emptyLanes.set(key, lane);
  return lane;
}

export function isEmptyLane(lane: Lane): boolean {
  return lane.hits.length === 0 && lane.alternates.length === 0;
}

/** Sets the given fields, and removes those given as undefined. Returns the same object if none differs. */
export function patched<T extends object>(value: T, patch: Partial<T>): T {
  const keys = Object.keys(patch) as (keyof T)[];
  if (keys.every((key) => value[key] === patch[key])) return value;
  return Object.fromEntries(
    Object.entries({ ...value, ...patch }).filter(([, field]) => field !== undefined),
  ) as T;
}
