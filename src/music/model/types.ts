/** The project: plain data that is never changed in place. `limits.ts` holds every range. */

import type { Drummer, Steering } from './drummer';
import type { FeelDrum, FeelStyle } from '../feel/styles';
import type { DrumSounds, ProjectSounds } from './sounds';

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
  /** How the beats are felt, such as 3+2+2. They add up to `beats`. Absent: the usual grouping. */
  groups?: number[];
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

/** Settings of the built-in sound that one hit has for itself. */
export type SoundLocks = Partial<Pick<DrumMix, 'tuneSemitones' | 'decay' | 'filter' | 'pan'>>;

/** A controller value that one hit has for itself. The controller goes back afterwards. */
export interface ControlLock {
  controller: number;
  value: number;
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
  sticking?: 'R' | 'L';
  /** Its MIDI note, on a pitched drum. Absent: the drum's root. */
  pitch?: number;
  /** It slides from the note before, which is held until then. */
  glide?: boolean;
  soundLocks?: SoundLocks;
  /** At most one for each controller. */
  controlLocks?: ControlLock[];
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
  /** Tools that vary a beat leave this lane alone. */
  locked?: boolean;
}

export interface ControlPoint {
  /** From the pattern's start. A point past its end is kept, and idle. */
  tick: Ticks;
  value: number;
}

/** One controller's values through a pattern, or one drum's key pressure. */
export interface ControlLane {
  controller: number | 'pressure';
  /** The drum whose channel and devices it follows. Pressure always has one. Absent: the whole kit. */
  drumId?: string;
  /** Sorted by tick. A value holds until the next. */
  points: ControlPoint[];
}

export interface Pattern {
  id: string;
  name: string;
  meter: Meter;
  /** Whole bars, except where an imported song changes meter in mid-bar. */
  lengthTicks: Ticks;
  /** At most one for each drum, in no particular order. */
  lanes: Lane[];
  /** At most one for each controller and drum. */
  controls?: ControlLane[];
  /** What plays while Fill is held over this pattern. Absent, or not in the project: the project's fill. */
  fillPatternId?: string;
  /** It holds a performance as it was heard, so Feel and humanising leave it alone. */
  asPlayed?: boolean;
}

/** Holds until the next mark. */
export interface TempoMark {
  tick: Ticks;
  bpm: number;
  /** The tempo moves evenly to `bpm` over this long, in place of jumping. A later mark cuts the ramp short. */
  rampTicks?: Ticks;
}

/** A named stretch of the song, such as a verse. It lasts until the next part. */
export interface Part {
  tick: Ticks;
  /** It becomes a marker in a MIDI file, unless it is empty. */
  name: string;
  /** In place of the amount of the project's feel. */
  feelPercent?: number;
  steering?: Steering;
}

/** What lies on the song's time axis, whichever patterns play there. Each list is sorted, in ticks of the song. */
export interface SongAxis {
  /** A tick holds one mark, or a jump and then the ramp that starts from it. */
  tempos: TempoMark[];
  parts: Part[];
  /** Each adds a stroke on the first crash cymbal. */
  crashes: Ticks[];
}

/** The end of another pattern, played in place of the end of a section. */
export interface FillIn {
  patternId: string;
  /** No more is replaced than either of them holds. */
  lengthTicks: Ticks;
}

/** A place in the song where a pattern plays. */
export interface Section {
  id: string;
  patternId: string;
  repeats: number;
  /** It starts this far into its pattern's endless repeats. Whole passes skipped count for conditions and dice, but not as `repeats`. */
  skipTicks?: Ticks;
  /** It ends this long before its last repeat does. */
  cutTicks?: Ticks;
  /** Plays the last repeat as if Fill were held. */
  fill?: boolean;
  fillIn?: FillIn;
  /** Added to the project's seed, so that sections with other numbers roll other dice. Those with none roll alike. */
  luck?: number;
  /** With no luck, Feel scatters it as if its pattern's first pass began at this tick of the song. Absent: where it does. */
  scatterTick?: Ticks;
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
  /** From -1 (dark) to 1 (bright). This and those below do nothing at 0, and are then left out. */
  tone?: number;
  drive?: number;
  lowDb?: number;
  midDb?: number;
  highDb?: number;
  delaySend?: number;
  /** How far each kick turns it down. */
  duck?: number;
}

export interface MasterMix {
  /** How hard the compressor works; 0 is off. */
  compression: number;
  limiter: boolean;
  /** The time between the delay's echoes. Absent: a dotted eighth. */
  delayTicks?: Ticks;
  levelDb: number;
}

export interface MidiKey {
  note: number;
  /** 1 to 16. */
  channel: number;
}

export const SCALE_IDS = [
  'minor',
  'major',
  'harmonic',
  'phrygian',
  'dorian',
  'pentatonic',
  'chromatic',
] as const;
export type ScaleId = (typeof SCALE_IDS)[number];

export interface Pitched {
  /** The MIDI note that its scale starts on, and that a hit with no pitch plays. */
  root: number;
  /** The notes that its piano roll offers. It changes no hit. */
  scale: ScaleId;
}

export const DRUM_OUTPUTS = ['both', 'sound', 'device'] as const;

export interface Drum extends MidiKey, DrumSounds {
  id: string;
  name: string;
  /** What it is, such as `snare.rimshot`. Absent: whatever General MIDI has on its sound key. */
  articulation?: string;
  /** The length of its MIDI notes. The built-in sound rings on regardless. */
  gateTicks: Ticks;
  /** The General MIDI key of the kit sound it plays. Absent: the sound follows `note`. */
  soundKey?: number;
  /** The built-in kit that its sound comes from. Absent: the project's kit. */
  kit?: KitId;
  /** One of the user's kits that its sound comes from, in place of either. */
  ownKit?: ProjectSounds['ownKit'];
  /** Its hits are notes of a line. They go out as their own pitches on its channel, whatever the map. */
  pitched?: Pitched;
  /** Where it plays live. Files hold it either way. */
  output: (typeof DRUM_OUTPUTS)[number];
  /** The MIDI outputs that it plays on, counted from 1, in order. Absent: the first. */
  devices?: number[];
  /** Its place, from 0, in maps that deal out a pad or a channel to each drum. See `pads.ts`. */
  pad?: number;
  muted: boolean;
  solo: boolean;
  /** Drums of one group cut each other off; 0 is no group. */
  chokeGroup: number;
  mix: DrumMix;
}

export const KIT_IDS = [
  'acoustic',
  'room',
  'power',
  'jazz',
  'brush',
  '808',
  '909',
  'trap',
  'electronic',
] as const;
export type KitId = (typeof KIT_IDS)[number];

/** The most that a hit strays, either way. */
export interface Humanise {
  timingTicks: Ticks;
  velocity: number;
}

/** How some other music is played: its strokes in a bar, each with how late it is and how much louder than its drum's mean. */
export interface BorrowedFeel {
  name: string;
  barTicks: Ticks;
  leans: { drum: FeelDrum; tick: Ticks; lateTicks: Ticks; louder: number }[];
}

/** A drummer's timing and dynamics, laid over the written hits as they play. */
export interface Feel {
  percent: number;
  /** What differs on each pass. At 100 it is as loose as the drummers that the model learnt from. */
  scatterPercent: number;
  style?: FeelStyle;
  /** In place of the drummers' way of playing. */
  borrowed?: BorrowedFeel;
  /** Which model plays it, so that a later one changes no saved beat. */
  model: 1;
}

/** Ids are a letter and a serial number: `d1` is a drum, `p1` a pattern and `s1` a section. */
export type IdPrefix = 'd' | 'p' | 's';

export interface Project extends ProjectSounds, SongAxis {
  name: string;
  /** Quarter notes a minute, in every meter. */
  bpm: number;
  swing: Swing;
  humanise: Humanise;
  /** Present whenever a part has a feel of its own. */
  feel?: Feel;
  seed: number;
  kit: KitId;
  master: MasterMix;
  /** In the grid's order, top to bottom. */
  drums: Drum[];
  /** At least one. */
  patterns: Pattern[];
  /** Empty when there is no song. */
  song: Section[];
  /** The song's first bar is a pickup, and bar 1 follows it. */
  pickup?: boolean;
  /** What plays while Fill is held. Absent: the hits whose condition is Fill. */
  fillPatternId?: string;
  /** Absent until the drummer has written the song. */
  drummer?: Drummer;
  /** The highest serial numbers among things that are gone, so that no id is used twice. */
  retiredIds?: Partial<Record<IdPrefix, number>>;
  /** The notation as the user last typed it, kept for its comments and snippets. The fields above are what plays. */
  text?: string;
  /** Typing that has a mistake, and so does not play yet. It began from `text`. */
  textDraft?: string;
  /** Drums whose rows were taken out of the text, kept so that a row typed back in finds its sample and mix. */
  removedDrums?: Drum[];
}
