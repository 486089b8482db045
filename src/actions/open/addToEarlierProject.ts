import { counted } from '../../formats/words';
import { withProjectAdded } from '../../music/song/ranges';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { deleteProject, openStored } from '../../store/storage/projects';
import { showPattern } from '../../store/view';

/** Moves the open project, which an import made, into the one that was open before it. */
export async function addToEarlierProject(earlierId: string, madeId: string): Promise<void> {
  const imported = currentProject();
  await openStored(earlierId);
  const [project, patternId] = withProjectAdded(currentProject(), imported);
  edit(() => project);
  showPattern(patternId);
  const songWords = imported.song.length > 0 ? ', and put the file’s song at the end of its song' : '';
  sayDone(`Added ${counted(imported.patterns.length, 'pattern')} to “${project.name}”${songWords}.`);
  await deleteProject(madeId);
}
