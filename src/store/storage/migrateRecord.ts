import * as v from 'valibot';
import { liftSamples } from '../../formats/project/liftSamples';
import { fromDocument, toDocument } from '../../formats/project/projectFile';
import { writeAtomically, type ProjectRecord } from './database';
import { putSounds, stopWaiting } from './samples';

const formatOne = v.looseObject({ version: v.literal(1), project: v.unknown() });

/**
 * Moves the samples out of a format 1 record, in one transaction, and keeps its date and revision. A record that
 * cannot be read or written stays as it is, and opens as before. One with no samples needs no change.
 */
export async function migrateRecord(record: ProjectRecord): Promise<void> {
  if (!v.is(formatOne, record.document)) return;
  try {
    const { project, samples, newIds } = liftSamples(record.document.project);
    if (samples.size === 0) return;
    const document = toDocument(fromDocument({ ...record.document, project }));
    const moved = await writeAtomically(['projects', 'samples', 'newSampleIds'], async (writing) => {
      const projects = writing.objectStore('projects');
      const { writer, serial } = (await projects.get(record.id))?.revision ?? {};
      if (writer !== record.revision.writer || serial !== record.revision.serial) return false;
      await putSounds(writing, { samples, kits: [] });
      for (const [oldId, id] of newIds) await writing.objectStore('newSampleIds').put(id, oldId);
      await projects.put({ ...record, document });
      return true;
    });
    if (moved) stopWaiting({ samples, kits: [] });
  } catch {
    // Nothing has changed, and the next visit tries again.
  }
}
