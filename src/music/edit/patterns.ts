import { freshId } from '../model/create';
import { LIMITS, MAX_NAME_LENGTH, MAX_PATTERNS } from '../model/limits';
import type { Meter, Pattern, Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, PPQ, sameMeter } from '../time/meter';
import { patched, updatePattern, type Edit } from './change';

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
  const pattern = { ...model, id: freshId('p', project.patterns), name };
  return [{ ...project, patterns: [...project.patterns, pattern] }, pattern];
}

export function renamePattern(patternId: string, name: string): Edit {
  return updatePattern(patternId, (pattern) => patched(pattern, { name }));
}

/** The sections that played it go too, and those that had it as a fill play to their end. */
export function removePattern(patternId: string): Edit {
  return (project) => {
    if (project.patterns.length === 1) throw new UserError('A project needs at least one pattern.');
    const patterns = project.patterns.filter(({ id }) => id !== patternId);
    const song = project.song
      .filter((section) => section.patternId !== patternId)
      .map((section) =>
        section.fillIn?.patternId === patternId ? patched(section, { fillIn: undefined }) : section,
      );
    const fillPatternId = project.fillPatternId === patternId ? undefined : project.fillPatternId;
    return patched(project, { patterns, song, fillPatternId });
  };
}

/** Keeps the number of bars. Hits keep their steps, so any that no longer fit are only hidden. */
export function setMeter(patternId: string, meter: Meter): Edit {
  return updatePattern(patternId, (pattern) =>
    sameMeter(meter, pattern.meter) && `${meter.groups}` === `${pattern.meter.groups}`
      ? pattern
      : {
          ...pattern,
          meter,
          lengthTicks: sameMeter(meter, pattern.meter)
            ? pattern.lengthTicks
            : requirePatternTicks(barCount(pattern) * barTicks(meter)),
        },
  );
}
