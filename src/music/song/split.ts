import { patched, type Edit } from '../edit/change';
import { withPattern } from '../edit/patterns';
import type { Pattern, Project, Section, Ticks } from '../model/types';
import { originTick, type Span, type TickRange } from '../time/timeline';
import { spanHolding } from './bars';
import { lineageOf } from './carry';
import { copyName } from './copyName';
import { requireSections, sectionIds, variesByPass } from './sections';

/** The fields that make a section play a stretch of its pattern's endless repeats. It undoes `playedRange`. */
export function extentOf(
  project: Project,
  pattern: Pattern,
  { fromTick, toTick }: TickRange,
): Pick<Section, 'repeats' | 'skipTicks' | 'cutTicks'> {
  const { lengthTicks } = pattern;
  const passes = Math.ceil(toTick / lengthTicks);
  return {
    repeats: passes - Math.floor(fromTick / lengthTicks),
    skipTicks: (variesByPass(project, pattern) ? fromTick : fromTick % lengthTicks) || undefined,
    cutTicks: passes * lengthTicks - toTick || undefined,
  };
}

function tailId(song: Section[], id: string, headTicks: Ticks): string {
  const { root, offsetTicks } = lineageOf(id);
  const wanted = `${root}@${offsetTicks + headTicks}`;
  return song.some((section) => section.id === wanted) ? sectionIds(song)() : wanted;
}

/** A fill always plays to its pattern's end, so the part before a cut needs a shorter copy of that pattern. */
function fillBefore(project: Project, span: Span, tailTicks: Ticks): [Project, Section['fillIn']] {
  const fillIn = span.section?.fillIn;
  if (!fillIn || fillIn.lengthTicks <= tailTicks) return [project, undefined];
  const { pattern } = fillIn;
  const [next, { id }] = withPattern(project, {
    ...pattern,
    name: copyName(project, pattern.name),
    lengthTicks: pattern.lengthTicks - tailTicks,
  });
  return [next, { patternId: id, lengthTicks: fillIn.lengthTicks - tailTicks }];
}

/** Makes a section start at a tick of the song. The two parts play exactly what the whole did. */
export function splitAt(tick: Ticks): Edit {
  return (project) => {
    const span = spanHolding(project, tick);
    const whole = project.song[span?.section?.index ?? -1];
    if (!span?.section || !whole || tick <= span.startTick || tick >= span.endTick) return project;
    requireSections(project.song.length + 1);
    const { pattern, section } = span;
    const [headTicks, tailTicks, cutTick] = [
      tick - span.startTick,
      span.endTick - tick,
      tick - originTick(span),
    ];
    const lastPassTick = (Math.ceil(section.lengthTicks / pattern.lengthTicks) - 1) * pattern.lengthTicks;
    const [next, fillIn] = fillBefore(project, span, tailTicks);
    const head = patched(whole, {
      ...extentOf(project, pattern, { fromTick: section.skipTicks, toTick: cutTick }),
      fill: cutTick > lastPassTick ? whole.fill : undefined,
      fillIn,
      tempoMarks: whole.tempoMarks.filter((mark) => mark.tick < headTicks),
    });
    const tail = patched(whole, {
      ...extentOf(project, pattern, { fromTick: cutTick, toTick: section.lengthTicks }),
      id: tailId(project.song, whole.id, headTicks),
      name: '',
      crash: undefined,
      tempoMarks: whole.tempoMarks
        .filter((mark) => mark.tick >= headTicks)
        .map((mark) => ({ ...mark, tick: mark.tick - headTicks })),
    });
    return { ...next, song: project.song.toSpliced(section.index, 1, head, tail) };
  };
}

/** Makes a range of the song into whole sections. */
export function splitAround({ fromTick, toTick }: TickRange): Edit {
  return (project) => splitAt(fromTick)(splitAt(toTick)(project));
}
