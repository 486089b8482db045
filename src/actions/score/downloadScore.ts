import type { ScoreExtension } from '../../formats/writers/scoreExtensions';
import { writeScore } from '../../formats/writers/writeScore';
import type { Score } from '../../music/score/Score';
import { scoreOf } from '../../music/score/scoreOf';
import { notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { download } from '../export/download';
import { exportScope } from '../export/exporting';
import { shownScore } from './shownScore';

async function save(score: Score, name: string, extension: ScoreExtension): Promise<void> {
  const { text, warning } = await writeScore(score, extension);
  // Every computer can open a .txt, and the reader goes by what is in it.
  download(extension === '.tab' ? `${name} tab` : name, extension === '.tab' ? '.txt' : extension, text);
  if (warning) notify({ topic: 'action', kind: 'info', message: warning });
}

export async function downloadShownScore(extension: ScoreExtension): Promise<void> {
  const score = shownScore();
  await save(score, score.title.replace(': ', ' - '), extension);
}

/** With the contents chosen in the Export dialog. */
export async function exportScore(extension: ScoreExtension): Promise<void> {
  const { scope, name } = exportScope();
  const options = { oneVoice: useSettings.getState().scoreInOneVoice, fill: useView.getState().fill };
  await save(scoreOf(currentProject(), scope, options), name, extension);
}
