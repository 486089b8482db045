import { patched, type Edit } from '../edit/change';
import { copyName, withPattern } from '../edit/patterns';
import { freshId } from '../model/ids';
import type { Project, Section, Ticks } from '../model/types';
import { extentOf, originTick, type Span, type TickRange } from '../time/timeline';
import { spanHolding } from './bars';
import { lineageOf } from './carry';
import { requireSections } from './sections';

function tailId(project: Project, id: string, headTicks: Ticks): string {
  const { root, offsetTicks } = lineageOf(id);
  const wanted = `${root}@${offsetTicks + headTicks}`;
  return project.song.some((section) => section.id === wanted) ? freshId('s', project) : wanted;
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
      ...extentOf(pattern, { fromTick: section.skipTicks, toTick: cutTick }),
      fill: cutTick > lastPassTick ? whole.fill : undefined,
      fillIn,
    });
    const tail = patched(whole, {
      ...extentOf(pattern, { fromTick: cutTick, toTick: section.lengthTicks }),
      id: tailId(project, whole.id, headTicks),
    });
    return { ...next, song: project.song.toSpliced(section.index, 1, head, tail) };
  };
}

/** Makes a range of the song into whole sections. */
export function splitAround({ fromTick, toTick }: TickRange): Edit {
  return (project) => splitAt(fromTick)(splitAt(toTick)(project));
}
