import { parseNotation } from '../../src/formats/ownText/parse';
import { allNotes } from '../../src/music/notes/allNotes';
import { defaultScope, timelineOf } from '../../src/music/time/timeline';

/** A project from Stickwork's own notation. */
export const project = (text) => parseNotation(text).project;

/** The song, or so many passes of the first pattern. */
export function notesOf(source, passes?, options?) {
  const scope = passes ? { kind: 'pattern', patternId: source.patterns[0].id, passes } : defaultScope(source);
  return allNotes(source, timelineOf(source, scope), options);
}

export const ticksOf = (source, note, passes?, options?) =>
  notesOf(source, passes, options)
    .filter((found) => found.note === note)
    .map(({ tick }) => tick);

/** Everything about the notes but the drum objects. */
export const plainNotes = (source, passes?) =>
  notesOf(source, passes).map(({ tick, note, channel, velocity, durationTicks }) => ({
    tick,
    note,
    channel,
    velocity,
    durationTicks,
  }));
