// Between a recording's bars, in seconds, and the song's, in ticks. Tick 0 is the recording's 0:00.
import { adaptedToMeter } from '../edit/adaptMeter';
import { patched, type Edit } from '../edit/change';
import { COMMON_TIME, createPattern, createSection } from '../model/create';
import { freshIds } from '../model/ids';
import { clamp, LIMITS } from '../model/limits';
import type { Meter, Pattern, Project, Section, TempoMark, Ticks } from '../model/types';
import { barAt, barNumbers, barStart, songTicks, spanHolding, spansOf } from '../song/bars';
import { barTicks, beatStarts, formatMeter, PPQ, sameMeter } from '../time/meter';
import { TempoMap } from '../time/TempoMap';
import { barsBefore, barsFrom, extentOf, originTick, tickAfterBars, type TickRange } from '../time/timeline';
import { beatAt, beatsAcross, gapsBetween, median, START_SLACK_SECONDS, usualBpm, type Bars } from './Bars';

/** A beat that the tempo in force would put this near its time needs no new tempo. */
const TEMPO_SLACK_SECONDS = 0.003;
const REST_NAME = 'Rest';

export interface BarShape {
  meter: Meter;
  lengthTicks: Ticks;
}

/** A song's time, without its drums. */
export interface SongTime extends Pick<Project, 'bpm' | 'tempos'> {
  pickup?: Meter;
  /** From bar 1. */
  bars: BarShape[];
}

const hasHits = ({ lanes }: Pattern): boolean =>
  lanes.some(({ hits, alternates }) => hits.length + alternates.length > 0);

/** A stretch of a pattern's endless repeats, and the section that it came from. */
interface Piece extends TickRange {
  pattern: Pattern;
  section?: Section;
  endsSection: boolean;
}

/**
 * Gives the song other bars and tempos. Each bar number keeps its drums, in the new meter if need be. The last section
 * grows or shrinks to fit, and a project with no song gets `loop` all through.
 */
export function withSongTime(time: SongTime, loop?: Pattern): Edit {
  return (project) => {
    const patterns = [...project.patterns];
    const [patternId, sectionId] = [freshIds('p', project), freshIds('s', project)];
    const inMeter = (pattern: Pattern, meter: Meter): Pattern => {
      if (sameMeter(pattern.meter, meter)) return pattern;
      const plainName = pattern.name.replace(/ in \d+\/\d+$/, '');
      const name = `${plainName.slice(0, 180)} in ${formatMeter(meter)}`;
      const made = patterns.find(
        (other) => [name, plainName].includes(other.name) && sameMeter(other.meter, meter),
      );
      if (!made) patterns.push({ ...adaptedToMeter(pattern, meter, project.swing), id: patternId(), name });
      return made ?? patterns.at(-1) ?? pattern;
    };
    const rest = (meter: Meter): Piece => {
      let pattern = patterns.find(
        (other) => !hasHits(other) && other.name.startsWith(REST_NAME) && sameMeter(other.meter, meter),
      );
      if (!pattern)
        patterns.push(
          (pattern = createPattern(patternId(), { meter, name: `${REST_NAME} in ${formatMeter(meter)}` })),
        );
      return { pattern, fromTick: 0, toTick: barTicks(meter), endsSection: false };
    };
    const lastSpan = spansOf(project).at(-1);
    const lastBar = lastSpan ? barNumbers(project).max : 0;
    const lastSection = project.song.at(-1);
    const goesOn =
      lastSection && (lastSection.repeats > 1 || project.song.length === 1) && !lastSection.fillIn;
    const pieceFor = (bar: number, { meter, lengthTicks }: BarShape): Piece => {
      const startTick = barStart(project, Math.min(bar, lastBar));
      const span = bar <= lastBar || goesOn ? spanHolding(project, startTick) : undefined;
      const source = span?.pattern ?? (lastSpan ? undefined : loop);
      if (!source || (!hasHits(source) && source.name.startsWith(REST_NAME)))
        return { ...rest(meter), toTick: lengthTicks };
      const barInPattern =
        (span ? barsBefore(source, startTick - originTick(span)) : -1) + Math.max(0, bar - lastBar);
      const pattern = inMeter(source, meter);
      const fromTick = tickAfterBars(pattern, barInPattern);
      const endsSection = bar >= lastBar ? bar === lastBar : barStart(project, bar + 1) === span?.endTick;
      return {
        pattern,
        fromTick,
        toTick: fromTick + lengthTicks,
        endsSection,
        section: project.song[span?.section?.index ?? -1],
      };
    };

    // Drums past the recording's end are kept, but for mere repeats of the last section.
    const written = spansOf(project).findLast(({ pattern }) => hasHits(pattern));
    const writtenTicks = written === lastSpan && goesOn ? written?.pattern.lengthTicks : Infinity;
    const keptBars = written
      ? barAt(project, Math.min(written.endTick, written.startTick + (writtenTicks ?? 0)) - 1)
      : 0;
    const pieces: Piece[] = [];
    const add = (piece: Piece): void => {
      const last = pieces.at(-1);
      const follows = last?.pattern === piece.pattern && last.section === piece.section && !last.endsSection;
      if (follows && (piece.fromTick - last.toTick) % piece.pattern.lengthTicks === 0)
        pieces[pieces.length - 1] = {
          ...piece,
          fromTick: last.fromTick,
          toTick: last.toTick + piece.toTick - piece.fromTick,
        };
      else pieces.push(piece);
    };
    if (time.pickup) {
      const shape = { meter: time.pickup, lengthTicks: barTicks(time.pickup) };
      pieces.push({ ...(project.pickup ? pieceFor(0, shape) : rest(time.pickup)), endsSection: true });
    }
    for (let bar = 1; bar <= Math.max(time.bars.length, keptBars); bar++) {
      const meter = spanHolding(project, barStart(project, bar))?.pattern.meter;
      const shape =
        time.bars[bar - 1] ??
        (meter && { meter, lengthTicks: barStart(project, bar + 1) - barStart(project, bar) });
      if (!shape) break;
      const piece = pieceFor(bar, shape);
      add(bar === lastBar && goesOn ? { ...piece, endsSection: bar >= time.bars.length } : piece);
    }

    const named = new Set<Section>();
    const song = pieces.map(({ pattern, section, endsSection, ...range }) => {
      const id = section && !named.has(section) ? section.id : sectionId();
      if (section) named.add(section);
      const ending = endsSection ? {} : { fill: undefined, fillIn: undefined };
      return patched(section ?? createSection(''), {
        id,
        patternId: pattern.id,
        ...extentOf(pattern, range),
        ...ending,
      });
    });
    const used = new Set(song.flatMap(({ patternId: id, fillIn }) => [id, fillIn?.patternId]));
    const next = patched(project, {
      bpm: time.bpm,
      tempos: time.tempos,
      pickup: time.pickup ? true : undefined,
      song,
      patterns: patterns.filter(
        (pattern) => used.has(pattern.id) || hasHits(pattern) || !pattern.name.startsWith(`${REST_NAME} in `),
      ),
    });
    const sameBar = (ticks: Ticks[]): [Ticks, Ticks][] =>
      ticks
        .map((tick) => barAt(project, tick))
        .map((bar, index) => [barStart(next, bar) + (ticks[index] ?? 0) - barStart(project, bar), bar]);
    const parts = sameBar(project.parts.map(({ tick }) => tick));
    const isInItsBar = ([tick, bar]: [Ticks, number] = [0, NaN]): boolean =>
      barAt(next, tick) === bar && tick < barStart(next, bar + 1);
    return {
      ...next,
      crashes: sameBar(project.crashes)
        .filter(isInItsBar)
        .map(([tick]) => tick),
      parts: project.parts.flatMap((part, index) =>
        isInItsBar(parts[index]) ? [{ ...part, tick: parts[index]?.[0] ?? 0 }] : [],
      ),
    };
  };
}

/** The tempos that pass through each point. One serves for a whole bar, or many, wherever it can. */
function temposThrough(bars: { tick: Ticks; seconds: number }[][]): TempoMark[] {
  const marks: TempoMark[] = [];
  let at = { tick: 0, seconds: 0 };
  const reach = (points: (typeof at)[]): void => {
    const end = points.at(-1) ?? at;
    const secondsAt = (tick: Ticks, bpm: number): number =>
      at.seconds + ((tick - at.tick) / PPQ) * (60 / bpm);
    const fits = (bpm = NaN): boolean =>
      points.every(({ tick, seconds }) => Math.abs(secondsAt(tick, bpm) - seconds) < TEMPO_SLACK_SECONDS);
    if (!fits(marks.at(-1)?.bpm)) {
      const exact = ((end.tick - at.tick) / PPQ) * (60 / Math.max(1e-3, end.seconds - at.seconds));
      // Over half an hour, three decimals are not enough.
      const bpm = clamp(
        [3, 4].map((digits) => Number(exact.toFixed(digits))).find(fits) ?? exact,
        LIMITS.bpm,
      );
      if (points.length > 1 && !fits(bpm)) return points.forEach((point) => reach([point]));
      marks.push({ tick: at.tick, bpm });
    }
    at = { tick: end.tick, seconds: secondsAt(end.tick, marks.at(-1)?.bpm ?? 0) };
  };
  bars.forEach(reach);
  return marks;
}

/** What lies before bar 1 becomes a pickup. Its first beat is as long or as short as it must be to start at 0:00. */
export function songTimeOf(bars: Bars): SongTime {
  const { beats, downbeats, beatsPerBar, compound } = bars;
  const beatTicks = compound ? 1.5 * PPQ : PPQ;
  const meterOf = (count: number): Meter =>
    compound ? { beats: 3 * count, unit: 8 } : { beats: count, unit: 4 };
  const [first = 0] = downbeats;
  const leadBeats = first - beatAt(beats, 0);
  const hasPickup = (beats[first] ?? 0) > START_SLACK_SECONDS;
  const pickupBeats = Math.min(Math.round(leadBeats), Math.floor(LIMITS.beats.max / (compound ? 3 : 1)));
  const pickup = hasPickup ? (pickupBeats > 0 ? meterOf(pickupBeats) : { beats: 1, unit: 16 }) : undefined;
  const firstTick = pickup ? barTicks(pickup) : 0;
  const points = beats.map((seconds, index) => ({ seconds, tick: firstTick + (index - first) * beatTicks }));
  const starts = [...downbeats, beats.length - 1];
  // Among equal beats the stretches are long, so that one tempo is exact.
  const gaps = gapsBetween(beats);
  const ends = starts.filter((start, bar) => {
    const around = gaps.slice(starts[bar - 1] ?? 0, starts[bar + 1]);
    return bar === 0 || start === beats.length - 1 || Math.max(...around) - Math.min(...around) > 1e-5;
  });
  const afterStart = points.findIndex(({ tick }) => tick > 0);
  const isOnTime = Math.abs(beatAt(beats, 0) - (afterStart - 1)) < 1e-3;
  const cuts = [
    afterStart - 1,
    ...(isOnTime ? [] : [afterStart]),
    ...ends.filter((end) => end > afterStart && end !== first),
  ];
  if (first > afterStart && Math.abs((gaps[afterStart] ?? 0) - (gaps[first] ?? 0)) > 1e-5)
    cuts.splice(isOnTime ? 1 : 2, 0, first);
  const marks = temposThrough(
    cuts.slice(1).map((end, index) => points.slice((cuts[index] ?? 0) + 1, end + 1)),
  );
  const bpm = clamp(Number(((usualBpm(bars) * beatTicks) / PPQ).toFixed(3)), LIMITS.bpm);
  const lengths = [...gapsBetween(downbeats), beatsPerBar];
  const leftBeats = beats.length - 1 - (downbeats.at(-1) ?? 0) - beatsPerBar;
  for (let beat = 1; beat < leftBeats; beat += beatsPerBar) lengths.push(beatsPerBar);
  return {
    ...(marks.length > 1 ? { bpm, tempos: marks } : { bpm: marks[0]?.bpm ?? bpm, tempos: [] }),
    pickup,
    bars: lengths.map(meterOf).map((meter) => ({ meter, lengthTicks: barTicks(meter) })),
  };
}

export function songTempoMap(project: Project): TempoMap {
  return TempoMap.of({ spans: spansOf(project) });
}

/** Adds bars until the song lasts this long. See `withSongTime` for `loop`. */
export function songLasting(seconds: number, loop?: Pattern): Edit {
  return (project) => {
    const old = [...barsFrom({ spans: spansOf(project) }, 0)];
    const meter = old.at(-1)?.meter ?? loop?.meter ?? COMMON_TIME;
    const endTick =
      old.length > 0 ? songTempoMap(project).tickAt(seconds) : (seconds * project.bpm * PPQ) / 60;
    // A tail of less than a beat is only the last sound dying away.
    const count = Math.ceil((endTick - PPQ - songTicks(project)) / barTicks(meter));
    if (count <= 0 && old.length > 0) return project;
    const bars = [
      ...old.map((bar) => ({ meter: bar.meter, lengthTicks: bar.endTick - bar.startTick })),
      ...Array.from({ length: Math.max(1, count) }, () => ({ meter, lengthTicks: barTicks(meter) })),
    ];
    const pickup = project.pickup ? bars.shift()?.meter : undefined;
    return withSongTime({ bpm: project.bpm, tempos: project.tempos, pickup, bars }, loop)(project);
  };
}

/** The song's bars as they lie on a recording of this length. It undoes `songTimeOf`. */
export function barsOfSong(project: Project, seconds: number): Bars {
  const tempo = songTempoMap(project);
  const all = [...barsFrom({ spans: spansOf(project) }, 0)];
  const times = all.flatMap(({ startTick, endTick, meter }) =>
    beatStarts(meter).flatMap((offset) =>
      startTick + offset < endTick ? [tempo.secondsAt(startTick + offset)] : [],
    ),
  );
  times.push(tempo.secondsAt(all.at(-1)?.endTick ?? PPQ));
  // The first beat was stretched to reach 0:00, so the second tells where it truly is.
  const beats = beatsAcross(times.slice(times.length > 2 ? 1 : 0), seconds);
  const numbered = all.slice(project.pickup ? 1 : 0);
  const downbeats = numbered
    .map(({ startTick }) => Math.max(0, Math.round(beatAt(beats, tempo.secondsAt(startTick)))))
    .filter((index) => index < beats.length - 1);
  const beatsPerBar = median(numbered.map(({ meter }) => beatStarts(meter).length)) || 4;
  const usual = numbered.find(({ meter }) => beatStarts(meter).length === beatsPerBar)?.meter;
  const compound = usual?.unit === 8 && usual.beats === 3 * beatsPerBar;
  return { beats, downbeats: downbeats.length > 0 ? downbeats : [0], beatsPerBar, compound };
}

/** Lays the song's bars on a recording's. Named parts belong to the recording, so each stays at its time. */
export function withBars(bars: Bars, loop?: Pattern): Edit {
  return (project) => {
    const laid = withSongTime(songTimeOf(bars), loop)(project);
    if (!project.backing) return laid;
    const next = songLasting(Math.max(...project.backing.map(({ seconds }) => seconds)))(laid);
    const [before, after] = [songTempoMap(project), songTempoMap(next)];
    const { max } = barNumbers(next);
    const moved = project.parts.map((part) => {
      const tick = after.tickAt(before.secondsAt(part.tick));
      const bar = barAt(next, tick);
      const isNearerNext = barStart(next, bar + 1) - tick < tick - barStart(next, bar);
      return { ...part, tick: barStart(next, clamp(bar + Number(isNearerNext), { min: 1, max })) };
    });
    return { ...next, parts: moved.filter(({ tick }, index) => tick !== moved[index + 1]?.tick) };
  };
}
