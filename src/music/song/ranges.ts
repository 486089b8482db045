// Edits of any range of the song. Every bar keeps its notes, its tempo and its part, wherever it ends up.
// With a backing track they are made in place: see `inPlace.ts`.
import { adoptPatterns } from '../edit/adopt';
import { inTurn, patched, type Edit } from '../edit/change';
import { freeName } from '../edit/patterns';
import { freshIds } from '../model/ids';
import { MAX_PATTERNS } from '../model/limits';
import type { Part, Pattern, Project, Section, SongAxis, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { firstIndex } from '../time/search';
import { patternById, playedRange, type TickRange } from '../time/timeline';
import { songTicks, spanHolding, spansOf } from './bars';
import { withCrashDrum } from './fills';
import { overwrite, silence } from './inPlace';
import { partAt, PartNamer, partRangeAt } from './parts';
import { withScatterFixed, asNewSections } from './sections';
import { splitAt } from './split';
import { cutRampAt, tempoAt, tempoReaching } from './tempo';

/** Whole sections and the stretch of the axis under them, still in the ticks of the song that they came from. */
interface Excerpt extends SongAxis, TickRange {
  sections: Section[];
  entryBpm: number;
  exitBpm: number;
  /** For bars that stay in the song: the part that they must go on belonging to, which may be none. */
  home?: { part: Part | undefined };
}

/** Copied bars, with the project that holds their patterns. */
export interface SongClip extends Excerpt {
  source: Project;
}

function cutAt(...ticks: Ticks[]): Edit {
  return inTurn([withScatterFixed, ...ticks.flatMap((tick) => [splitAt(tick), cutRampAt(tick)])]);
}

/** The sections that a range touches. */
export function sectionsIn(project: Project, { fromTick, toTick }: TickRange): Section[] {
  if (fromTick >= toTick) return [];
  const spans = spansOf(project);
  return project.song.slice(
    firstIndex(spans, ({ endTick }) => endTick > fromTick),
    firstIndex(spans, ({ startTick }) => startTick >= toTick),
  );
}

/** Bars that stay, of a song that has been cut at both ends of them. */
function staying(cut: Project, fromTick: Ticks, toTick = songTicks(cut)): Excerpt {
  const within = <Mark>(marks: Mark[], tickOf: (mark: Mark) => Ticks): Mark[] =>
    marks.slice(
      firstIndex(marks, (mark) => tickOf(mark) >= fromTick),
      firstIndex(marks, (mark) => tickOf(mark) >= toTick),
    );
  return {
    fromTick,
    toTick,
    sections: sectionsIn(cut, { fromTick, toTick }),
    tempos: within(cut.tempos, ({ tick }) => tick),
    parts: within(cut.parts, ({ tick }) => tick),
    crashes: within(cut.crashes, (tick) => tick),
    entryBpm: tempoReaching(cut, fromTick),
    exitBpm: tempoReaching(cut, toTick),
    home: { part: partAt(cut, fromTick) },
  };
}

/** Bars that go elsewhere. If they are only the opening of a part, its name stays with the rest. */
function leaving(cut: Project, { fromTick, toTick }: TickRange): Excerpt {
  const excerpt = staying(cut, fromTick, toTick);
  const isInsidePart = partRangeAt(cut, fromTick).toTick > toTick;
  return { ...excerpt, home: undefined, parts: isInsidePart ? [] : excerpt.parts };
}

/** The project with a song of excerpts end to end. A seam gets a tempo mark or a part where it needs one. */
function assembled(project: Project, all: Excerpt[]): Project {
  const excerpts = all.filter(({ sections }) => sections.length > 0);
  const axis: SongAxis = { tempos: [], parts: [], crashes: [] };
  let [seamTick, seamBpm] = [0, excerpts[0]?.entryBpm ?? project.bpm];
  let openPart: Part | undefined;
  for (const { fromTick, toTick, tempos, parts, crashes, entryBpm, exitBpm, home } of excerpts) {
    const shiftTicks = seamTick - fromTick;
    const jumpsAnyway = tempos[0]?.tick === fromTick && !tempos[0].rampTicks;
    if (entryBpm !== seamBpm && !jumpsAnyway) axis.tempos.push({ tick: seamTick, bpm: entryBpm });
    if (home && home.part !== openPart && parts[0]?.tick !== fromTick) {
      axis.parts.push({ name: '', ...home.part, tick: seamTick });
      openPart = home.part;
    }
    for (const mark of tempos) axis.tempos.push(patched(mark, { tick: mark.tick + shiftTicks }));
    for (const part of parts) axis.parts.push(patched(part, { tick: part.tick + shiftTicks }));
    for (const tick of crashes) axis.crashes.push(tick + shiftTicks);
    [seamTick, seamBpm, openPart] = [toTick + shiftTicks, exitBpm, parts.at(-1) ?? openPart];
  }
  // A part with no name and no settings only ends the one before it.
  const [first] = axis.parts;
  if (first?.name === '' && Object.keys(first).length === 2) axis.parts.shift();

  const song = excerpts.flatMap(({ sections }) => sections);
  const next = { ...project, ...axis, song };
  if (song[0]?.id === project.song[0]?.id) return next;
  const bpm = tempoAt({ bpm: excerpts[0]?.entryBpm ?? project.bpm, tempos: axis.tempos }, 0);
  return patched(next, { bpm, pickup: undefined });
}

/** The ranges are in order. A part that loses only its opening begins later, with its name and its crash. */
export function deleteRanges(ranges: TickRange[]): Edit {
  return (project) => {
    if (ranges.length === 0 || project.backing) return inTurn(ranges.map(silence))(project);
    const cut = cutAt(...ranges.flatMap(({ fromTick, toTick }) => [fromTick, toTick]))(project);
    const crashes = new Set(cut.crashes);
    let keptTick = ranges[0]?.fromTick ?? 0;
    const kept = ranges.map(({ toTick }, index) => {
      const excerpt = staying(cut, toTick, ranges[index + 1]?.fromTick);
      const partTick = excerpt.home?.part?.tick ?? -1;
      const opensPart = partTick >= keptTick && crashes.has(partTick) && !crashes.has(toTick);
      if (excerpt.sections.length > 0) keptTick = excerpt.toTick;
      return opensPart ? { ...excerpt, crashes: [toTick, ...excerpt.crashes] } : excerpt;
    });
    return assembled(cut, [staying(cut, 0, ranges[0]?.fromTick), ...kept]);
  };
}

export function deleteRange(range: TickRange): Edit {
  return deleteRanges([range]);
}

/** Moves a range to `tick`, which is counted as the song is now. */
export function moveRange(range: TickRange, tick: Ticks): Edit {
  return (project) => {
    const { fromTick, toTick } = range;
    if (tick >= fromTick && tick <= toTick) return project;
    if (project.backing) {
      const landingTick = tick < fromTick ? tick : tick - (toTick - fromTick);
      const clip = clipOf(project, range);
      return inTurn([silence(range), insertExcerpt(landingTick, clip)])({
        ...clip.source,
        tempos: project.tempos,
      });
    }
    const cut = cutAt(fromTick, toTick, tick)(project);
    const moved = leaving(cut, range);
    return assembled(
      cut,
      tick < fromTick
        ? [staying(cut, 0, tick), moved, staying(cut, tick, fromTick), staying(cut, toTick)]
        : [staying(cut, 0, fromTick), staying(cut, toTick, tick), moved, staying(cut, tick)],
    );
  };
}

function insertExcerpt(tick: Ticks, added: Excerpt): Edit {
  return (project) => {
    const shiftTicks = tick - added.fromTick;
    if (project.backing) {
      const crashes = added.crashes.map((crashTick) => crashTick + shiftTicks);
      return overwrite(
        { fromTick: tick, toTick: added.toTick + shiftTicks },
        added.sections,
        crashes,
      )(project);
    }
    const cut = cutAt(tick)(project);
    const sections = asNewSections(cut, added.sections);
    return assembled(cut, [staying(cut, 0, tick), { ...added, sections }, staying(cut, tick)]);
  };
}

/** Between parts or at the end, a pattern with a name such as "Chorus" starts a part of that name. */
function partsStartedBy(project: Project, tick: Ticks, pattern: Pattern): Part[] {
  if (tick < songTicks(project) && partAt(project, tick)?.tick !== tick) return [];
  const namer = new PartNamer();
  const before = tick > 0 && spanHolding(project, tick - 1);
  if (before) namer.pass(before.pattern, partAt(project, tick - 1)?.name ?? '');
  const name = namer.impliedBy(pattern);
  return name ? [{ tick: 0, name }] : [];
}

/** Puts a new section in at a tick of the song, at the tempo that the song has there. */
export function insertAt(tick: Ticks, section: Section): Edit {
  return (project) => {
    const pattern = patternById(project, section.patternId);
    const { fromTick, toTick } = playedRange(section, pattern);
    const bpm = tick === 0 ? tempoAt(project, 0) : tempoReaching(project, tick);
    return insertExcerpt(tick, {
      fromTick: 0,
      toTick: toTick - fromTick,
      sections: [section],
      tempos: [],
      parts: partsStartedBy(project, tick, pattern),
      crashes: [],
      entryBpm: bpm,
      exitBpm: bpm,
    })(project);
  };
}

export function clipOf(project: Project, range: TickRange): SongClip {
  const source = cutAt(range.toTick, range.fromTick)(project);
  return { ...leaving(source, range), source };
}

/** Adds patterns under new ids and free names. It gives the new id of each by its old one. */
function withPatternsAdded(project: Project, added: Pattern[]): [Project, Map<string, string>] {
  const ids = new Map<string, string>();
  if (added.length === 0) return [project, ids];
  if (project.patterns.length + added.length > MAX_PATTERNS)
    throw new UserError(`A project can have ${MAX_PATTERNS} patterns at most.`);
  const [freshId, names] = [freshIds('p', project), new Set(project.patterns.map(({ name }) => name))];
  const patterns = added.map((pattern) => {
    const copy = { ...pattern, id: freshId(), name: freeName(pattern.name, names) };
    names.add(copy.name);
    ids.set(pattern.id, copy.id);
    return copy;
  });
  return [{ ...project, patterns: [...project.patterns, ...patterns] }, ids];
}

function insertClip(tick: Ticks, clip: Excerpt, newIds: Map<string, string>): Edit {
  const idOf = (id: string): string => newIds.get(id) ?? id;
  const sections = clip.sections.map((section) =>
    patched(section, {
      patternId: idOf(section.patternId),
      fillIn: section.fillIn && { ...section.fillIn, patternId: idOf(section.fillIn.patternId) },
    }),
  );
  return inTurn([
    (project) => (clip.crashes.length > 0 ? withCrashDrum(project) : project),
    insertExcerpt(tick, { ...clip, sections }),
  ]);
}

/** Puts copied bars in at a tick, as they were copied. They share each pattern that is still the same, and bring the others. */
export function pasteAt(tick: Ticks, clip: SongClip, from: 'this project' | 'another project'): Edit {
  return (project) => {
    const used = new Set(clip.sections.flatMap(({ patternId, fillIn }) => [patternId, fillIn?.patternId]));
    const present = new Set(from === 'this project' ? project.patterns : []);
    const missing = clip.source.patterns.filter((pattern) => used.has(pattern.id) && !present.has(pattern));
    const [grown, adopted] = adoptPatterns(project, { ...clip.source, patterns: missing }, from);
    const [next, newIds] = withPatternsAdded(grown, adopted);
    return insertClip(tick, clip, newIds)(next);
  };
}

/** Puts a copy of a range in at `tick`, or else right after it. The copy rolls its own dice. */
export function duplicateRange(range: TickRange, tick = range.toTick): Edit {
  return (project) => pasteAt(tick, clipOf(project, range), 'this project')(project);
}

/** Adds every pattern of `source`, and its song after this one's. The first new pattern's id comes back too. */
export function withProjectAdded(project: Project, source: Project): [Project, string] {
  const [grown, adopted] = adoptPatterns(project, source);
  const named =
    adopted.length === 1 ? adopted.map((pattern) => ({ ...pattern, name: source.name })) : adopted;
  const [next, newIds] = withPatternsAdded(grown, named);
  const song = staying(source, 0);
  const joined = source.song.length > 0 ? insertClip(songTicks(next), song, newIds)(next) : next;
  return [joined, newIds.values().next().value ?? ''];
}
