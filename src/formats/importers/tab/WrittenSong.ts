import type { Meter } from '../../../music/model/types';
import type { SourceMark } from '../types';
import type { Block } from './blocks';
import type { TabSign } from './signs';

/** Bars of the song as it is written. Both ends are included. */
export interface BarRange {
  first: number;
  last: number;
}

export interface WrittenBar {
  line: number;
  /** The block that it is in, and its place there. A bar of rest has none. */
  place?: { block: Block; index: number };
  /** It stands for these earlier bars, as "Repeat chorus" does. */
  again?: BarRange;
  /** The last meter stated before it. */
  meter?: Meter;
  bpm?: number;
  heading?: string;
  /** The passes of the ending that it lies under. */
  ending?: number[];
  /** A segno or a coda stands at its start, and every other sign at its end. */
  signs?: TabSign[];
}

export interface Repeat extends BarRange {
  line: number;
  /** Plays in all. */
  times: number;
  /** With endings, the bars that send play back, and how many times each does. */
  returns?: Map<number, number>;
  /** It is a heading's, and is left out where the part is played again by name. */
  ofHeading?: boolean;
}

/** A tab's bars in the order written, and the marks that span them. */
export interface WrittenSong {
  bars: WrittenBar[];
  repeats: Repeat[];
  /** A stated order of the whole song, which is played in place of the order written. */
  order?: (BarRange & { name: string; times: number })[];
  /** The names of its parts, in lower case. */
  partNames: Set<string>;
  /** Lines that were followed by a guess, or only in part. */
  guessedLines: Set<number>;
  /** Headings of parts that have no bars, and that point to no other part. */
  emptyLines: Set<number>;
  /** What each line of prose or drawing was taken for. One that is not here was not used. */
  roles: Map<number, SourceMark['role']>;
}
