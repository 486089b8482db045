import { freshId } from '../model/ids';
import { LIMITS, MAX_NAME_LENGTH, MAX_PATTERNS } from '../model/limits';
import type { Pattern, Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, PPQ } from '../time/meter';

export function barCount(pattern: Pattern): number {
  return Math.ceil(pattern.lengthTicks / barTicks(pattern.meter));
}

export function requirePatternTicks(lengthTicks: Ticks): Ticks {
  if (lengthTicks <= LIMITS.patternTicks.max) return lengthTicks;
  throw new UserError(`A pattern can be ${LIMITS.patternTicks.max / PPQ} quarter notes long at most.`);
}

/** `wanted`, or the same with the next free number after it. */
export function freeName(wanted: string, taken: Set<string>): string {
  const stem = wanted.replace(/ \d+$/, '').slice(0, MAX_NAME_LENGTH - 8);
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
  return name;
}

/** The project with a copy of `model` at the end, under a new id and a free name, and that copy. */
export function withPattern(project: Project, model: Pattern): [Project, Pattern] {
  if (project.patterns.length >= MAX_PATTERNS)
    throw new UserError(`A project can have ${MAX_PATTERNS} patterns at most.`);
  const name = freeName(model.name, new Set(project.patterns.map((pattern) => pattern.name)));
  const pattern = { ...model, id: freshId('p', project), name };
  return [{ ...project, patterns: [...project.patterns, pattern] }, pattern];
}

/**
 * A free name for a copy of a pattern. A number that only counts is counted on, and one that means something stays.
 * @example "Verse" gives "Verse 2", then "Verse 3". "Bar 34" gives "Bar 34 copy".
 */
export function copyName({ patterns }: Pick<Project, 'patterns'>, name: string): string {
  const taken = new Set(patterns.map((pattern) => pattern.name));
  const stem = name.replace(/ \d+$/, '');
  const counts = taken.has(stem) || stem === 'Pattern' || stem === 'Fill';
  return freeName(counts ? name : `${name.slice(0, MAX_NAME_LENGTH - 5)} copy`, taken);
}
