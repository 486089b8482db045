// Undo and redo as the user asks for them: a change that is out of sight is brought into it.
import type { Project, Ticks } from '../music/model/types';
import { barAt, songTicks, spansOf } from '../music/song/bars';
import { sayDone } from '../store/notices';
import { currentProject, redo, undo } from '../store/project';
import { showBarAt, showPattern, useView } from '../store/view';
import { patternInGrid } from './patterns';

/** Where the song of `project` first plays a pattern that `other` does not have as it is. */
function firstChangeIn(project: Project, other: Project): Ticks | undefined {
  const kept = new Set(other.patterns);
  const span = spansOf(project).find(
    ({ pattern, section }) => !kept.has(pattern) || (section?.fillIn && !kept.has(section.fillIn.pattern)),
  );
  return span?.startTick;
}

function showingChange(step: () => void, verb: string): void {
  const [before, grid] = [currentProject(), JSON.stringify(patternInGrid())];
  step();
  const project = currentProject();
  if (project.patterns === before.patterns || JSON.stringify(patternInGrid()) !== grid) return;
  const { mode, screen, playing } = useView.getState();
  const tick =
    mode === 'song' ? (firstChangeIn(project, before) ?? firstChangeIn(before, project)) : undefined;
  if (tick !== undefined && tick < songTicks(project)) {
    showBarAt(tick);
    return sayDone(`${verb} a change at bar ${barAt(project, tick)}.`);
  }
  const kept = new Set(before.patterns);
  const changed = project.patterns.find((pattern) => !kept.has(pattern));
  const gone = before.patterns.find(({ id }) => !project.patterns.some((pattern) => pattern.id === id));
  // To show a pattern is to play it next, which a performer has not asked for.
  if (changed && mode === 'pattern' && !(playing && screen === 'live')) showPattern(changed.id);
  if (changed ?? gone)
    sayDone(changed ? `${verb} a change to “${changed.name}”.` : `“${gone?.name}” is gone again.`);
}

export function undoAndShow(): void {
  showingChange(undo, 'Undid');
}

export function redoAndShow(): void {
  showingChange(redo, 'Redid');
}
