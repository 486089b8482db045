import fc from 'fast-check';
import { allNotes } from '../../../src/music/notes/allNotes';
import { pointsBetween } from '../../../src/music/notes/controlPoints';
import { barNumbers, barStart, songTicks } from '../../../src/music/song/bars';
import { formatMeter } from '../../../src/music/time/meter';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { timelineOf } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';

export const BAR = 3840;
export const bars = (first, last = first) => ({ fromTick: (first - 1) * BAR, toTick: last * BAR });

const whole = (project) => timelineOf(project, { kind: 'song' });

/** Every drum on a key of its own, so that no note hides another. */
const apart = { keyOf: ({ id }) => ({ note: Number(id.slice(1)), channel: 1 }) };

/** The notes of a song, as words. */
export const heard = (project) =>
  allNotes(project, whole(project), apart).map(
    ({ tick, drum, velocity }) => `${tick} ${drum.id} ${velocity}`,
  );

/** The notes, control points and tempos of a range, counted from its start, wherever it is in the song. */
export function contents(project, range = { fromTick: 0, toTick: songTicks(project) }) {
  const timeline = timelineOf(project, { kind: 'range', ...range });
  const lengthTicks = range.toTick - range.fromTick;
  const tempo = TempoMap.of(timeline);
  return {
    notes: allNotes(project, timeline, apart).map(
      ({ tick, drum, velocity }) => `${tick} ${drum.id} ${velocity}`,
    ),
    controls: pointsBetween(project, timeline, 0, lengthTicks, false, () => true)
      .map(({ tick, value, lane }) => `${tick} ${lane.controller} ${lane.drumId} ${value}`)
      .sort(),
    // A ramp steps on each sixteenth, so the middle of each tells it all.
    tempos: Array.from({ length: Math.floor(lengthTicks / 240) }, (_, index) =>
      tempo.bpmAt(index * 240 + 120),
    ),
  };
}

const onSixteenths = (ticks) => ticks && Math.ceil(ticks / 240) * 240;

/**
 * Songs with every feature, laid out on sixteenths. A ratchet is kept only where its step cannot straddle a bar line,
 * since a section's end silences the strokes after it. A fill is in its section's meter, as the page makes them.
 */
export const anySong = anyProject
  .filter(({ song }) => song.length > 0)
  .map((project) => {
    const patterns = project.patterns.map((pattern) => ({
      ...pattern,
      lengthTicks: onSixteenths(pattern.lengthTicks + 80) - (pattern.lengthTicks % 240 === 0 ? 240 : 0),
      lanes: pattern.lanes.map((lane) => {
        const fits = lane.stepSize.num === 1 && lane.stepSize.den % 4 === 0;
        const plain = (hits) => (fits ? hits : hits.map((hit) => ({ ...hit, ratchet: undefined })));
        return {
          ...lane,
          hits: plain(lane.hits),
          alternates: lane.alternates.map((row) => ({ ...row, hits: plain(row.hits) })),
        };
      }),
    }));
    const meterOf = (id) => formatMeter(patterns.find((pattern) => pattern.id === id).meter);
    const song = project.song.map(({ fillIn, cutTicks, ...section }) => ({
      ...section,
      ...(fillIn && {
        fillIn:
          meterOf(fillIn.patternId) === meterOf(section.patternId)
            ? fillIn
            : { ...fillIn, patternId: section.patternId },
      }),
      ...(cutTicks && !fillIn && { cutTicks: onSixteenths(cutTicks) }),
      ...(section.skipTicks && { skipTicks: onSixteenths(section.skipTicks) }),
    }));
    const endTick = songTicks({ ...project, patterns, song });
    const onAxis = (marks) =>
      marks
        .map((mark) => ({
          ...mark,
          tick: onSixteenths(mark.tick),
          ...(mark.rampTicks && { rampTicks: onSixteenths(mark.rampTicks) }),
        }))
        .filter(({ tick }, index, all) => tick < endTick && tick !== all[index - 1]?.tick);
    return {
      ...project,
      patterns,
      song,
      tempos: onAxis(project.tempos),
      parts: onAxis(project.parts),
      crashes: onAxis(project.crashes.map((tick) => ({ tick }))).map(({ tick }) => tick),
    };
  });

/** A song, and three of its bar lines in order. The first two differ. */
export const anySongAndBarLines = fc
  .tuple(anySong, fc.nat(), fc.nat(), fc.nat())
  .map(([project, ...picks]) => {
    const { min, max } = barNumbers(project);
    const [a, b, c] = picks.map((pick) => min + (pick % (max - min + 1))).sort((x, y) => x - y);
    return [project, barStart(project, a), barStart(project, b + 1), barStart(project, c + 1)];
  });
