/** Taken at the end of its bar, once, when the repeats around it are done. */
export interface Jump {
  /** One of some bar's `targets`. Absent: the start, as in D.C. */
  to?: string;
  /** Where to leave the second time through: `fine`, a coda's name, or `end` for nowhere. Absent: the first such sign. */
  until?: string;
  /** Repeats are taken again. As a rule they are not, and the last ending is played. */
  withRepeats?: boolean;
}

/** The signs on one written bar that decide when it is played. */
export interface FormBar {
  /** A new piece or movement begins with it. No repeat or D.C. goes back past it, and a Fine before it leads here. */
  opensSection?: boolean;
  repeatStart?: boolean;
  /** It closes a repeat, which is played this many times in all. */
  repeatTimes?: number;
  /** The repeat that it closes is taken again on the way back from a jump. */
  repeatsAfterJump?: boolean;
  /** The passes, from 1, of the ending that it lies under. Every bar under the bracket has them. */
  ending?: number[];
  /** It holds what the bar this many before it holds: 1 for %, and 2 on each bar of a two-bar sign. */
  simile?: number;
  /** Names by which a jump lands on its start, such as `segno` or `coda`. */
  targets?: string[];
  /** After a jump, play goes from its end to this target. */
  toCoda?: string;
  /** After a jump, play stops at its end. */
  fine?: boolean;
  jump?: Jump;
}

export interface PlayedBar {
  /** Its index among the written bars. */
  bar: number;
  /** The index of the bar whose notes it plays: its own, unless it is a simile. */
  contents: number;
  /** The pass of the innermost repeat around it, from 1. */
  pass: number;
}

/** A sign that could not be followed, or was followed by a guess. */
export interface FormDoubt {
  bar: number;
  /** Such as "a jump has no sign to go to, and was left out". */
  problem: string;
  /** The bar that play was taken to go back to. */
  takenFrom?: number;
}
