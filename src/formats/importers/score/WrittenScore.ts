import type { Hit, Meter, Swing } from '../../../music/model/types';
import type { TimedNote } from '../../arrange/performance';
import type { FormBar } from '../../form/FormBar';

export type WrittenDrum = Pick<TimedNote, 'note' | 'drum'>;

/** A note as it stands on the page. Ticks count from its bar line, and may be fractions. */
export interface WrittenNote extends WrittenDrum {
  tick: number;
  lengthTicks: number;
  velocity: number;
  /** It is a grace note, this many before the note on its tick: 1 for a flam's, 2 and 1 for a drag's. */
  grace?: number;
  /** It is a roll, whose strokes are this far apart, or as close as is usual for a buzz. */
  rollTicks?: number | 'buzz';
  sticking?: Hit['sticking'];
}

export interface WrittenTempo {
  tick: number;
  /** Absent: `factor` times the tempo before it. */
  bpm?: number;
  factor?: number;
  rampTicks?: number;
}

/** What all parts share in one bar. */
export interface WrittenBar extends FormBar {
  meter: Meter;
  /** A pickup is shorter than its meter. */
  lengthTicks: number;
  name?: string;
  tempos: WrittenTempo[];
  /** Holds until another bar has one. */
  swing?: Swing;
}

export interface WrittenPart {
  name: string;
  bars: { notes: WrittenNote[]; simile?: number }[];
}

/** A score as every score reader finds it, with its repeats not yet played out. */
export interface WrittenScore {
  title: string;
  bars: WrittenBar[];
  drumParts: WrittenPart[];
  /** The names of the parts that are not drums. */
  otherParts: string[];
  assumptions: string[];
  warnings: string[];
}
