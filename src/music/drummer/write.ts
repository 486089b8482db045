// The drummer's edits of a project: writing a song, steering a part, and another take.
import { inTurn, patched, type Edit } from '../edit/change';
import { withPattern } from '../edit/patterns';
import { COMMON_TIME, createPattern, createSection } from '../model/create';
import type { Drummer, Steering, StyleId } from '../model/drummer';
import { freshId } from '../model/ids';
import { LIMITS } from '../model/limits';
import type { Part, Pattern, Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { songTicks, spanHolding, spansOf } from '../song/bars';
import { partAt, partRangeAt, patchPart } from '../song/parts';
import { deleteRange } from '../song/ranges';
import { setTempo } from '../song/tempo';
import { barTicks, PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { TempoMap } from '../time/TempoMap';
import { barsFrom, type Bar, type TickRange } from '../time/timeline';
import { LEVEL_TICKS, mean, type Band } from './band';
import { countBar, type CountedBar } from './bars';
import { grownFrom, isInTriplets, nearestManner, readBars } from './beat';
import { draft, type Chart, type ChartPart } from './draft';
import { findParts, numbered } from './findParts';
import { followed, type BandBar } from './follow';
import { COMMON_FORMS, MAX_DRUMMER_BARS, parseForm, roleOf, usualSteering, type FormPart } from './form';
import { checksumsOf, editedAmong, isEmptyBar, USERS_BAR } from './handEdits';
import { swingOfBand } from './hearing';
import { withBars } from './patterns';
import { STYLES } from './styles';

/** What the drummer plays along with, and what it may write over. */
export interface Session {
  band?: Band | undefined;
  /** Bars that were edited by hand are written again too. */
  overwrite?: boolean;
}

export interface Request extends Session {
  /** Absent: guessed from the beat or the band, or else rock. */
  style?: StyleId | undefined;
  seed?: number | undefined;
  /** Such as "intro 4, verse 8". Absent: the song's own parts, or those heard in the band, or else a common form. */
  form?: string | undefined;
  beatPatternId?: string | undefined;
  /** Absent: the project's. */
  bpm?: number | undefined;
}

/** A part longer than this is divided where the music changes. */
const LONGEST_PART_BARS = 24;
const PLAIN_PART_BARS = 8;

function barsOf(project: Project): Bar[] {
  const bars: Bar[] = [];
  for (const bar of barsFrom({ spans: spansOf(project) }, 0))
    if (bars.push(bar) > MAX_DRUMMER_BARS)
      throw new UserError(
        `The song is over ${MAX_DRUMMER_BARS} bars long, which is the most that the drummer writes.`,
      );
  return bars;
}

function countedBars(project: Project, shuffles: boolean): CountedBar[] {
  const tempos = TempoMap.of({ spans: spansOf(project) });
  return barsOf(project).map((bar) =>
    countBar(bar, tempos.bpmAt((bar.startTick + bar.endTick) / 2), shuffles),
  );
}

/** Hearing a band is most of the work, and steering asks many times a second. */
const lastHeard = new WeakMap<Band, { key: string; bars: BandBar[] }>();

function heardIn(band: Band, bars: CountedBar[]): BandBar[] {
  const key = JSON.stringify(bars.map(({ endTick, meter, bpm, pulse }) => [endTick, meter, bpm, pulse]));
  const known = lastHeard.get(band);
  const heard = known?.key === key ? known : { key, bars: followed(band, bars) };
  lastHeard.set(band, heard);
  return heard.bars;
}

function beatOf({ patterns }: Project, id: string | undefined): Pattern | undefined {
  return patterns.find((pattern) => pattern.id === id);
}

export function guessStyle(project: Project, { band, beatPatternId }: Request): StyleId {
  const beat = beatOf(project, beatPatternId);
  if (beat) return nearestManner(project, readBars(project, beat, true)).id;
  if (!band) return 'rock';
  const bars = countedBars(project, false);
  if (swingOfBand(band, bars).shuffles) return 'blues';
  return band.style ?? (mean(bars.map(({ bpm }) => bpm)) < 110 ? 'pop' : 'rock');
}

function chartOf(project: Project, drummer: Drummer, band: Band | undefined): Chart {
  const style = STYLES[drummer.style];
  const beat = beatOf(project, drummer.beatPatternId);
  const shuffles = band
    ? swingOfBand(band, countedBars(project, false)).shuffles
    : beat
      ? isInTriplets(beat)
      : style.shuffles;
  const bars = countedBars(project, shuffles ?? false);
  const heard = band && heardIn(band, bars);
  const ownBeat = beat && grownFrom(readBars(project, beat, true), beat);
  const ownHand = ownBeat?.({ drums: [], hats: [], ride: [] }).ownHand;
  const opening = Number(project.pickup ?? false);
  const barAt = (tick: Ticks): number =>
    Math.max(
      opening,
      firstIndex(bars, ({ startTick }) => startTick >= tick),
    );
  const marks: Part[] = [{ tick: 0, name: '' }, ...project.parts];
  const stretches = marks
    .map((mark, index) => ({
      ...mark,
      firstBar: barAt(mark.tick),
      endBar: barAt(marks[index + 1]?.tick ?? Infinity),
    }))
    .filter(({ firstBar, endBar }) => firstBar < endBar);
  const parts = stretches.map(({ name, firstBar, endBar, steering }, index): ChartPart => {
    const timesBefore = stretches
      .slice(0, index)
      .filter((other) => roleOf(other.name) === roleOf(name)).length;
    const own = heard?.slice(firstBar, endBar).map((bar) => bar.heard);
    const playing = own && {
      level: Math.min(1, mean(own.map(({ level }) => level))),
      activity: mean(own.map(({ activity }) => activity)),
    };
    const usual = usualSteering(style, name, timesBefore, playing);
    const asWritten = ownHand && ['verse', 'intro'].includes(roleOf(name)) && { hand: ownHand };
    return {
      name,
      firstBar,
      endBar,
      steering: steering ?? { ...usual, ...asWritten, ...(beat && { followPercent: 20 }) },
    };
  });
  return {
    style: drummer.style,
    seed: drummer.seed,
    bars,
    parts,
    ...(heard && { band: heard }),
    ...(ownBeat && { ownBeat }),
  };
}

/** Writes the bars in a range again, as the project's drummer and steering have them. */
function rewrite({ fromTick, toTick }: TickRange, { band, overwrite }: Session): Edit {
  return (project) => {
    const { drummer } = project;
    if (!drummer) throw new UserError('The drummer has not written this song yet. Press Write drums first.');
    const chart = chartOf(project, drummer, band);
    const strokes = draft(chart);
    const before = checksumsOf(project, chart.bars);
    const edited = editedAmong(before, project);
    const isWritten = chart.bars.map(
      ({ startTick }, index) => startTick >= fromTick && startTick < toTick && (overwrite || !edited[index]),
    );
    const spared = [drummer.beatPatternId, project.fillPatternId];
    const disposable = chart.bars
      .filter((_, index) => isWritten[index] && !edited[index])
      .flatMap(({ startTick }) => spanHolding(project, startTick)?.pattern ?? [])
      // The rests in a pattern of the user's own do not make it the drummer's.
      .filter(
        ({ id, lanes }) =>
          !spared.includes(id) && (drummer.checksums !== '' || lanes.every(({ hits }) => hits.length === 0)),
      );
    const bars = chart.bars.flatMap((bar, index) =>
      isWritten[index] ? { ...bar, strokes: strokes[index] ?? [] } : [],
    );
    const written = withBars(
      project,
      bars,
      new Set(disposable.map(({ id }) => id)),
      beatOf(project, drummer.beatPatternId),
    );
    const checksums = checksumsOf(written, chart.bars).map((checksum, index) =>
      edited[index] && !isWritten[index] ? USERS_BAR : checksum,
    );
    // A part keeps the steering that it was written with, whatever it is renamed to.
    const parts = written.parts.map((part) => {
      const steering = chart.parts.find(
        ({ endBar }) => (chart.bars[endBar - 1]?.startTick ?? 0) >= part.tick,
      )?.steering;
      return part.steering || !steering ? part : { ...part, steering };
    });
    return { ...written, parts, drummer: { ...drummer, checksums: checksums.join('') } };
  };
}

function withEmptyBars(count: number, beat: Pattern | undefined): Edit {
  return (project) => {
    if (count <= 0) return project;
    if (count > MAX_DRUMMER_BARS) throw new UserError(`The drummer writes ${MAX_DRUMMER_BARS} bars at most.`);
    const { meter } = spansOf(project).at(-1)?.pattern ?? beat ?? { meter: COMMON_TIME };
    const [next, { id }] = withPattern(project, createPattern('', { name: 'Rest', meter }));
    return { ...next, song: [...next.song, createSection(id, { id: freshId('s', next), repeats: count })] };
  };
}

/** Makes the song as long as the band plays. */
function coveringBand(band: Band): Edit {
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
function inForm(form: FormPart[], beat: Pattern | undefined, { band, overwrite }: Session): Edit {
  return (project) => {
    const old = barsOf(project);
    const heard = band && heardIn(band, countedBars(project, false));
    let next = Math.max(
      Number(project.pickup ?? false),
      heard?.findIndex((bar) => bar.heard.level > 0.03) ?? 0,
    );
    const firstBars = form.map(({ bars }) => (next += bars) - bars);
    const kept = overwrite ? 0 : editedAmong(checksumsOf(project, old), project).lastIndexOf(true) + 1;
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
  const edited = editedAmong(checksumsOf(before, bars), before);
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
function withFoundParts(band: Band | undefined): Edit {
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
      return isInside && !partAt(project, tick)?.steering ? [{ tick, name }] : [];
    });
    return { ...project, parts: [...project.parts, ...added].sort((a, b) => a.tick - b.tick) };
  };
}

/** What goes with a style: its kit and its swing. A beat of the user's own keeps those that it was made with. */
function inStyle(drummer: Drummer, { band }: Session): Edit {
  return (project) => {
    if (drummer.style === project.drummer?.style && drummer.beatPatternId === project.drummer.beatPatternId)
      return project;
    const { kit, swingPercent = 50 } = STYLES[drummer.style];
    const percent = band ? swingOfBand(band, countedBars(project, false)).percent : swingPercent;
    const parts = project.parts.map((part) => patched(part, { steering: undefined }));
    return drummer.beatPatternId && !band
      ? { ...project, parts }
      : {
          ...project,
          parts,
          swing: { percent, unit: 16 },
          kit: drummer.beatPatternId || project.ownKit ? project.kit : kit,
        };
  };
}

/**
 * Writes the drums of the whole song, making the song if there is none.
 * @example writeDrums({ style: 'funk', form: 'intro 4, verse 8, chorus 8' })(project)
 */
export function writeDrums(request: Request): Edit {
  return (source) => {
    const { band, beatPatternId, bpm, seed = 1 } = request;
    const beat = beatOf(source, beatPatternId);
    if (beatPatternId !== undefined && !beat?.lanes.some(({ hits }) => hits.length > 0))
      throw new UserError('The beat has no hits to start from. Draw some, or choose a style.');
    if (band && band.onsets.length === 0)
      throw new UserError('The backing has no notes for the drummer to follow.');
    const text =
      request.form ?? (band || source.song.length > 0 ? undefined : COMMON_FORMS['Verse and chorus']);
    const project = inTurn([
      ...(bpm === undefined ? [] : [setTempo(bpm)]),
      ...(band ? [coveringBand(band)] : []),
      text === undefined ? withFoundParts(band) : inForm(parseForm(text), beat, request),
    ])(source);
    const style = request.style ?? guessStyle(project, request);
    const drummer = {
      style,
      seed,
      ...(beat && { beatPatternId: beat.id }),
      checksums: source.drummer?.checksums ?? '',
    };
    return rewrite(
      { fromTick: 0, toTick: Infinity },
      request,
    )({ ...inStyle(drummer, request)(project), drummer });
  };
}

/** How the part that holds a tick is played, or would be. */
export function steeringAt(project: Project, tick: Ticks): Steering {
  const part = partAt(project, tick);
  return part?.steering ?? usualSteering(STYLES[project.drummer?.style ?? 'rock'], part?.name ?? '', 0);
}

/** Changes how the part that holds a tick is played, and writes it again. */
export function steer(tick: Ticks, patch: Partial<Steering>, session: Session): Edit {
  return (project) => {
    const range = partRangeAt(project, tick);
    const steering = { ...steeringAt(project, tick), ...patch };
    return rewrite(range, session)(patchPart(range.fromTick, { steering })(project));
  };
}

/** Of the part that holds a tick, or with none of the whole song. */
export function anotherTake(tick: Ticks | undefined, session: Session): Edit {
  return (project) => {
    const after = (count: number): number => (count % LIMITS.seed.max) + 1;
    if (tick !== undefined)
      return steer(tick, { take: after(steeringAt(project, tick).take) }, session)(project);
    const drummer = project.drummer && { ...project.drummer, seed: after(project.drummer.seed) };
    const parts = project.parts.map((part) =>
      part.steering ? { ...part, steering: { ...part.steering, take: 0 } } : part,
    );
    return rewrite({ fromTick: 0, toTick: Infinity }, session)(patched(project, { drummer, parts }));
  };
}

/** The song's bars, and for each whether it is the user's own work and whether it is empty. */
export function ownershipOf(project: Project): (Bar & { isEdited: boolean; isEmpty: boolean })[] {
  const bars = barsOf(project);
  const checksums = checksumsOf(project, bars);
  const edited = editedAmong(checksums, project);
  return bars.map((bar, index) => ({
    ...bar,
    isEdited: edited[index] ?? false,
    isEmpty: isEmptyBar(checksums[index] ?? ''),
  }));
}
