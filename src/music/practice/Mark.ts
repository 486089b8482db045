import type { Ticks } from '../model/types';

export const VERDICTS = ['good', 'early', 'late', 'missed', 'extra'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** How one written hit was played, or a stroke that matched none. */
export interface Mark {
  drumId: string;
  verdict: Verdict;
  /** Below 0 is early. It is 0 for a missed hit and an extra stroke. */
  offMs: number;
  patternId: string;
  /** The written, unswung place of the hit, or where an extra stroke fell. */
  patternTick: Ticks;
  /** From the top of the whole song. Absent when a pattern plays alone. */
  songTick?: Ticks;
  /** From the start of its lane's own pass, which is where the grid draws it. Absent: `patternTick`. */
  laneTick?: Ticks;
  /** In the timeline that was played, so it grows from pass to pass. */
  playedTick?: Ticks;
}
