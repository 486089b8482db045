import { patched } from '../music/edit/change';
import type { Feel, Project, Ticks } from '../music/model/types';
import { messageOf } from '../music/model/UserError';
import { hasFeel, NO_FEEL, setFeelModel } from '../music/notes/feel';
import { notify } from '../store/notices';
import { currentProject, edit } from '../store/project';

/** A feel that is back where it began leaves the project, which is then as it was. */
function withFeel(project: Project, feel: Feel): Project {
  const isUnset =
    patched(NO_FEEL, feel) === NO_FEEL && project.parts.every(({ feelPercent }) => feelPercent === undefined);
  return patched(project, { feel: isUnset ? undefined : feel });
}

export function setFeel(changes: Partial<Feel>, gesture?: string): void {
  edit((project) => withFeel(project, patched(project.feel ?? NO_FEEL, changes)), gesture);
}

/** Gives the part that begins at `tick` an amount of its own, or with undefined the project's again. */
export function setPartFeel(tick: Ticks, feelPercent: number | undefined, gesture?: string): void {
  edit((project) => {
    const parts = project.parts.map((part) => (part.tick === tick ? patched(part, { feelPercent }) : part));
    return withFeel({ ...project, parts }, project.feel ?? NO_FEEL);
  }, gesture);
}

/** Choosing whose feel to play turns it up, if it is off, so that the choice is heard. */
export function chooseFeel(source: Pick<Feel, 'style' | 'borrowed'>, gesture?: string): void {
  const turnedUp = !hasFeel(currentProject()) && { percent: 100 };
  setFeel({ style: undefined, borrowed: undefined, ...source, ...turnedUp }, gesture);
}

/** Returns whether it could. Until it has, the page plays the notes as written. */
export async function loadFeelModel(): Promise<boolean> {
  try {
    setFeelModel((await import('../music/feel/feelModel')).feelModel);
    return true;
  } catch (error) {
    const message = `Feel could not be loaded (${messageOf(error)}), so the beat plays without it. Check the connection, and reload the page.`;
    notify({ topic: 'feel', kind: 'error', message });
    return false;
  }
}
