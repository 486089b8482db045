import { feelModel } from '../feel/feelModel';
import { MAX_NOTES, MAX_QUARTERS } from '../model/limits';
import type { Project } from '../model/types';
import { LimitError, UserError } from '../model/UserError';
import { PPQ } from '../time/meter';
import { endTickOf, type Timeline } from '../time/timeline';
import { setFeelModel } from './feel';
import { notesBetween, type Note, type NoteOptions } from './notesBetween';

const WINDOW_TICKS = 64 * PPQ;

/** Every note of a timeline that ends. It goes by windows, to refuse a huge one before it fills memory. */
export function allNotes(project: Project, timeline: Timeline, options: NoteOptions = {}): Note[] {
  setFeelModel(feelModel);
  const endTick = endTickOf(timeline);
  const refuse = (limit: string): UserError =>
    new LimitError(
      `This is more than ${limit}, the most that one file can take. Export fewer passes or sections.`,
    );
  if (endTick > MAX_QUARTERS * PPQ) throw refuse(`${MAX_QUARTERS.toLocaleString('en')} quarter notes`);
  const notes: Note[] = [];
  for (let from = 0; from < endTick; from += WINDOW_TICKS) {
    for (const note of notesBetween(project, timeline, from, from + WINDOW_TICKS, options)) notes.push(note);
    if (notes.length > MAX_NOTES) throw refuse(`${MAX_NOTES.toLocaleString('en')} notes`);
  }
  return notes;
}
