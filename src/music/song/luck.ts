// A section's luck is its share of the seed. One that has none gets its Feel scatter from where it lies in the song.
import { LIMITS } from '../model/limits';
import type { Project, Ticks } from '../model/types';
import { hasFeel } from '../notes/feel';
import { originTick } from '../time/timeline';
import { spansOf } from './bars';
import { rollsDice } from './sections';

/** What stands in for the luck of a section whose pattern's first pass begins at a tick of the song, or would have. */
export function luckOfPlace(tick: Ticks): number {
  const { max } = LIMITS.luck;
  return (((tick % max) + max) % max) + 1;
}

/**
 * Before sections move, each takes the luck of its place for its own, and so keeps its scatter. One with chance or
 * humanising cannot, since any luck would roll those afresh.
 */
export function withLuckFixed(project: Project): Project {
  if (!hasFeel(project) || project.song.every(({ luck }) => luck !== undefined)) return project;
  const spans = spansOf(project);
  const song = project.song.map((section, index) => {
    const span = spans[index];
    if (!span || section.luck !== undefined) return section;
    const rolls = [span, span.section?.fillIn].some((played) => played && rollsDice(project, played.pattern));
    return rolls ? section : { ...section, luck: luckOfPlace(originTick(span)) };
  });
  return { ...project, song };
}
