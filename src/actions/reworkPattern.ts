// Edits of a whole pattern that the first screen does not need.
import { counted } from '../formats/words';
import { adaptedToMeter } from '../music/edit/adaptMeter';
import { doubleLength, layerPattern } from '../music/edit/layer';
import { updatePattern } from '../music/edit/rows';
import { removePattern } from '../music/song/patternUses';
import { patternById } from '../music/time/timeline';
import { sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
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
