// With a backing track the bars belong to it. Edits then write over bars, and move neither those after them nor the tempo map.
import { patched, type Edit } from '../edit/change';
import { withPattern } from '../edit/patterns';
import { createPattern, createSection } from '../model/create';
import type { Pattern, Project, Section, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, sameMeter } from '../time/meter';
import { firstIndex } from '../time/search';
import { barsFrom, extentOf, songSpans, spansWithin, type TickRange } from '../time/timeline';
import { barAt, songTicks, spansOf } from './bars';
import { asNewSections } from './sections';
import { splitAround } from './split';

const REST_NAME = 'Rest';

/** Refuses an edit that would move a bar line against the backing track. */
export function requireSameBars(before: Project, after: Project): Project {
  const bars = barsFrom({ spans: songSpans(after) }, 0);
  for (const old of barsFrom({ spans: spansOf(before) }, 0)) {
    const bar = bars.next().value;
    if (bar?.endTick !== old.endTick && old.endTick < songTicks(before))
      throw new UserError(
        `That would move the bar lines against the backing track, from bar ${barAt(before, old.startTick)} on. To change its bars, use the track’s own tools.`,
      );
  }
  return after;
}

/** Puts sections, and the crashes in them, in place of a range. It may reach past the song's end. */
export function overwrite(range: TickRange, sections: Section[], crashes: Ticks[]): Edit {
  return (project) => {
    const cut = splitAround(range)(project);
    const from = firstIndex(spansOf(cut), ({ startTick }) => startTick >= range.fromTick);
    const to = firstIndex(spansOf(cut), ({ startTick }) => startTick >= range.toTick);
    const added = asNewSections(cut, sections);
    const others = cut.crashes.filter((tick) => tick < range.fromTick || tick >= range.toTick);
    return requireSameBars(project, {
      ...cut,
      song: [...cut.song.slice(0, from), ...added, ...cut.song.slice(to)],
      crashes: [...others, ...crashes].sort((a, b) => a - b),
    });
  };
}

/** A silent pattern with the same bar lines as another. */
function withRestLike(project: Project, { meter, lengthTicks }: Pattern): [Project, Pattern] {
  const restTicks = lengthTicks % barTicks(meter) === 0 ? barTicks(meter) : lengthTicks;
  const known = project.patterns.find(
    (rest) =>
      rest.name.startsWith(REST_NAME) &&
      rest.lanes.length === 0 &&
      !rest.controls &&
      rest.lengthTicks === restTicks &&
      sameMeter(rest.meter, meter),
  );
  return known
    ? [project, known]
    : withPattern(project, createPattern('', { name: REST_NAME, meter, lengthTicks: restTicks }));
}

export function silence(range: TickRange): Edit {
  return (project) => {
    let next = project;
    const played: (TickRange & { rest: Pattern })[] = [];
    for (const { pattern, skipTicks, startTick, endTick } of spansWithin(spansOf(project), range)) {
      const [grown, rest] = withRestLike(next, pattern);
      const [last, fromTick] = [played.at(-1), skipTicks % rest.lengthTicks];
      if (last?.rest === rest && last.toTick % rest.lengthTicks === fromTick)
        last.toTick += endTick - startTick;
      else played.push({ rest, fromTick, toTick: fromTick + endTick - startTick });
      next = grown;
    }
    const rests = played.map(({ rest, ...extent }) =>
      patched(createSection(rest.id), extentOf(rest, extent)),
    );
    return overwrite(range, rests, [])(next);
  };
}
