import type { Meter, Ticks } from './types';

export const SKETCH_DRUMS = ['kick', 'snare'] as const;
export type SketchDrum = (typeof SKETCH_DRUMS)[number];

/** A bar of kick and snare to find grooves by. Each drum has the ticks of its strokes. */
export interface Sketch extends Record<SketchDrum, Ticks[]> {
  meter: Meter;
  /** A sixteenth, or an eighth triplet. */
  stepTicks: Ticks;
  /** The tempo that it was tapped or heard at. */
  bpm?: number;
}
