import { barTicks } from '../time/meter';
import { defaultChokeGroup, DRUM_CHANNEL, drumName } from './generalMidi';
import type {
  Drum,
  DrumMix,
  Fraction,
  Hit,
  Lane,
  MasterMix,
  Meter,
  Pattern,
  Project,
  Section,
} from './types';

export const VELOCITY = { ghost: 40, normal: 100, accent: 127 } as const;
export const DEFAULT_FLAM_TICKS = 48;
export const DEFAULT_DELAY_TICKS = 720;
export const DEFAULT_GATE_TICKS = 120;
/** The drum that an export adds for its click. It is never humanised. */
export const CLICK_DRUM_ID = 'click';
export const FIRST_PATTERN_NAME = 'Pattern 1';
export const SIXTEENTH: Fraction = { num: 1, den: 4 };
export const COMMON_TIME: Meter = { beats: 4, unit: 4 };
export const DEFAULT_MIX: DrumMix = {
  levelDb: 0,
  pan: 0,
  tuneSemitones: 0,
  decay: 1,
  filter: 0,
  reverbSend: 0,
};
export const DEFAULT_MASTER: MasterMix = { compression: 0, limiter: true, levelDb: 0 };

/** Velocity in ninths, as the digits 1 to 9 give it in text and in the grid. */
export function velocityOfLevel(level: number): number {
  return Math.round((level * VELOCITY.accent) / 9);
}

export function createHit(step: number, detail: Partial<Hit> = {}): Hit {
  return { step, velocity: VELOCITY.normal, nudgeTicks: 0, ...detail };
}

export function sortHits(hits: Hit[]): Hit[] {
  return hits.toSorted((a, b) => a.step - b.step || a.nudgeTicks - b.nudgeTicks);
}

export function createLane(drumId: string, detail: Partial<Lane> = {}): Lane {
  return { drumId, stepSize: SIXTEENTH, hits: [], alternates: [], ...detail };
}

export function createDrum(id: string, note: number, detail: Partial<Drum> = {}): Drum {
  return {
    id,
    name: drumName(note),
    note,
    channel: DRUM_CHANNEL,
    gateTicks: DEFAULT_GATE_TICKS,
    output: 'both',
    muted: false,
    solo: false,
    chokeGroup: defaultChokeGroup(note),
    mix: DEFAULT_MIX,
    ...detail,
  };
}

/** One bar long unless `detail` says otherwise. */
export function createPattern(id: string, detail: Partial<Pattern> = {}): Pattern {
  const meter = detail.meter ?? COMMON_TIME;
  return { id, name: FIRST_PATTERN_NAME, meter, lengthTicks: barTicks(meter), lanes: [], ...detail };
}

/** It gets its id on joining a song. */
export function createSection(patternId: string, detail: Partial<Section> = {}): Section {
  return { id: '', patternId, repeats: 1, ...detail };
}

export function createProject(detail: Partial<Project> = {}): Project {
  return {
    name: 'Untitled',
    bpm: 120,
    swing: { percent: 50, unit: 16 },
    humanise: { timingTicks: 0, velocity: 0 },
    seed: 1,
    kit: 'acoustic',
    master: DEFAULT_MASTER,
    drums: [],
    patterns: [createPattern('p1')],
    tempos: [],
    parts: [],
    crashes: [],
    ...detail,
    song: (detail.song ?? []).map((section, index) =>
      section.id ? section : { ...section, id: `s${index + 1}` },
    ),
  };
}
