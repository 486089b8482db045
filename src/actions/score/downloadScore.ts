import { SCORE_WRITERS, type ScoreExtension } from '../../formats/writers/scoreWriters';
import { writerAmong } from '../../formats/writers/types';
import type { Scope } from '../../music/time/timeline';
import { notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { download } from '../export/download';
import { exportScope } from '../export/exporting';
import { shownScore } from './shownScore';

async function save(name: string, extension: ScoreExtension, scope: Scope, fill: boolean): Promise<void> {
  const options = { scope, fill, oneVoice: useSettings.getState().scoreInOneVoice };
  const { bytes, warnings } = await writerAmong(SCORE_WRITERS, extension).write(currentProject(), options);
  // Every computer can open a .txt, and the reader goes by what is in it.
  download(extension === '.tab' ? `${name} tab` : name, extension === '.tab' ? '.txt' : extension, bytes);
  if (warnings.length > 0) notify({ topic: 'action', kind: 'info', message: warnings.join(' ') });
}

export async function downloadShownScore(extension: ScoreExtension): Promise<void> {
  const { score, scope } = shownScore();
  await save(score.title.replace(': ', ' - '), extension, scope, false);
}

/** With the contents chosen in the Export dialog. */
export async function exportScore(extension: ScoreExtension): Promise<void> {
  const { scope, name } = exportScope();
  await save(name, extension, scope, useView.getState().fill);
}
