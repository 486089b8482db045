/** Written music: what the page draws, and what MusicXML and a drum tab are made from. Ticks here need not be whole. */
import type { Drum, Hit, Meter, Swing, TempoMark, Ticks } from '../model/types';

export type HeadShape =
  'oval' | 'slashed' | 'cross' | 'circledCross' | 'diamond' | 'triangle' | 'square' | 'downTriangle';

/** How a drum stands on the staff. */
export interface Look {
  /** Lines and spaces above the bottom line, which is E4 on a treble staff. */
  height: number;
  shape: HeadShape;
  /** What the legend calls it. */
  name: string;
  isFoot: boolean;
}

export interface Head {
  drum: Drum;
  look: Look;
  velocity: number;
  mark?: 'accent' | 'ghost';
  /** Of a hi-hat. */
  ring?: 'open' | 'half';
  choked?: boolean;
  /** One is a flam, and two are a drag. */
  graces: number;
  sticking?: Hit['sticking'];
  /** The hit in the grid. A section's opening crash has none. */
  source?: { patternId: string; alternate: number | undefined; step: number };
}

/** A head at its place, before it has a length. */
export interface Strike extends Head {
  tick: Ticks;
  /** It is one of the even strokes of a ratchet, which all share this object. */
  roll?: { count: number; ticks: Ticks };
}

/** Heads on one stem. With none, it is a rest. */
export interface Chord {
  /** From the start of its bar. */
  tick: Ticks;
  /** 4 is a quarter, and 16 a sixteenth. */
  value: number;
  dotted: boolean;
  /** From the lowest up. */
  heads: Head[];
  /** Of a roll. Each doubles the strokes. */
  slashes: number;
  tuplet?: Tuplet;
}

/** Its chords share this object. */
export interface Tuplet {
  count: number;
  inTimeOf: number;
  /** The note value that those two numbers count. */
  value: number;
}

export interface Voice {
  stems: 'up' | 'down';
  /** They fill the bar. */
  chords: Chord[];
  /** Runs of `chords` that share a beam, with any rests under it. */
  beams: Chord[][];
}

export interface Bar {
  /** As the song counts it. */
  number: number;
  startTick: Ticks;
  /** Of a pickup, the meter of the bar that follows. */
  meter: Meter;
  lengthTicks: Ticks;
  isPickup: boolean;
  /** Where each group that is beamed together begins. */
  beats: Ticks[];
  /** The section that begins here, or empty. */
  name: string;
  /** Only changes. The first bar always has one. */
  tempos: TempoMark[];
  /** A change of tempo in it is too small to be shown, among the many of a played performance. */
  hidesTempo: boolean;
  /** Some of its notes are swung and some straight. All are written as swung. */
  isPartlySwung: boolean;
  /** Only a change. 50 percent is straight. */
  swing?: Swing;
  /** None in a silent bar. */
  voices: Voice[];
  /** Its rhythm is too fine to write, so some notes have moved to the nearest sixty-fourth. */
  isRounded: boolean;
}

export interface WrittenBar extends Bar {
  /** The bars of the music that it stands for: more than one inside a repeat, or as a long rest. */
  plays: Bar[];
  showsMeter: boolean;
  /** It equals the bar before, so it may be shown as a bar-repeat sign. */
  isSimile: boolean;
  /** It is this many silent bars. */
  restBars?: number;
  opensRepeat?: boolean;
  /** It closes a repeat that plays this many times in all. */
  repeatTimes?: number;
  ending?: Ending;
}

/** A bar's place under a first or second ending's bracket. */
export interface Ending {
  /** The times through the repeat on which it plays, from 1. */
  firstPass: number;
  lastPass: number;
  opens: boolean;
  closes: boolean;
}

export interface Score {
  title: string;
  bars: WrittenBar[];
  /** The same music with every repeat played out. */
  playedBars: Bar[];
  /** By the id of each drum that it uses. */
  looks: Map<string, Look>;
  /** How many notes are written more than a little way from where they sound, since their nudges are not written. */
  movedNotes: number;
  /** From the top of the staff down. */
  legend: (Look & Pick<Head, 'ring'>)[];
}
