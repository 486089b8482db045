// The song's length and parts, before the drummer writes it.
import type { Edit } from '../edit/change';
import { withPattern } from '../edit/patterns';
import { COMMON_TIME, createPattern, createSection } from '../model/create';
import { freshId } from '../model/ids';
import type { Part, Pattern, Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { songTicks, spanHolding, spansOf } from '../song/bars';
import { partRangeAt } from '../song/parts';
import { deleteRange } from '../song/ranges';
import { barTicks, PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import type { Bar } from '../time/timeline';
import { LEVEL_TICKS, type Band } from './band';
import { barsOf, countedBars, heardIn } from './chart';
import { findParts, numbered } from './findParts';
import { MAX_DRUMMER_BARS, type FormPart } from './form';
import { editedAmong } from './handEdits';

/** A part longer than this is divided where the music changes. */
const LONGEST_PART_BARS = 24;
const PLAIN_PART_BARS = 8;

function withEmptyBars(count: number, beat: Pattern | undefined): Edit {
  return (project) => {
    if (count <= 0) return project;
    if (count > MAX_DRUMMER_BARS) throw new UserError(`The drummer writes ${MAX_DRUMMER_BARS} bars at most.`);
    const { meter } = spansOf(project).at(-1)?.pattern ??
      beat ??
      project.patterns[0] ?? { meter: COMMON_TIME };
    const [next, { id }] = withPattern(project, createPattern('', { name: 'Rest', meter }));
    return { ...next, song: [...next.song, createSection(id, { id: freshId('s', next), repeats: count })] };
  };
}

/** Makes the song as long as the band plays. */
export function coveringBand(band: Band): Edit {
  return (project) => {
    const { meter } = spansOf(project).at(-1)?.pattern ?? { meter: COMMON_TIME };
    const lastTick = band.onsets.reduce((last, { tick }) => Math.max(last, tick), 0);
    const missingTicks = Math.min(lastTick + 1, band.levels.length * LEVEL_TICKS) - songTicks(project);
    return withEmptyBars(
      missingTicks > PPQ / 4 || project.song.length === 0 ? Math.ceil(missingTicks / barTicks(meter)) : 0,
      undefined,
    )(project);
  };
}

/** Gives the song these parts and their length. Bars past them stay where the band, or the user's own work, goes on. */
export function inForm(
  form: FormPart[],
  beat: Pattern | undefined,
  band: Band | undefined,
  overwrite: boolean,
): Edit {
  return (project) => {
    const old = barsOf(project);
    const heard = band && heardIn(band, countedBars(project, false));
    let next = Math.max(
      Number(project.pickup ?? false),
      heard?.findIndex((bar) => bar.heard.level > 0.03) ?? 0,
    );
    const firstBars = form.map(({ bars }) => (next += bars) - bars);
    const kept = overwrite ? 0 : editedAmong(project, old).lastIndexOf(true) + 1;
    const cutTick = band ? undefined : old[Math.max(next, kept)]?.startTick;
    const cut =
      cutTick === undefined
        ? project
        : deleteRange({ fromTick: cutTick, toTick: songTicks(project) })(project);
    const sized = withEmptyBars(next - old.length, beat)(withoutOrphans(project, cut));
    const bars = barsOf(sized);
    const parts = form.map(({ name }, index): Part => {
      const steering = project.parts.find((part) => part.name === name)?.steering;
      return { tick: bars[firstBars[index] ?? 0]?.startTick ?? 0, name, ...(steering && { steering }) };
    });
    return { ...sized, parts };
  };
}

/** Takes out the drummer's patterns that only played in bars that were cut. */
function withoutOrphans(before: Project, cut: Project): Project {
  if (cut === before || !before.drummer) return cut;
  const bars = barsOf(before);
  const edited = editedAmong(before, bars);
  const idsOf = (chosen: Bar[]): (string | undefined)[] =>
    chosen.map(({ startTick }) => spanHolding(before, startTick)?.pattern.id);
  const needed = [
    before.drummer.beatPatternId,
    before.fillPatternId,
    ...cut.song.flatMap(({ patternId, fillIn }) => [patternId, fillIn?.patternId]),
  ];
  const [played, spared] = [
    new Set(idsOf(bars)),
    new Set([...needed, ...idsOf(bars.filter((_, index) => edited[index]))]),
  ];
  return { ...cut, patterns: cut.patterns.filter(({ id }) => spared.has(id) || !played.has(id)) };
}

/** Adds parts where the song has none, or very long ones: those heard in the band, or else verses and choruses in turn. */
export function withFoundParts(band: Band | undefined): Edit {
  return (project) => {
    const bars = countedBars(project, false);
    const opening = Number(project.pickup ?? false);
    const count = Math.max(1, Math.round((bars.length - opening) / PLAIN_PART_BARS));
    const plain = numbered(Array.from({ length: count }, (_, index) => (index % 2 ? 'Chorus' : 'Verse')));
    const found = band
      ? findParts(
          heardIn(band, bars)
            .slice(opening)
            .map(({ heard }) => heard),
        )
      : plain.map((name, index) => ({ firstBar: index * PLAIN_PART_BARS, name }));
    const barAt = (tick: Ticks): number => firstIndex(bars, ({ startTick }) => startTick >= tick);
    const added = found.flatMap(({ firstBar, name }): Part[] => {
      const [index, tick] = [firstBar + opening, bars[firstBar + opening]?.startTick ?? 0];
      if (project.parts.length === 0) return [{ tick, name }];
      const { fromTick, toTick } = partRangeAt(project, tick);
      const [first, end] = [barAt(fromTick), barAt(toTick)];
      const isInside = band && end - first > LONGEST_PART_BARS && index - first >= 4 && end - index >= 4;
      return isInside && !project.drummer ? [{ tick, name }] : [];
    });
    return { ...project, parts: [...project.parts, ...added].sort((a, b) => a.tick - b.tick) };
  };
}
