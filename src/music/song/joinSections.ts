import { patched, type Edit } from '../edit/change';
import { copyName, requirePatternTicks, withPattern } from '../edit/patterns';
import { LIMITS } from '../model/limits';
import type { Project, Section } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, formatMeter, sameMeter } from '../time/meter';
import { extentOf, songSpans, spansWithin, type Span, type TickRange } from '../time/timeline';
import { spansOf } from './bars';
import { rollsDice, variesByPass } from './sections';
import { writtenOut } from './writtenOut';

/** Whether `next` is simply more of `span`, as after a split. */
function continues(project: Project, { pattern, section }: Span, next: Span): boolean {
  if (!section || !next.section || pattern !== next.pattern) return false;
  if (section.fill || section.fillIn) return false;
  if (rollsDice(project, pattern) && section.luck !== next.section.luck) return false;
  const gapTicks = next.skipTicks - section.lengthTicks;
  return variesByPass(project, pattern) ? gapTicks === 0 : gapTicks % pattern.lengthTicks === 0;
}

function requireEvenBars(spans: Span[], first: Span): void {
  const { meter } = first.pattern;
  const other = spans.find(({ pattern }) => !sameMeter(pattern.meter, meter))?.pattern.meter;
  if (other)
    throw new UserError(
      `Sections in ${formatMeter(meter)} and ${formatMeter(other)} cannot be joined: a pattern has one meter.`,
    );
  const uneven = ({ pattern, skipTicks, startTick }: Span): boolean =>
    [pattern.lengthTicks, skipTicks, startTick - first.startTick].some(
      (ticks) => ticks % barTicks(meter) !== 0,
    );
  if (spans.some(uneven))
    throw new UserError('These sections cannot be joined, since one of them has a bar that is cut short.');
}

/** Makes one section of all that a range touches. Unless they are one pattern going on, they become a new pattern. */
export function joinSections(range: TickRange): Edit {
  return (project) => {
    const all = spansOf(project);
    const spans = spansWithin(all, range).flatMap(({ section }) => all[section?.index ?? -1] ?? []);
    const [first, last] = [spans[0], spans.at(-1)];
    const [from, to] = [first?.section?.index ?? -1, last?.section?.index ?? -1];
    const [opening, closing] = [project.song[from], project.song[to]];
    if (!first || !last || !opening || !closing || first === last)
      throw new UserError('Select two sections or more to join them.');

    const whole = { fromTick: first.startTick, toTick: last.endTick };
    const lengthTicks = whole.toTick - whole.fromTick;
    const ending = last.section?.fillIn;
    const joined = patched(opening, {
      luck: closing.luck,
      fillIn: ending && { patternId: ending.pattern.id, lengthTicks: ending.lengthTicks },
    });
    const replaced = (holder: Project, patch: Partial<Section>): Project => ({
      ...holder,
      song: project.song.toSpliced(from, spans.length, patched(joined, patch)),
    });

    const extent = extentOf(first.pattern, {
      fromTick: first.skipTicks,
      toTick: first.skipTicks + lengthTicks,
    });
    const fillStartsEarlier =
      closing.fill && closing.repeats === 1 && last.skipTicks % last.pattern.lengthTicks > 0;
    const isOnePattern = spans
      .slice(1)
      .every((next, index) => continues(project, spans[index] ?? next, next));
    if (isOnePattern && !fillStartsEarlier && extent.repeats <= LIMITS.repeats.max)
      return replaced(project, { ...extent, fill: closing.fill });

    requireEvenBars(spans, first);
    requirePatternTicks(lengthTicks);
    // The closing fill stays the section's own, and can still be switched off.
    const song = project.song.with(to, patched(closing, { fillIn: undefined }));
    const model = { ...first.pattern, name: copyName(project, first.pattern.name) };
    const [next, { id }] = withPattern(
      project,
      writtenOut(project, { spans: songSpans({ ...project, song }) }, whole, model),
    );
    return replaced(next, {
      patternId: id,
      repeats: 1,
      skipTicks: undefined,
      cutTicks: undefined,
      fill: undefined,
    });
  };
}
