// Edits of any range of the song. Every bar keeps its notes and its tempo, wherever it ends up.
import { adoptPatterns } from '../edit/adopt';
import { inTurn, patched, type Edit } from '../edit/change';
import { withPattern } from '../edit/patterns';
import type { Pattern, Project, Section, Ticks } from '../model/types';
import { spansWithin, type TickRange } from '../time/timeline';
import { spansOf } from './bars';
import { asNewSections } from './sections';
import { splitAt } from './split';
import { cutRampAt, tempoReaching } from './tempo';

/** Whole sections, and the tempos with which they were reached and left. */
interface Excerpt {
  sections: Section[];
  entryBpm: number;
  exitBpm: number;
}

/** Copied bars, with the project that holds their patterns. */
export interface SongClip extends Excerpt {
  source: Project;
  lengthTicks: Ticks;
}

function cutAt(...ticks: Ticks[]): Edit {
  return inTurn(ticks.flatMap((tick) => [splitAt(tick), cutRampAt(tick)]));
}

/** The sections that a range touches. */
export function sectionsIn(project: Project, range: TickRange): Section[] {
  if (range.fromTick >= range.toTick) return [];
  return spansWithin(spansOf(project), range).flatMap(
    ({ section }) => project.song[section?.index ?? -1] ?? [],
  );
}

function excerpt(cut: Project, fromTick: Ticks, toTick: Ticks): Excerpt {
  return {
    sections: sectionsIn(cut, { fromTick, toTick }),
    entryBpm: tempoReaching(cut, fromTick),
    exitBpm: tempoReaching(cut, toTick),
  };
}

function enteredAt(section: Section, bpm: number): Section {
  const [first, ...later] = section.tempoMarks;
  if (first?.tick !== 0) return { ...section, tempoMarks: [{ tick: 0, bpm }, ...section.tempoMarks] };
  if (!first.rampTicks) return section;
  // A tick holds one mark, so a ramp that needs a tempo to start from sets out a tick late.
  const ramp =
    later[0]?.tick === 1 ? [] : [{ ...first, tick: 1, rampTicks: Math.max(1, first.rampTicks - 1) }];
  return { ...section, tempoMarks: [{ tick: 0, bpm }, ...ramp, ...later] };
}

/** The project with a song of excerpts end to end, and a tempo mark at each seam that needs one. */
function assembled(project: Project, excerpts: Excerpt[]): Project {
  const parts = excerpts.filter(({ sections }) => sections.length > 0);
  const song = parts.flatMap(({ sections, entryBpm }, index) => {
    const needsMark = (parts[index - 1]?.exitBpm ?? entryBpm) !== entryBpm;
    return sections.map((section, at) => (needsMark && at === 0 ? enteredAt(section, entryBpm) : section));
  });
  if (song[0]?.id === project.song[0]?.id) return { ...project, song };
  const mark = song[0]?.tempoMarks[0];
  const bpm = mark?.tick === 0 && !mark.rampTicks ? mark.bpm : (parts[0]?.entryBpm ?? project.bpm);
  return patched(project, { song, bpm, pickup: undefined });
}

export function deleteRange({ fromTick, toTick }: TickRange): Edit {
  return (project) => {
    const cut = cutAt(toTick, fromTick)(project);
    return assembled(cut, [excerpt(cut, 0, fromTick), excerpt(cut, toTick, Infinity)]);
  };
}

/** Moves a range to `tick`, which is counted as the song is now. */
export function moveRange({ fromTick, toTick }: TickRange, tick: Ticks): Edit {
  return (project) => {
    if (tick >= fromTick && tick <= toTick) return project;
    // Either way, two neighbouring stretches change places.
    const [start, middle, end] = tick < fromTick ? [tick, fromTick, toTick] : [fromTick, toTick, tick];
    const cut = cutAt(end, middle, start)(project);
    return assembled(cut, [
      excerpt(cut, 0, start),
      excerpt(cut, middle, end),
      excerpt(cut, start, middle),
      excerpt(cut, end, Infinity),
    ]);
  };
}

function insertExcerpt(tick: Ticks, added: Excerpt): Edit {
  return (project) => {
    const cut = cutAt(tick)(project);
    const sections = asNewSections(cut.song, added.sections);
    return assembled(cut, [excerpt(cut, 0, tick), { ...added, sections }, excerpt(cut, tick, Infinity)]);
  };
}

/** Puts a new section in at a tick of the song, at the tempo that the song has there. */
export function insertAt(tick: Ticks, section: Section): Edit {
  return (project) => {
    const opening = tick === 0 ? project.song[0]?.tempoMarks[0] : undefined;
    const bpm = opening?.tick === 0 && !opening.rampTicks ? opening.bpm : tempoReaching(project, tick);
    return insertExcerpt(tick, { sections: [section], entryBpm: bpm, exitBpm: bpm })(project);
  };
}

export function clipOf(project: Project, { fromTick, toTick }: TickRange): SongClip {
  const source = cutAt(toTick, fromTick)(project);
  return { ...excerpt(source, fromTick, toTick), source, lengthTicks: toTick - fromTick };
}

/** A pattern of this project's own past, less whatever belonged to drums that have since been removed. */
function revived({ drums }: Project, pattern: Pattern): Pattern {
  const exists = ({ drumId }: { drumId?: string }): boolean =>
    !drumId || drums.some(({ id }) => id === drumId);
  return patched(pattern, {
    lanes: pattern.lanes.filter(exists),
    controls: pattern.controls?.filter(exists),
  });
}

/** Puts copied bars in at a tick. They share the patterns that are still there, and bring along any others. */
export function pasteAt(tick: Ticks, clip: SongClip, from: 'this project' | 'another project'): Edit {
  return (project) => {
    const used = new Set(clip.sections.flatMap(({ patternId, fillIn }) => [patternId, fillIn?.patternId]));
    const wanted = clip.source.patterns.filter(({ id }) => used.has(id));
    const signature = ({ id, name, lengthTicks }: Pattern): string => `${id} ${lengthTicks} ${name}`;
    const present = new Set(project.patterns.map(signature));
    const [grown, missing] =
      from === 'another project'
        ? adoptPatterns(project, { ...clip.source, patterns: wanted, song: clip.sections })
        : [
            project,
            wanted.filter((each) => !present.has(signature(each))).map((each) => revived(project, each)),
          ];

    const newIds = new Map<string, string>();
    const next = missing.reduce((holder, pattern) => {
      const [added, { id }] = withPattern(holder, pattern);
      newIds.set(pattern.id, id);
      return added;
    }, grown);
    const idOf = (id: string): string => newIds.get(id) ?? id;
    const sections = clip.sections.map((section) =>
      patched(section, {
        patternId: idOf(section.patternId),
        fillIn: section.fillIn && { ...section.fillIn, patternId: idOf(section.fillIn.patternId) },
      }),
    );
    return insertExcerpt(tick, { ...clip, sections })(next);
  };
}

/** Puts a copy of a range in at `tick`, or else right after it. The copy rolls its own dice. */
export function duplicateRange(range: TickRange, tick = range.toTick): Edit {
  return (project) => pasteAt(tick, clipOf(project, range), 'this project')(project);
}
