import * as v from 'valibot';
import type { Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { fromFormat1 } from './fromFormat1';
import { projectSchema } from './schema';

const FORMAT_VERSION = 2;

/** What a `.stickwork` file, a stored record and a backup entry hold. */
export interface ProjectDocument {
  format: 'stickwork';
  version: number;
  project: Project;
}

const envelope = v.object({
  format: v.literal('stickwork'),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
  project: v.optional(v.unknown()),
});

export function toDocument(project: Project): ProjectDocument {
  return { format: 'stickwork', version: FORMAT_VERSION, project };
}

export function checkProject(data: unknown): Project {
  const result = v.safeParse(projectSchema, data, {
    abortEarly: true,
    message: ({ expected, input }) => (input === undefined ? 'is missing' : `must be ${expected}`),
  });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new UserError(`The project is damaged: ${v.getDotPath(issue) ?? 'it'} ${issue.message}.`);
}

export function fromDocument(data: unknown): Project {
  if (!v.is(envelope, data))
    throw new UserError('This is not a Stickwork project: it names no format and version.');
  if (data.version > FORMAT_VERSION) {
    throw new UserError(
      `This project is from a newer version of Stickwork (format ${data.version}; this one reads ${FORMAT_VERSION}). Update Stickwork to open it.`,
    );
  }
  return checkProject(data.version === 1 ? fromFormat1(data.project) : data.project);
}

export function printProjectFile(project: Project): string {
  return `${JSON.stringify(toDocument(project))}\n`;
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`The ${what} is damaged or cut short: it is not valid JSON (${messageOf(error)}).`);
  }
}

export function parseProjectFile(text: string): Project {
  return fromDocument(parseJson(text, 'project file'));
}
