// Drum performances as bars of quantised beats, and the measures that compare one drummer with another.
import { parseMidi } from 'midi-file';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Kick, snare, high, middle and floor tom, closed and open hat, ride and crash, on the dataset's Roland kit. */
const KEYS = {
  K: [35, 36],
  S: [37, 38, 39, 40],
  H: [48, 50],
  M: [45, 47],
  F: [41, 43, 58],
  hat: [22, 42],
  open: [26, 46],
  ride: [51, 53, 59],
  crash: [49, 52, 55, 57],
};
const LOUDEST_GHOST = 55;
/** A finer division always fits better, so it must win by this much, in beats for each stroke. */
const HANDICAPS = { 4: 0, 3: 0.008, 6: 0.022, 8: 0.03 };
/** A stroke this far ahead of a beat belongs to it. */
const EARLY_BEATS = 0.1;

export const isTom = ({ drum }) => 'HMF'.includes(drum);
export const isHandOnDrum = (stroke) => stroke.drum === 'S' || isTom(stroke);
const keepsTime = ({ drum }) => ['hat', 'open', 'ride'].includes(drum);
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** `at` counts quarter notes. */
export function strokesOf(bytes) {
  const { header, tracks } = parseMidi(bytes);
  return tracks.flatMap((track) => {
    let tick = 0;
    return track.flatMap(({ deltaTime, type, channel, noteNumber, velocity }) => {
      tick += deltaTime;
      const drum = Object.keys(KEYS).find((name) => KEYS[name].includes(noteNumber));
      return type === 'noteOn' && channel === 9 && drum
        ? { drum, at: tick / header.ticksPerBeat, velocity }
        : [];
    });
  });
}

export function takesIn(folder) {
  const [header, ...lines] = readFileSync(join(folder, 'info.csv'), 'utf8').trim().split(/\r?\n/);
  const names = header.split(',');
  return lines
    .map((line) => Object.fromEntries(line.split(',').map((cell, index) => [names[index], cell])))
    .filter((row) => row.time_signature === '4-4' && row.split !== 'test')
    .map((row) => ({
      style: row.style.split('/')[0],
      isFill: row.beat_type === 'fill',
      strokes: strokesOf(readFileSync(join(folder, row.midi_filename))),
    }));
}

export function bestDivision(strokes, divisions) {
  const misfit = (division) =>
    sum(strokes.map(({ at }) => Math.abs(at - Math.round(at * division) / division) + HANDICAPS[division]));
  return divisions.toSorted((a, b) => misfit(a) - misfit(b))[0];
}

export function beatsOf(strokes) {
  const beats = [];
  for (const stroke of strokes) (beats[Math.floor(stroke.at + EARLY_BEATS)] ??= []).push(stroke);
  return Array.from(beats, (beat) => beat ?? []);
}

/** Such as `kick 10`: what a bar's kick, snare and open hat play, and on which step. */
function marksOf(beats, division) {
  const kindOf = ({ drum, velocity }) =>
    ({ K: 'kick', open: 'open', S: velocity > LOUDEST_GHOST ? 'snare' : 'ghost' })[drum];
  const marks = beats.flat().filter(kindOf);
  return new Set(
    marks.map((stroke) => `${kindOf(stroke)} ${Math.round(stroke.at * division) % (4 * division)}`),
  );
}

/**
 * Each bar, held against the groove around it. `added` are the marks that the groove lacks, and `fillBeats` is the length
 * of a fill that runs to the bar's end: beats with toms that the groove lacks, or with snares in place of its time.
 */
export function barsOf(strokes) {
  const division = bestDivision(strokes, [4, 3]);
  const beats = beatsOf(strokes);
  const bars = Array.from({ length: Math.floor(beats.length / 4) }, (_, bar) =>
    beats.slice(4 * bar, 4 * bar + 4),
  );
  const marks = bars.map((bar) => marksOf(bar, division));
  return bars.map((bar, index) => {
    const near = [-4, -3, -2, -1, 1, 2, 3, 4].map((away) => index + away).filter((other) => bars[other]);
    const isUsual = (test) => 2 * near.filter(test).length >= near.length;
    const isFill = (beat, place) =>
      (beat.some(isTom) && !isUsual((other) => bars[other][place].some(isTom))) ||
      (beat.filter((stroke) => stroke.drum === 'S' && stroke.velocity > LOUDEST_GHOST).length > 1 &&
        !beat.some(keepsTime) &&
        isUsual((other) => bars[other][place].some(keepsTime)));
    const fillBeats = 3 - bar.findLastIndex((beat, place) => !isFill(beat, place));
    const added = [...marks[index]].filter(
      (mark) => near.filter((other) => marks[other].has(mark)).length < 3,
    );
    return {
      division,
      beats: bar,
      fillBeats,
      added,
      isRepeat: index > 1 && [1, 2].some((back) => same(marks[index], marks[index - back])),
    };
  });
}

function same(one, other) {
  return one.size === other.size && [...one].every((mark) => other.has(mark));
}
