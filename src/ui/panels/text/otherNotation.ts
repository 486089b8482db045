import { openSource } from '../../../actions/open/openFile';
import { pasteName } from '../../../actions/pasteName';
import { UserError } from '../../../music/model/UserError';
import { dropTyping, useSheet } from './sheet';

/** Opens the text as a new project, in whichever notation it is. */
export function openAsOtherNotation(text: string): Promise<void> {
  return openSource({ name: pasteName(text), text });
}

/** After a paste that left a mistake: if what was pasted reads well as a drum tab or the like, it is opened as one. */
export async function readPasted(pasted: string): Promise<void> {
  const { text } = useSheet.getState();
  const { readText } = await import('../../../formats/importers/read');
  const reading = await readText(pasted).catch((error: unknown) => {
    if (error instanceof UserError) return undefined;
    throw error;
  });
  if (!reading || reading.format === 'stickwork' || useSheet.getState().text !== text) return;
  dropTyping();
  await openAsOtherNotation(pasted);
}
