import { isBass } from '../maps/drumArticulation';
import type { Drum, Project } from '../model/types';
import { audibleDrums } from '../notes/notesBetween';

/** The chosen drums that the project still has. */
export function chosenDrums({ drums }: Project, myDrumIds: string[]): Drum[] {
  return drums.filter(({ id }) => myDrumIds.includes(id));
}

/** The drums that the player plays: those chosen, muted or not, or else all that are heard but a bass. */
export function myPart(project: Project, myDrumIds: string[]): Drum[] {
  const chosen = chosenDrums(project, myDrumIds);
  return chosen.length > 0 ? chosen : audibleDrums(project).filter((drum) => !isBass(drum));
}
