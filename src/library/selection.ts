import * as v from 'valibot';
import { ranged } from '../formats/project/fields';
import { checkProject } from '../formats/project/projectFile';
import { LIMITS } from '../music/model/limits';
import type { Project } from '../music/model/types';
import { passesToExport } from '../music/notes/cycle';
import { barNumbers, ticksOfBars } from '../music/song/bars';
import { defaultScope, type Scope } from '../music/time/timeline';
import { invalidOption, type OptionSchemas } from './options';
import { refusingAs } from './StickworkError';

/** What to take of a project. By default that is the song, or one pass of the first pattern if there is none. */
export interface Selection {
  /** One pattern, by its name or by its number from 1. */
  pattern?: string | number;
  /** Passes of the pattern. A `cycle` lasts until its lanes and conditions come round together. */
  passes?: number | 'cycle';
  /** The first and the last bar to take of the song. */
  bars?: [number, number];
  /** The first and the last section to take of the song, from 1. */
  sections?: [number, number];
  /** As if the Fill button were held. */
  fill?: boolean;
}

function rangeFrom(min: number): v.GenericSchema<unknown, [number, number]> {
  const end = v.pipe(v.number(), v.integer('must be a whole number'), v.minValue(min));
  return v.pipe(
    v.strictTuple([end, end], 'must be [first, last]'),
    v.check(([first, last]) => first <= last, 'must not end before it starts'),
  );
}

/** @internal */
export const SELECTION_SCHEMAS: OptionSchemas<Selection> = {
  pattern: v.union([v.string(), v.number()]),
  passes: v.union(
    [v.literal('cycle'), ranged(LIMITS.repeats)],
    `must be "cycle", or from 1 to ${LIMITS.repeats.max}`,
  ),
  bars: rangeFrom(0),
  sections: rangeFrom(1),
  fill: v.boolean(),
};

/** A checked copy. The caller may have changed theirs by hand, and what is worked out from a project is cached on it. */
export function validProject(project: Project): Project {
  return refusingAs('INVALID_PROJECT', () => checkProject(project));
}

export function scopeOf(project: Project, { pattern: wanted, passes, sections, bars }: Selection): Scope {
  if ([wanted ?? passes, sections, bars].filter((given) => given !== undefined).length > 1)
    throw invalidOption('Choose a pattern, some bars or some sections, and not two of these.');
  if (bars) {
    if (project.song.length === 0)
      throw invalidOption('Bars are taken from a song, and this is only a pattern.');
    const [first, last] = bars;
    const { min, max } = barNumbers(project);
    if (first < min || last > max) throw invalidOption(`The song has only bars ${min} to ${max}.`);
    return { kind: 'range', ...ticksOfBars(project, { first, last }) };
  }
  if (sections) {
    if (sections[1] > project.song.length)
      throw invalidOption(
        `The song has ${project.song.length} sections, so there is no section ${sections[1]}.`,
      );
    return { kind: 'song', firstSection: sections[0] - 1, lastSection: sections[1] - 1 };
  }
  if (wanted === undefined && passes === undefined) return defaultScope(project);
  const pattern =
    project.patterns.find(({ name }) => name === wanted) ?? project.patterns[Number(wanted ?? 1) - 1];
  if (!pattern)
    throw invalidOption(
      `There is no pattern "${wanted}". Give its name, or a number from 1 to ${project.patterns.length}.`,
    );
  return { kind: 'pattern', patternId: pattern.id, passes: passesToExport(pattern, passes ?? 1) };
}
