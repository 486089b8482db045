import { copyName, withPattern } from '../music/edit/patterns';
import { createPattern, createSection } from '../music/model/create';
import type { Pattern, Project } from '../music/model/types';
import { songTicks } from '../music/song/bars';
import { insertAt } from '../music/song/ranges';
import { sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
import { showBarAt, gridPattern, setView, showPattern, shownPattern, useView } from '../store/view';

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

/** Adds the pattern on show to the end of the song. */
export function appendSection(): void {
  const fromTick = songTicks(currentProject());
  edit(insertAt(fromTick, createSection(patternOnShow().id)));
  setView({ selectedBars: { fromTick, toTick: songTicks(currentProject()) }, inspector: 'song' });
  showBarAt(fromTick);
}
