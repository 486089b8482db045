import * as v from 'valibot';
import type { Sounds } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { MAX_PROJECT_MEGABYTES } from '../fileSize';
import { liftSamples } from './liftSamples';
import { inTodaysFormat } from './olderFormats';
import { projectSchema } from './projectSchema';
import { checkedSample, encodeSample, soundFields } from './soundsInFile';

const FORMAT_VERSION = 3;

/** What a stored record and a backup entry hold. A `.stickwork` file adds the project's sounds. */
export interface ProjectDocument {
  format: 'stickwork';
  version: number;
  project: Project;
}

export interface ProjectWithSounds {
  project: Project;
  sounds: Sounds;
}

const envelope = v.object({
  format: v.literal('stickwork'),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
  project: v.optional(v.unknown()),
});

export function toDocument(project: Project): ProjectDocument {
  return { format: 'stickwork', version: FORMAT_VERSION, project };
}

function checked<Value>(schema: v.GenericSchema<unknown, Value>, data: unknown): Value {
  const result = v.safeParse(schema, data, {
    abortEarly: true,
    message: ({ expected, input }) => (input === undefined ? 'is missing' : `must be ${expected}`),
  });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new UserError(`The project is damaged: ${v.getDotPath(issue) ?? 'it'} ${issue.message}.`);
}

export function checkProject(data: unknown): Project {
  return checked(projectSchema, data);
}

/** Reads a document of any released format, with whatever sounds it carries. `readMended` also takes a damaged one. */
export function readDocument(data: unknown, check = checkProject): ProjectWithSounds {
  if (!v.is(envelope, data))
    throw new UserError('This is not a Stickwork project: it names no format and version.');
  if (data.version > FORMAT_VERSION) {
    throw new UserError(
      `This project is from a newer version of Stickwork (format ${data.version}; this one reads ${FORMAT_VERSION}). Update Stickwork to open it.`,
    );
  }
  const { project: light, samples } = liftSamples(data.project);
  const project = check(inTodaysFormat(light, data.version));
  const carried = checked(v.object(soundFields), data);
  for (const [id, base64] of Object.entries(carried.samples)) samples.set(id, checkedSample(id, base64));
  return { project, sounds: { samples, kits: carried.kits } };
}

export function fromDocument(data: unknown): Project {
  return readDocument(data).project;
}

/** Any document, readable or not, with these sounds added to it. */
export function withSounds(document: unknown, sounds?: Sounds): unknown {
  if (!sounds || sounds.samples.size + sounds.kits.length === 0 || typeof document !== 'object')
    return document;
  const samples = [...sounds.samples].map(([id, bytes]) => [id, encodeSample(bytes)] as const);
  return { ...document, kits: sounds.kits, samples: Object.fromEntries(samples) };
}

/** A file that could not be opened again is never written. */
export function requireFileRoom(bytes: number): void {
  const megabytes = bytes / 2 ** 20;
  // A megabyte is left for the samples' ids.
  if (megabytes > MAX_PROJECT_MEGABYTES - 1)
    throw new UserError(
      `With its sounds this project would take ${Math.ceil(megabytes)} MB, and a project file may be ${MAX_PROJECT_MEGABYTES} MB. A backup has no limit.`,
    );
}

export function printDocument(document: unknown, sounds?: Sounds): string {
  const sampleBytes = [...(sounds?.samples.values() ?? [])].reduce((sum, { length }) => sum + length, 0);
  requireFileRoom((sampleBytes * 4) / 3 + JSON.stringify([document, sounds?.kits]).length);
  return `${JSON.stringify(withSounds(document, sounds))}\n`;
}

export function printProjectFile(project: Project, sounds?: Sounds): string {
  return printDocument(toDocument(project), sounds);
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`The ${what} is damaged or cut short: it is not valid JSON (${messageOf(error)}).`);
  }
}

export function readProjectFile(text: string): ProjectWithSounds {
  return readDocument(parseJson(text, 'project file'));
}

/** Without its sounds. */
export function parseProjectFile(text: string): Project {
  return readProjectFile(text).project;
}
