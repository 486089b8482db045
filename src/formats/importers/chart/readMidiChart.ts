import { firstIndex } from '../../../music/time/search';
import { conductorOf } from '../midi/conductor';
import type { Smf, SmfTrack } from '../midi/parseSmf';
import { DIFFICULTIES, type Difficulty, type Reading, type ReadOptions } from '../types';
import { arrangeChart, PAD, pickDifficulty, sectionName, type PadHit } from './pads';

const KICK_NOTES: Record<Difficulty, number> = { expert: 96, hard: 84, medium: 72, easy: 60 };
const SECOND_KICK_NOTE = 95;
const YELLOW_TOM_MARKER = 110;

function padOf(note: number, difficulty: Difficulty): number | undefined {
  const pad = note === SECOND_KICK_NOTE && difficulty === 'expert' ? PAD.kick : note - KICK_NOTES[difficulty];
  return pad >= PAD.kick && pad <= PAD.fifth ? pad : undefined;
}

export function findDrumChart({ tracks }: Smf): SmfTrack | undefined {
  return tracks.find(({ name }) => /^PART DRUMS?$/i.test(name));
}

export function readMidiChart(smf: Smf, track: SmfTrack, options: ReadOptions): Reading {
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
    { difficulty, hits, events, flagged: tomMarkers.some((markers) => markers.length > 0) },
    frame,
    offered,
  );
}
