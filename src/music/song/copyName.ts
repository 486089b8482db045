import { freeName } from '../edit/patterns';
import { MAX_NAME_LENGTH } from '../model/limits';
import type { Project } from '../model/types';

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
