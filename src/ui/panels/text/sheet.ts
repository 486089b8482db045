import { create } from 'zustand';
import { textOf } from '../../../formats/ownText/textOf';
import { withText } from '../../../formats/ownText/withText';
import { TextError } from '../../../formats/scanning/TextError';
import type { Drum, Project } from '../../../music/model/types';
import { edit, useProject } from '../../../store/project';
import { mergeTexts } from './mergeTexts';

/** Past this many hits the text is too long to keep in step with every edit. */
export const MOST_LIVE_HITS = 20_000;
/** Typing with no longer pause than this is one step to undo. */
const BURST_MS = 1200;
/** A row that comes back within this many edits gets its drum's sample and mix back. */
const REMEMBERED_EDITS = 500;

/** The text in the editor, and the project that it stands on. It outlives the panel, so closing that loses nothing. */
export interface Sheet {
  opening?: number;
  project?: Project;
  /** What `project` says. `text` differs from it while there is typing that could not be taken. */
  goodText: string;
  text: string;
  mistake?: TextError;
  isTooLong?: boolean;
}

export const useSheet = create<Sheet>(() => ({ goodText: '', text: '' }));

let burst = { startMs: 0, lastMs: -Infinity };

function mistakeOf(read: () => unknown): TextError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof TextError) return error;
    throw error;
  }
}

function earlierDrums(): Drum[] {
  const lists = useProject
    .getState()
    .past.slice(-REMEMBERED_EDITS)
    .map(({ drums }) => drums);
  return lists.reverse().flat();
}

/** Brings edits made elsewhere into the text, round any typing that waits there, so that mending it undoes none of them. */
export function catchUp(): void {
  const { project, session } = useProject.getState();
  const opening = session.key;
  const sheet = useSheet.getState();
  if (sheet.project === project && sheet.opening === opening) return;
  const hitCount = project.patterns
    .flatMap(({ lanes }) => lanes)
    .reduce((sum, { hits }) => sum + hits.length, 0);
  if (hitCount > MOST_LIVE_HITS)
    return useSheet.setState({ opening, project, goodText: '', text: '', isTooLong: true }, true);
  const goodText = textOf(project);
  const text = sheet.opening === opening ? mergeTexts(sheet.goodText, sheet.text, goodText) : goodText;
  const mistake = text === goodText ? undefined : mistakeOf(() => withText(project, text));
  useSheet.setState({ opening, project, goodText, text, mistake }, true);
}

/** Takes the editor's text into the project, or keeps it waiting with its mistake. */
export function typeText(typed: string, atMs: number): void {
  burst = { startMs: atMs - burst.lastMs > BURST_MS ? atMs : burst.startMs, lastMs: atMs };
  useSheet.setState({ text: typed });
  catchUp();
  const { text } = useSheet.getState();
  const mistake = mistakeOf(() =>
    edit((project) => withText(project, text, earlierDrums()), `text ${burst.startMs}`),
  );
  useSheet.setState(
    mistake ? { mistake } : { mistake, project: useProject.getState().project, goodText: text },
  );
}

export function dropTyping(): void {
  useSheet.setState(({ goodText }) => ({ text: goodText, mistake: undefined }));
}
