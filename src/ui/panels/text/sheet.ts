import { textOf, withEditsSince } from '../../../formats/ownText/textOf';
import { withText } from '../../../formats/ownText/withText';
import { TextError } from '../../../formats/scanning/TextError';
import { patched } from '../../../music/edit/change';
import type { Project } from '../../../music/model/types';
import { currentProject, edit, perProject, projectStore } from '../../../store/project';

/** Past this many hits the text is too long to keep in step with every edit. */
export const MOST_LIVE_HITS = 20_000;
/** Typing with no longer pause than this is one step to undo. */
const BURST_MS = 1200;

/** What the editor shows. All of it follows from the project, whose `textDraft` holds typing that cannot be played. */
interface Sheet {
  project?: Project;
  text: string;
  /** The last text that could be read. It differs from `text` while there is a draft. */
  goodText: string;
  mistake?: TextError;
  isTooLong?: boolean;
}

export const useSheet = projectStore((): Sheet => ({ text: '', goodText: '' }));

const burst = perProject(() => ({ startMs: 0, lastMs: -Infinity }));

function mistakeOf(read: () => unknown): TextError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof TextError) return error;
    throw error;
  }
}

function sheetOf(project: Project): Sheet {
  const { textDraft: draft, patterns } = project;
  const hitCount = patterns.flatMap(({ lanes }) => lanes).reduce((sum, { hits }) => sum + hits.length, 0);
  if (draft !== undefined)
    return {
      project,
      text: draft,
      goodText: project.text ?? '',
      mistake: mistakeOf(() => withText(project, draft)),
    };
  if (hitCount > MOST_LIVE_HITS) return { project, text: '', goodText: '', isTooLong: true };
  const text = textOf(project);
  return { project, text, goodText: text };
}

/** Shows edits made elsewhere. A draft is never rewritten: they join it once it can be read. */
export function catchUp(): void {
  if (useSheet.getState().project !== currentProject()) useSheet.setState(sheetOf(currentProject()), true);
}

/** Takes the editor's text into the project, or keeps it there as a draft. */
export function typeText(typed: string, atMs: number): void {
  const typing = burst();
  if (atMs - typing.lastMs > BURST_MS) typing.startMs = atMs;
  typing.lastMs = atMs;
  const gesture = `text ${typing.startMs}`;

  const { project: shown, goodText } = useSheet.getState();
  const before = currentProject();
  const mayBeBehind = before !== shown || before.textDraft !== undefined;
  let taken: string | undefined;
  const mistake = mistakeOf(() => {
    const text = mayBeBehind ? withEditsSince(goodText, before, typed) : typed;
    if (text !== undefined) edit((project) => withText(project, text), gesture);
    taken = text;
  });
  if (taken === undefined) edit((project) => ({ ...project, text: goodText, textDraft: typed }), gesture);
  useSheet.setState(
    { project: currentProject(), text: taken ?? typed, goodText: taken ?? goodText, mistake },
    true,
  );
}

/** Plays the draft as it stands, in place of the edits made elsewhere since it began. */
export function applyDraft(): void {
  edit((project) => (project.textDraft === undefined ? project : withText(project, project.textDraft)));
}

export function dropDraft(): void {
  edit((project) => (project.textDraft === undefined ? project : patched(project, { textDraft: undefined })));
}
