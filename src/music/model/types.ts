/** The project: plain data that is never changed in place. `limits.ts` holds every range. */

/** Musical time, 960 to a quarter note. */
export type Ticks = number;

/** A positive ratio in lowest terms. As a step size, `{ num: 1, den: 4 }` of a quarter is a sixteenth. */
export interface Fraction {
  num: number;
  den: number;
}

export interface Meter {
  beats: number;
  unit: number;
}

export interface Swing {
  /** The share of each pair that its first note takes: 50 is straight, 66.7 a shuffle. */
  percent: number;
  /** Whether the pairs are eighths or sixteenths. */
  unit: 8 | 16;
}

/** `{ pass, of }` is pass A of every B, counted from 1. */
export type Condition = 'first' | 'notFirst' | 'fill' | 'notFill' | { pass: number; of: number };

export interface Ratchet {
  /** Strokes that share the step evenly. */
  count: number;
  /** Above 0 the strokes swell to the hit's velocity; below 0 they fade from it. */
  rampPercent: number;
}

export interface Hit {
  /** Counted from 0. */
  step: number;
  velocity: number;
  nudgeTicks: Ticks;
  chancePercent?: number;
  condition?: Condition;
  ratchet?: Ratchet;
  /** How far ahead of the hit its grace note falls. */
  flamTicks?: Ticks;
  /** Replaces the drum's gate, and also cuts the built-in sound short. */
  lengthTicks?: Ticks;
}

/** Other contents for a lane. Passes are the lane's own, counted from 1 in each section. */
export interface Alternate {
  firstPass: number;
  /** Absent: no end. */
  lastPass?: number;
  /** Plays on `firstPass` and on every Nth pass after it. */
  every: number;
  /** The highest wins, then the last in the list. */
  priority: number;
  /** Absent: as long as the lane. Another length delays or hastens this lane alone. */
  lengthSteps?: number;
  hits: Hit[];
}

export interface Lane {
  drumId: string;
  stepSize: Fraction;
  /** Absent: the lane starts again with each pass of its pattern, even part-way through a step. */
  lengthSteps?: number;
  /** Absent: the project's swing, or none in a tuplet lane. */
  swing?: Swing;
  /** Sorted by step, then nudge. A step may hold several. Those past the lane's end are kept, and silent. */
  hits: Hit[];
  alternates: Alternate[];
}

export interface Pattern {
  id: string;
  name: string;
  meter: Meter;
  /** Whole bars, except where an imported song changes meter in mid-bar. */
  lengthTicks: Ticks;
  /** At most one for each drum, in no particular order. */
  lanes: Lane[];
}

/** Holds until the next mark, through later sections too. */
export interface TempoMark {
  /** From the start of its section, across the repeats. A mark past the section's end is kept, and idle. */
  tick: Ticks;
  bpm: number;
}

export interface Section {
  /** May be empty. A name becomes a marker in a MIDI file. */
  name: string;
  patternId: string;
  repeats: number;
  /** Plays the last repeat as if Fill were held. */
  fill?: boolean;
  /** Sorted by tick. */
  tempoMarks: TempoMark[];
}

export interface DrumMix {
  levelDb: number;
  /** -1 is left, 1 is right. */
  pan: number;
  tuneSemitones: number;
  /** 1 lets the whole sound ring; less shortens it. */
  decay: number;
  /** Below 0 a low-pass closes, above 0 a high-pass opens. */
  filter: number;
  reverbSend: number;
}

export interface MasterMix {
  /** How hard the compressor works; 0 is off. */
  compression: number;
  limiter: boolean;
  levelDb: number;
}

/** The user's own sound, as the file they gave. */
export interface Sample {
  /** Differs whenever `base64` does, so caches need not compare the data. */
  id: string;
  name: string;
  base64: string;
  startSeconds: number;
  endSeconds: number;
}

export interface MidiKey {
  note: number;
  /** 1 to 16. */
  channel: number;
}

export const DRUM_OUTPUTS = ['both', 'sound', 'device'] as const;

export interface Drum extends MidiKey {
  id: string;
  name: string;
  /** The length of its MIDI notes. The built-in sound rings on regardless. */
  gateTicks: Ticks;
  /** The General MIDI key of the kit sound it plays. Absent: the sound follows `note`. */
  soundKey?: number;
  /** Replaces the kit sound. */
  sample?: Sample;
  /** Where it plays live. Files hold it either way. */
  output: (typeof DRUM_OUTPUTS)[number];
  muted: boolean;
  solo: boolean;
  /** Drums of one group cut each other off; 0 is no group. */
  chokeGroup: number;
  mix: DrumMix;
}

export const KIT_IDS = ['acoustic', 'room', 'power', 'jazz', 'brush', '808', 'electronic'] as const;
export type KitId = (typeof KIT_IDS)[number];

/** The most that a hit strays, either way. */
export interface Humanise {
  timingTicks: Ticks;
  velocity: number;
}

export interface Project {
  name: string;
  /** Quarter notes a minute, in every meter. */
  bpm: number;
  swing: Swing;
  humanise: Humanise;
  seed: number;
  kit: KitId;
  master: MasterMix;
  /** In the grid's order, top to bottom. */
  drums: Drum[];
  /** At least one. */
  patterns: Pattern[];
  /** Empty when there is no song. */
  song: Section[];
  /** The notation as the user last typed it, kept for its comments and snippets. The fields above are what plays. */
  text?: string;
}
