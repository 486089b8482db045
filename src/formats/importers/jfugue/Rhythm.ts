import type { Alternate } from '../../../music/model/types';

/** A layer's characters, and where they stand in the source. */
export interface LayerText {
  characters: string;
  offset: number;
}

export interface Layer extends LayerText {
  alternates: (LayerText & Omit<Alternate, 'hits'>)[];
}

export interface Rhythm {
  layers: Layer[];
  segments: number;
  /** How many times all the segments are played. */
  plays: number;
  bpm?: number;
  warnings: string[];
}
