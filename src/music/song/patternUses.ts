// Edits of a pattern that the song must follow.
import { patched, type Edit } from '../edit/change';
import { updatePattern } from '../edit/rows';
import { UserError } from '../model/UserError';
import { rangeOf, songSpans } from '../time/timeline';
import { spansOf } from './bars';
import { impliedParts } from './parts';
import { deleteRanges } from './ranges';

/** As long as the song's parts are just those that its patterns' names imply, they follow. */
export function renamePattern(patternId: string, name: string): Edit {
  return (project) => {
    const next = updatePattern(patternId, (pattern) => patched(pattern, { name }))(project);
    const follows = JSON.stringify(project.parts) === JSON.stringify(impliedParts(spansOf(project)));
    return follows && next !== project ? { ...next, parts: impliedParts(songSpans(next)) } : next;
  };
}

/** The bars that played it go too, and sections that had it as a fill play to their end. */
export function removePattern(patternId: string): Edit {
  return (project) => {
    if (project.patterns.length === 1) throw new UserError('A project needs at least one pattern.');
    const played = spansOf(project).filter(({ pattern }) => pattern.id === patternId);
    // Under a backing track its bars become rests. With no name, it cannot be taken for the pattern of those.
    const unnamed = updatePattern(patternId, (pattern) => ({ ...pattern, name: '' }))(project);
    const next = deleteRanges(played.map(rangeOf))(unnamed);
    return patched(next, {
      patterns: next.patterns
        .filter(({ id }) => id !== patternId)
        .map((pattern) =>
          pattern.fillPatternId === patternId ? patched(pattern, { fillPatternId: undefined }) : pattern,
        ),
      song: next.song.map((section) =>
        section.fillIn?.patternId === patternId ? patched(section, { fillIn: undefined }) : section,
      ),
      fillPatternId: next.fillPatternId === patternId ? undefined : next.fillPatternId,
    });
  };
}
