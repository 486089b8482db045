import { copyName, withPattern } from '../music/edit/patterns';
import { createPattern } from '../music/model/create';
import type { Pattern, Project } from '../music/model/types';
import { sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
import { gridPattern, showPattern, shownPattern, useView } from '../store/view';

export function patternOnShow(): Pattern {
  return shownPattern(currentProject(), useView.getState().patternId);
}

/** What the grid shows, for an edit of it: the pattern, or in a song some bars as one. */
export function patternInGrid(): Pattern {
  return gridPattern(currentProject(), useView.getState());
}

/** What to tell someone who has made a pattern while the song is what plays. Empty otherwise. */
export function notInSongWords(): string {
  return useView.getState().mode === 'song'
    ? ' It is not in the song yet: drag it in, or hear it in Beat.'
    : '';
}

/** Adds a pattern and shows it. `project` may already hold drums that it needs. The mode stays as it is. */
export function addPattern(model: Pattern, project: Project = currentProject()): void {
  const [next, { id, name }] = withPattern(project, model);
  edit(() => next);
  showPattern(id);
  if (notInSongWords()) sayDone(`Added “${name}”.${notInSongWords()}`);
}

export function addEmptyPattern(): void {
  const { meter } = patternOnShow();
  addPattern(createPattern('', { meter, name: `Pattern ${currentProject().patterns.length + 1}` }));
}

export function duplicatePattern(): void {
  const pattern = patternOnShow();
  addPattern({ ...pattern, name: copyName(currentProject(), pattern.name) });
}
