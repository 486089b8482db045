import { openSource } from '../../../actions/open/openFile';
import { pasteName } from '../../../actions/pasteName';
import { inWorker } from '../../../actions/worker/formatJobs';
import { mistakeIfOurs } from '../../../formats/importers/stickwork/signs';
import { cleanText } from '../../../formats/scanning/cleanText';
import { dropDraft, useSheet } from './sheet';

/** Opens the text as a new project, in whichever notation it is. */
export function openAsOtherNotation(text: string): Promise<void> {
  return openSource({ name: pasteName(text), text });
}

/** After a paste that left a mistake: if what was pasted reads well as a drum tab or the like, it is opened as one. */
export async function readPasted(pasted: string): Promise<void> {
  // Our own rows with a typo would also read as a tab. They stay in the editor, to be mended.
  if (mistakeIfOurs(cleanText(pasted))) return;
  const { text } = useSheet.getState();
  const answer = await inWorker((jobs) => jobs.read({ name: '', text: pasted }, {}));
  if ('refusal' in answer || answer.value.format === 'stickwork' || useSheet.getState().text !== text) return;
  dropDraft();
  await openAsOtherNotation(pasted);
}
