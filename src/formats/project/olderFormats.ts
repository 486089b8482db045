// Older projects in today's shape. What is damaged is left for the schema to name.
import * as v from 'valibot';
import { LIMITS } from '../../music/model/limits';
import { layOutSong } from '../../music/song/markedSections';
import { name, ranged } from './fields';
import { tempoMark } from './projectSchema';

const withSong = v.looseObject({ song: v.array(v.looseObject({})) });

function fromFormat1(project: unknown): unknown {
  if (!v.is(withSong, project)) return project;
  // They get no luck of their own, and so play the notes that they always did.
  return { ...project, song: project.song.map((section, index) => ({ ...section, id: `s${index + 1}` })) };
}

/** A value that is damaged counts as `fallback` here, so that the rest of the song's marks are not lost with it. */
function orElse<Value>(schema: v.GenericSchema<unknown, Value>, data: unknown, fallback: Value): Value {
  const result = v.safeParse(schema, data);
  return result.success ? result.output : fallback;
}

const withPatterns = v.looseObject({ ...withSong.entries, patterns: v.array(v.unknown()) });
const sizedPattern = v.object({
  id: name,
  name: v.fallback(name, ''),
  lengthTicks: ranged(LIMITS.patternTicks),
});
const trim = v.optional(ranged(LIMITS.trimTicks));

/** Format 2 kept names, crashes and tempo marks in its sections. */
function fromFormat2(project: unknown): unknown {
  if (!v.is(withPatterns, project)) return project;
  const patterns = project.patterns.flatMap(
    (pattern) => orElse(v.optional(sizedPattern), pattern, undefined) ?? [],
  );
  const marked = project.song.map((section) => ({
    id: '',
    patternId: orElse(name, section.patternId, ''),
    repeats: orElse(ranged(LIMITS.repeats), section.repeats, 1),
    skipTicks: orElse(trim, section.skipTicks, undefined),
    cutTicks: orElse(trim, section.cutTicks, undefined),
    parts: typeof section.name === 'string' && section.name ? [{ tick: 0, name: section.name }] : [],
    crashes: section.crash === true ? [0] : [],
    tempos: orElse(v.array(v.unknown()), section.tempoMarks, []).flatMap(
      (mark) => orElse(v.optional(tempoMark), mark, undefined) ?? [],
    ),
  }));
  const { tempos, parts, crashes } = layOutSong(patterns, marked);
  const damagedMarks = project.song.flatMap(({ tempoMarks }) =>
    orElse(v.array(v.unknown()), tempoMarks, [tempoMarks]).filter((mark) => !v.is(tempoMark, mark)),
  );
  return { ...project, tempos: [...tempos, ...damagedMarks], parts, crashes };
}

export function inTodaysFormat(project: unknown, version: number): unknown {
  return [fromFormat1, fromFormat2].slice(version - 1).reduce((older, migrate) => migrate(older), project);
}
