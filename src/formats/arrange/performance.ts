import type { Hit, Meter, TempoMark, Ticks } from '../../music/model/types';

export interface TimedNote {
  /** From the start. A tuplet may give a fraction, which is rounded once. */
  tick: number;
  note: number;
  velocity: number;
  /** Only a hint for the drum's gate. */
  durationTicks?: Ticks;
  /** Ornaments that the source spells out. */
  detail?: Pick<Hit, 'flamTicks' | 'ratchet'>;
}

/** Notes in plain time, as every reader finds them. `arrange` turns them into patterns and a song. */
export interface Performance {
  name: string;
  /** In any order. */
  notes: TimedNote[];
  /** With none at the start, 120. */
  tempos: TempoMark[];
  /** Each starts a bar. With none at the start, 4/4. */
  meters: { tick: Ticks; meter: Meter }[];
  markers: { tick: Ticks; name: string }[];
  /** Where the source ends, when it ends in rests. */
  endTick?: Ticks;
  /** Each marker opens a pattern that runs to the next one, in place of bars being compared. */
  markersArePatterns?: boolean;
  /** Names by note, in place of the General MIDI ones. */
  drumNames?: Map<number, string>;
}
