import type { Hit, Meter, Swing } from '../../../music/model/types';
import type { TimedNote } from '../../arrange/performance';
import type { FormBar } from '../../form/FormBar';

export type WrittenDrum = Pick<TimedNote, 'note' | 'drum'>;

/** A written bar, from 0, and the ticks from its bar line, which may be fractions. */
export interface Place {
  bar: number;
  tick: number;
}

/** A note with its drum and velocity settled. Ticks count from its bar line. */
export interface StruckNote extends WrittenDrum {
  tick: number;
  lengthTicks: number;
  velocity: number;
  /** It is a grace note, this many before the note on its tick: 1 for a flam's, 2 and 1 for a drag's. */
  grace?: number;
  /** It is a roll, whose strokes are this far apart, or as close as is usual for a buzz. */
  rollTicks?: number | 'buzz';
  sticking?: Hit['sticking'];
  /** It is played only on these passes through its bar, from 1. */
  passes?: number[];
}

/** What a ring, a ring with a stroke through it, or a plus sign asks of a hi-hat. */
export type Opening = 'open' | 'half' | 'closed';

/** A note as it stands on the page. */
export interface WrittenNote extends Omit<StruckNote, 'velocity'> {
  voice: number;
  accent?: boolean;
  ghost?: boolean;
  /** The velocity of its own dynamic, in place of the part's. */
  level?: number;
  /** A velocity that outranks every mark. */
  velocity?: number;
  velocityFactor?: number;
  /** A tie leads to it. */
  tied?: boolean;
  opening?: Opening;
  /** It is the first or the second of two equal notes that its roll alternates between. */
  alternates?: 'first' | 'second';
}

export interface Dynamic extends Place {
  /** The velocity from here on. */
  level?: number;
  /** For the notes at this place alone: the f of fp, or the accent of sfz. */
  attack?: number | 'accent';
  /** Absent: it holds in every voice. */
  voice?: number;
}

export interface Hairpin {
  from: Place;
  to: Place;
  grows: boolean;
}

export interface Words extends Place {
  text: string;
}

/** Something in the file that could change what is played, and does not here. */
export interface Unfollowed {
  bar: number;
  /** Such as "fermata". */
  what: string;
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
  /** Each holds until the next. */
  swings: { tick: number; swing: Swing }[];
}

export interface WrittenPart {
  name: string;
  isDrums: boolean;
  bars: { notes: WrittenNote[]; simile?: number }[];
  dynamics: Dynamic[];
  hairpins: Hairpin[];
  words: Words[];
  unfollowed: Unfollowed[];
}

/** A score as every score reader finds it, with its repeats not yet played out. */
export interface WrittenScore {
  title: string;
  bars: WrittenBar[];
  parts: WrittenPart[];
  /** What holds for every part, such as a fermata. */
  unfollowed: Unfollowed[];
  assumptions: string[];
  warnings: string[];
}

export function emptyPart(name: string, isDrums: boolean): WrittenPart {
  return { name, isDrums, bars: [], dynamics: [], hairpins: [], words: [], unfollowed: [] };
}
