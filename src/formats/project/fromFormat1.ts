import * as v from 'valibot';

const withSong = v.looseObject({ song: v.array(v.looseObject({})) });

/** A format 1 project in the shape of format 2. What is damaged is left for the schema to name. */
export function fromFormat1(project: unknown): unknown {
  if (!v.is(withSong, project)) return project;
  // They get no luck of their own, and so play the notes that they always did.
  return { ...project, song: project.song.map((section, index) => ({ ...section, id: `s${index + 1}` })) };
}
