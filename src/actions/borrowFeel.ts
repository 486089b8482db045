import { requireFileSize } from '../formats/fileSize';
import { borrowFeel } from '../music/feel/borrowFeel';
import { MAX_NAME_LENGTH } from '../music/model/limits';
import type { Project } from '../music/model/types';
import { messageOf, UserError } from '../music/model/UserError';
import { patternSwing } from '../music/time/swing';
import { defaultScope, timelineOf, type Scope } from '../music/time/timeline';
import { sayDone } from '../store/notices';
import { closeSignal } from '../store/project';
import { chooseFeel } from './feel';
import { setSwing } from './swing';
import { inWorker, valueOf } from './worker/formatJobs';

/** Plays with the accents and timing of some other music. Its swing goes on the Swing slider, where it can be seen. */
export function takeFeelOf(name: string, source: Project, scope: Scope = defaultScope(source)): void {
  const gesture = `feel of ${name}`;
  const [first] = timelineOf(source, scope).spans;
  const swing = (first && patternSwing(first.pattern)) ?? source.swing;
  chooseFeel({ borrowed: borrowFeel(name, source, scope) }, gesture);
  setSwing(swing, gesture);
  sayDone(
    `Playing like “${name}”, ${swing.percent === 50 ? 'with no swing' : `with its ${swing.percent}% swing`}.`,
  );
}

export async function takeFeelOfFile(file: File): Promise<void> {
  const closed = closeSignal();
  try {
    requireFileSize(file.name, file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { project } = valueOf(await inWorker((jobs) => jobs.read({ name: file.name, bytes }, {})));
    if (!closed.aborted) takeFeelOf(file.name.slice(0, MAX_NAME_LENGTH), project);
  } catch (error) {
    throw new UserError(`The feel of “${file.name}” was not taken. ${messageOf(error)}`);
  }
}
