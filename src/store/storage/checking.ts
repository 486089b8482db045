// Projects are checked on their way into storage and out of it. Mending is rare, so its code loads on demand.
import * as v from 'valibot';
import type { Mended } from '../../formats/project/mend';
import { readDocument } from '../../formats/project/projectFile';
import { projectSchema } from '../../formats/project/projectSchema';
import type { Lane, Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { notify } from '../notices';
import { keepSounds } from './samples';

/** Edits share the lanes that they leave alone, so a long song's hits are not checked again on every save. */
const soundLanes = new WeakSet<Lane>();

export function isSound(project: Project): boolean {
  const patterns = project.patterns.map((pattern) => ({
    ...pattern,
    lanes: pattern.lanes.map((lane) => (soundLanes.has(lane) ? { ...lane, hits: [], alternates: [] } : lane)),
  }));
  if (!v.is(projectSchema, { ...project, patterns })) return false;
  for (const { lanes } of project.patterns) for (const lane of lanes) soundLanes.add(lane);
  return true;
}

export async function mendForStoring(project: Project): Promise<Mended> {
  try {
    return (await import('../../formats/project/mend')).mendProject(project);
  } catch (error) {
    throw new UserError(
      `${messageOf(error)} The last sound version is still stored: undo until this message goes.`,
    );
  }
}

/** Reads a stored or rescued document, mended if need be, and keeps the sounds that it carries. */
export async function readStored(document: unknown): Promise<{ project: Project; warnings: string[] }> {
  let read;
  try {
    read = { ...readDocument(document), warnings: [] };
  } catch {
    read = (await import('../../formats/project/mend')).readMended(document);
  }
  keepSounds(read.sounds);
  return read;
}

export function sayMended(message: string): void {
  notify({ topic: 'mended', kind: 'info', message });
}
