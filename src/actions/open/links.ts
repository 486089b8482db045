// Links that hold a project, and may ask for the Practice view: `?view=practice&speed=70#s2.…`.
import * as v from 'valibot';
import { toDocument } from '../../formats/project/projectFile';
import { fromFragment } from '../../formats/share/link';
import { freeName } from '../../music/edit/patterns';
import { clamp } from '../../music/model/limits';
import { sampleIdOf } from '../../music/model/sampleId';
import type { Project } from '../../music/model/types';
import { sayDone } from '../../store/notices';
import { setPractice } from '../../store/practice';
import { currentProject } from '../../store/project';
import { SETTING_LIMITS } from '../../store/settings';
import { readLocal, writeLocal } from '../../store/storage/local';
import { listProjects, openAsNew, openStored } from '../../store/storage/projects';
import { SCREENS, showScreen } from '../../store/view';

const KEY = 'links';
const REMEMBERED_LINKS = 50;

/** The copies that links have made, oldest first: a checksum of the link's project, and the copy's id. */
const copiesSchema = v.fallback(v.array(v.tuple([v.string(), v.string()])), []);
const namedSchema = v.object({ project: v.looseObject({ name: v.string() }) });

/** What goes before a link's fragment to make it open in Practice. */
export function practiceQuery(speedPercent: number): string {
  return `?view=practice&speed=${speedPercent}`;
}

/** Of a project document, whatever its name. */
function checksumOf(document: unknown): string | undefined {
  if (!v.is(namedSchema, document)) return undefined;
  return sampleIdOf(new TextEncoder().encode(JSON.stringify({ ...document.project, name: '' })));
}

/** A copy that this link made before is opened again, unless it has been edited. Then the new copy gets another name. */
async function openOnce(project: Project): Promise<void> {
  const checksum = checksumOf(toDocument(project)) ?? '';
  const copies = v.parse(copiesSchema, readLocal(KEY));
  const ids = copies.flatMap(([sum, id]) => (sum === checksum ? id : []));
  const earlier = ids.length > 0 ? (await listProjects(() => [])).filter(({ id }) => ids.includes(id)) : [];
  const unchanged = earlier.find(({ document }) => checksumOf(document) === checksum);
  if (unchanged) {
    await openStored(unchanged.id);
    return sayDone(`Opened “${currentProject().name}”, which you already had from this link.`);
  }
  const taken = earlier.flatMap(({ document }) => (v.is(namedSchema, document) ? document.project.name : []));
  const name = freeName(project.name, new Set(taken));
  const id = openAsNew({ ...project, name });
  writeLocal(KEY, [...copies.slice(1 - REMEMBERED_LINKS), [checksum, id]]);
  sayDone(`Opened “${name}” from the link, as a new project.`);
}

export async function openLink(search: string, fragment: string): Promise<void> {
  if (fragment.startsWith('#s')) await openOnce(await fromFragment(fragment));
  const query = new URLSearchParams(search);
  const screen = SCREENS.find((each) => each === query.get('view'));
  if (screen) showScreen(screen);
  const speedPercent = Math.round(Number(query.get('speed')));
  if (speedPercent > 0) setPractice({ speedPercent: clamp(speedPercent, SETTING_LIMITS.speedPercent) });
}
