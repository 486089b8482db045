import { readBackup, writeBackup, type Backup, type OpenBackup } from '../../formats/project/backupFile';
import { mendNoteMap } from '../../formats/maps/noteMapSchema';
import { readMended } from '../../formats/project/mend';
import { checkedSample } from '../../formats/project/soundsInFile';
import { freeName } from '../../music/edit/patterns';
import { sampleIdsIn } from '../../music/model/sampleId';
import type { Sounds } from '../../music/model/sounds';
import { messageOf } from '../../music/model/UserError';
import { addOwnMaps } from '../ownMaps';
import { setSettings, useSettings } from '../settings';
import { queueSave, saveNow } from './autosave';
import { randomId, writeAtomically } from './database';
import { renamed } from './drafts';
import { loadKits } from './kits';
import { loadMaps } from './noteMaps';
import { listProjects } from './projects';
import { findSample, keepSounds, putSounds } from './samples';
import { betweenSweeps } from './sweep';
import { loadUserGrooves, readUserGrooves, storeUserGrooves } from './userGrooves';

/**
 * Every project, even one that this version cannot read, with the user's samples, kits, grooves and note maps.
 * What cannot be read is named in `leftOut`: when storage is failing, part of a backup is better than none.
 */
export async function makeBackup(): Promise<{ file: Blob; leftOut: string[] }> {
  const leftOut = new Set<string>();
  const without = (what: string) => (): never[] => (leftOut.add(what), []);
  const projects = (await listProjects(without('stored projects'))).map(({ document }) => document);
  const grooves = (await readUserGrooves().catch(without('grooves'))).map(({ id, text }) => ({ id, text }));
  const kits = await loadKits().catch(without('kits'));
  async function* samples(): AsyncGenerator<[string, Uint8Array]> {
    for (const id of new Set(
      [...projects, ...kits].flatMap((user) => sampleIdsIn(JSON.stringify(user) ?? '')),
    )) {
      const bytes = await findSample(id).catch(() => void leftOut.add('samples'));
      if (bytes) yield [id, bytes];
    }
  }
  await loadMaps().catch(without('stored note maps'));
  const { ownMaps: noteMaps, defaultGrooves } = useSettings.getState();
  const file = await writeBackup({ projects, grooves, noteMaps, defaultGrooves, kits }, samples());
  return { file, leftOut: [...leftOut] };
}

export interface Restored {
  added: number;
  alreadyHere: number;
  failures: string[];
}

/** Returns whether they were stored. If not they wait in memory, as the projects do, and autosave says so. */
async function restoreSounds(sounds: Sounds): Promise<boolean> {
  try {
    await writeAtomically(['samples', 'kits'], (writing) => putSounds(writing, sounds));
    return true;
  } catch {
    keepSounds(sounds);
    return false;
  }
}

/** Returns what went wrong. A kit is stored only if its samples were. */
async function restoreSamplesAndKits({ backup: { kits }, samples }: OpenBackup): Promise<string[]> {
  const failures = new Set<string>();
  let stored = true;
  try {
    for await (const [id, base64] of samples) {
      try {
        const sample = new Map([[id, checkedSample(id, base64)]]);
        if (!(await restoreSounds({ samples: sample, kits: [] }))) stored = false;
      } catch (error) {
        failures.add(messageOf(error));
      }
    }
  } catch (error) {
    failures.add(messageOf(error));
  }
  if (kits.length === 0) return [...failures];
  const sounds = { samples: new Map(), kits };
  if (!stored || !(await restoreSounds(sounds))) {
    keepSounds(sounds);
    failures.add('The kits could not be stored. Make room, and restore the backup again.');
  }
  await loadKits();
  return [...failures];
}

async function restoreProjects(documents: unknown[]): Promise<Restored> {
  const present = (await listProjects(() => [])).flatMap(({ document }) => {
    try {
      return [readMended(document).project];
    } catch {
      return [];
    }
  });
  const fingerprints = new Set(present.map((project) => JSON.stringify(project)));
  const restored: Restored = { added: 0, alreadyHere: 0, failures: [] };
  for (const [index, document] of documents.entries()) {
    try {
      const { project, sounds, warnings } = readMended(document);
      await restoreSounds(sounds);
      const named = present.some(({ name }) => name === project.name)
        ? renamed(project, 'restored')
        : project;
      if ([project, named].some((version) => fingerprints.has(JSON.stringify(version))))
        restored.alreadyHere++;
      else {
        queueSave(randomId(), named);
        restored.added++;
        restored.failures.push(...warnings);
      }
    } catch (error) {
      restored.failures.push(`Project ${index + 1}: ${messageOf(error)}`);
    }
  }
  await saveNow();
  return restored;
}

async function restoreGrooves({ grooves }: Backup): Promise<void> {
  if (grooves.length === 0) return;
  const here = new Set((await loadUserGrooves()).map(({ id }) => id));
  await storeUserGrooves(grooves.filter(({ id }) => !here.has(id)));
}

/** Returns what had to be mended. A map with the name of a different one is marked "(restored)". */
function restoreMaps({ noteMaps }: Backup): string[] {
  const read = (Array.isArray(noteMaps) ? noteMaps : []).map(mendNoteMap);
  const printed = (map: unknown): string => JSON.stringify(mendNoteMap(map).map);
  for (const { map } of read) {
    const { ownMaps } = useSettings.getState();
    const names = new Set(ownMaps.map(({ name }) => name));
    const named = names.has(map.name) ? renamed(map, 'restored') : map;
    if (!ownMaps.some((here) => [map, named].map(printed).includes(printed(here))))
      addOwnMaps([{ ...named, name: freeName(named.name, names) }]);
  }
  return read.flatMap(({ repair }) => repair ?? []);
}

/** Adds what the backup holds, and replaces nothing. Damage to one part does not cost the others. */
export function restoreBackup(file: Blob): Promise<Restored> {
  return betweenSweeps(async () => {
    const opened = await readBackup(file);
    const soundFailures = await restoreSamplesAndKits(opened);
    const restored = await restoreProjects(opened.backup.projects);
    restored.failures.push(...soundFailures);
    await restoreGrooves(opened.backup).catch((error: unknown) =>
      restored.failures.push(`Grooves: ${messageOf(error)}`),
    );
    restored.failures.push(...restoreMaps(opened.backup));
    setSettings({
      defaultGrooves: { ...opened.backup.defaultGrooves, ...useSettings.getState().defaultGrooves },
    });
    await saveNow();
    return restored;
  });
}
