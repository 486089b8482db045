import type { ControlLane, Drum, Hit, Meter, Swing, TempoMark, Ticks } from '../../music/model/types';

/** What a source says of a drum. Notes on one key are different drums if their names, articulations or channels differ. */
export type SourceDrum = Partial<Omit<Drum, 'id' | 'note'>>;

export interface TimedNote {
  /** From the start. A tuplet may give a fraction, which is rounded once. */
  tick: number;
  note: number;
  velocity: number;
  /** Only a hint for the drum's gate. */
  durationTicks?: Ticks;
  drum?: SourceDrum;
  /** What the source spells out. A nudge is added to `tick`, and plays no part in choosing the lane's step. */
  detail?: Partial<Omit<Hit, 'step' | 'velocity'>>;
  /** It is this many even strokes over this long. */
  roll?: { strokes: number; lengthTicks: number };
}

export interface TimedControl {
  tick: number;
  controller: ControlLane['controller'];
  value: number;
  /** With `drum`, the drum that it belongs to, as a note would name it. Pressure needs one. Absent: the whole kit. */
  note?: number;
  drum?: SourceDrum;
}

export interface SourcePattern {
  tick: Ticks;
  name: string;
  spare?: boolean;
}

/** Notes in plain time, as every reader finds them. `arrange` turns them into patterns and a song. */
export interface Performance {
  name: string;
  /** In any order. */
  notes: TimedNote[];
  /** Those on one tick keep their order. */
  controls?: TimedControl[];
  /** With none at the start, 120. */
  tempos: TempoMark[];
  /** Each starts a bar. With none at the start, 4/4. One that is `exact` is never taken for a late restatement. */
  meters: { tick: Ticks; meter: Meter; exact?: boolean }[];
  markers: { tick: Ticks; name: string }[];
  /** Where the source ends, when it ends in rests. */
  endTick?: Ticks;
  /** Each marker opens a pattern that runs to the next one, in place of bars being compared. */
  markersArePatterns?: boolean;
  /** The source's own patterns, each running to the next. Those that are `spare` come last, and are not in the song. */
  patterns?: SourcePattern[];
  /** The first bar is a pickup. */
  pickup?: boolean;
  /** The notes' nudges hold this swing, which becomes the project's. */
  swing?: Swing;
  /** Names by note, in place of the General MIDI ones. */
  drumNames?: Map<number, string>;
}
