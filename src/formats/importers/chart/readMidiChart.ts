import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { firstIndex } from '../../../music/time/search';
import { conductorOf } from '../midi/conductorOf';
import type { Smf } from '../midi/parseSmf';
import type { SmfTrack } from '../midi/SmfTrack';
import { DIFFICULTIES, type Difficulty, type ChartReadOptions } from '../options';
import type { Reading } from '../types';
import { arrangeChart, PAD, pickDifficulty, sectionName, type PadHit } from './pads';

const KICK_NOTES: Record<Difficulty, number> = { expert: 96, hard: 84, medium: 72, easy: 60 };
const SECOND_KICK_NOTE = 95;
const YELLOW_TOM_MARKER = 110;
/** Rock Band's notes for the drummer's hands: on the ride, and on the three toms. */
const RIDE_ANIMATIONS = [42, 43];
const TOM_ANIMATIONS = [46, 47, 48, 49, 50, 51];

function padOf(note: number, difficulty: Difficulty): number | undefined {
  const pad = note === SECOND_KICK_NOTE && difficulty === 'expert' ? PAD.kick : note - KICK_NOTES[difficulty];
  return pad >= PAD.kick && pad <= PAD.fifth ? pad : undefined;
}

/** A track can have a chart's name and plain General MIDI notes. `insisting` takes it whatever it holds. */
export function findDrumChart({ tracks }: Smf, insisting: boolean): SmfTrack | undefined {
  const isChart = ({ notes }: SmfTrack): boolean => {
    const gems = notes.filter(({ note }) => DIFFICULTIES.some((level) => padOf(note, level) !== undefined));
    // Easy, Medium and Hard lie on bongos, whistles and surdos. A chart's animation notes never outnumber its gems far.
    const isOnDrumChannel = notes.every(({ channel }) => channel === DRUM_CHANNEL);
    return (
      gems.some(({ note }) => note >= SECOND_KICK_NOTE) ||
      gems.length * 2 >= notes.length + (isOnDrumChannel ? gems.length : 0)
    );
  };
  return tracks.find(
    (track) => /^PART DRUMS?$/i.test(track.name) && track.notes.length > 0 && (insisting || isChart(track)),
  );
}

/** A song without toms needs no tom markers. Its animations then show that blue is a cymbal. */
function ridesOnBlue({ notes }: SmfTrack, difficulty: Difficulty): boolean {
  const blue = new Set(
    notes.filter(({ note }) => padOf(note, difficulty) === PAD.blue).map(({ tick }) => tick),
  );
  const onBlue = (animations: number[]): number =>
    notes.filter(({ note, tick }) => animations.includes(note) && blue.has(tick)).length;
  return onBlue(RIDE_ANIMATIONS) > onBlue(TOM_ANIMATIONS);
}

export function readMidiChart(smf: Smf, track: SmfTrack, options: ChartReadOptions): Reading {
  const offered = DIFFICULTIES.filter((level) =>
    track.notes.some(({ note }) => padOf(note, level) !== undefined),
  );
  const difficulty = pickDifficulty(offered, options.difficulty);
  const { toTicks, ...conductor } = conductorOf(smf.division, smf.tracks);
  const tomMarkers = [0, 1, 2].map((index) =>
    track.notes.filter(({ note }) => note === YELLOW_TOM_MARKER + index),
  );
  const dynamics = track.texts.some(({ text }) => text.includes('ENABLE_CHART_DYNAMICS'));

  const hits = track.notes.flatMap(({ tick, note, velocity }): PadHit[] => {
    const pad = padOf(note, difficulty);
    if (pad === undefined) return [];
    const markers = tomMarkers[pad - PAD.yellow] ?? [];
    const marker = markers[firstIndex(markers, (candidate) => candidate.tick > tick) - 1];
    const dynamic = dynamics && velocity === 127 ? 'accent' : dynamics && velocity === 1 ? 'ghost' : 'normal';
    return [{ tick: toTicks(tick), pad, cymbal: !marker || tick >= (marker.endTick ?? Infinity), dynamic }];
  });
  const sections = smf.tracks
    .flatMap(({ texts }) => texts)
    .flatMap(({ tick, text }) => {
      const name = sectionName(text);
      return name ? [{ tick: toTicks(tick), name }] : [];
    });
  const events = track.texts.map(({ tick, text }) => ({ tick: toTicks(tick), text }));
  const name = smf.tracks[0] !== track && options.name === 'notes' ? smf.tracks[0]?.name : options.name;
  const frame = { ...conductor, name: name || 'Chart', markers: [...sections, ...conductor.markers] };
  return arrangeChart(
    {
      difficulty,
      hits,
      events,
      flagged: tomMarkers.some((markers) => markers.length > 0) || ridesOnBlue(track, difficulty),
    },
    frame,
    offered,
  );
}
