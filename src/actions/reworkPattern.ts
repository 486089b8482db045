// Edits of a whole pattern that the first screen does not need.
import { counted } from '../formats/words';
import { adaptedToMeter } from '../music/edit/adaptMeter';
import { doubleLength, layerPattern } from '../music/edit/layer';
import { updatePattern } from '../music/edit/rows';
import { createSection } from '../music/model/create';
import { songTicks } from '../music/song/bars';
import { removePattern, renamePattern } from '../music/song/patternUses';
import { insertAt } from '../music/song/ranges';
import { patternById } from '../music/time/timeline';
import { sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
import { setView, showBarAt } from '../store/view';
import { patternInGrid, patternOnShow } from './patterns';

export function deletePattern(): void {
  const { id, name } = patternOnShow();
  const sections = currentProject().song.filter(({ patternId }) => patternId === id).length;
  edit(removePattern(id));
  sayDone(
    `Deleted “${name}”${sections > 0 ? ` and its ${counted(sections, 'section')}` : ''}. Undo brings it back.`,
  );
}

export function adaptTo(meter: string): void {
  const [beats = 4, unit = 4] = meter.split('/').map(Number);
  edit(
    updatePattern(patternInGrid().id, (found, { swing }) => adaptedToMeter(found, { beats, unit }, swing)),
  );
}

export function double(): void {
  edit(doubleLength(patternOnShow().id));
}

export function mergeIn(patternId: string): void {
  edit(layerPattern(patternInGrid().id, patternById(currentProject(), patternId)));
}

/** Adds the pattern on show to the end of the song. */
export function appendSection(): void {
  const fromTick = songTicks(currentProject());
  edit(insertAt(fromTick, createSection(patternOnShow().id)));
  setView({ selectedBars: { fromTick, toTick: songTicks(currentProject()) }, inspector: 'song' });
  showBarAt(fromTick);
}

export function rename(patternId: string, name: string): void {
  edit(renamePattern(patternId, name));
}
