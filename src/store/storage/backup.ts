import * as v from 'valibot';
import { fromDocument, parseJson } from '../../formats/project/projectFile';
import { messageOf, UserError } from '../../music/model/UserError';
import { addOwnMaps, parseOwnMaps } from '../ownMaps';
import { setSettings, useSettings } from '../settings';
import { queueSave, saveNow } from './autosave';
import { randomId } from './database';
import { renamed } from './drafts';
import { listProjects } from './projects';
import { loadUserGrooves, storeUserGrooves } from './userGrooves';

const BACKUP_VERSION = 1;

const envelope = v.object({ format: v.literal('stickwork-backup'), version: v.number() });
const contents = v.object({
  projects: v.array(v.unknown()),
  grooves: v.array(v.object({ id: v.string(), text: v.string() })),
  noteMaps: v.unknown(),
  defaultGrooves: v.record(v.string(), v.string()),
});

/** Every project, even one that this version cannot read, with the user's grooves and note maps. */
export async function makeBackup(): Promise<string> {
  const projects = (await listProjects()).map(({ document }) => document);
  const grooves = await loadUserGrooves().catch(() => []);
  const { ownMaps, defaultGrooves } = useSettings.getState();
  return JSON.stringify({
    format: 'stickwork-backup',
    version: BACKUP_VERSION,
    projects,
    grooves,
    noteMaps: ownMaps,
    defaultGrooves,
  });
}

export interface Restored {
  added: number;
  alreadyHere: number;
  failures: string[];
}

/** Adds what the backup holds, and replaces nothing. */
export async function restoreBackup(text: string): Promise<Restored> {
  const data = parseJson(text, 'backup');
  if (!v.is(envelope, data)) throw new UserError('This is not a Stickwork backup.');
  if (data.version > BACKUP_VERSION)
    throw new UserError('This backup is from a newer version of Stickwork. Update Stickwork to restore it.');
  const parsed = v.safeParse(contents, data);
  if (!parsed.success)
    throw new UserError(`The backup is damaged at ${v.getDotPath(parsed.issues[0]) ?? 'its start'}.`);
  const backup = parsed.output;

  const present = (await listProjects()).flatMap(({ document }) => {
    try {
      return [fromDocument(document)];
    } catch {
      return [];
    }
  });
  const fingerprints = new Set(present.map((project) => JSON.stringify(project)));
  const restored: Restored = { added: 0, alreadyHere: 0, failures: [] };
  for (const [index, document] of backup.projects.entries()) {
    try {
      const project = fromDocument(document);
      const named = present.some(({ name }) => name === project.name)
        ? renamed(project, 'restored')
        : project;
      if ([project, named].some((version) => fingerprints.has(JSON.stringify(version))))
        restored.alreadyHere++;
      else {
        queueSave(randomId(), named);
        restored.added++;
      }
    } catch (error) {
      restored.failures.push(`Project ${index + 1}: ${messageOf(error)}`);
    }
  }
  await saveNow();
  if (backup.grooves.length > 0) await storeUserGrooves(backup.grooves);
  const { ownMaps, defaultGrooves } = useSettings.getState();
  addOwnMaps(parseOwnMaps(backup.noteMaps).filter((map) => !ownMaps.some(({ name }) => name === map.name)));
  setSettings({ defaultGrooves: { ...backup.defaultGrooves, ...defaultGrooves } });
  return restored;
}
