import type { KitFile } from './KitFile';

/** A recording that a kit asks for, not yet read. */
export interface Source {
  file: KitFile;
  gainDb: number;
  semitones: number;
  pan: number;
  startFrame?: number;
  endFrame?: number;
}

export interface DraftLayer {
  fromVelocity: number;
  fullVelocity?: number;
  takes: Source[][];
}

export interface DraftInstrument {
  name: string;
  /** More words that may say what it is, such as the folder of its samples. */
  hint?: string;
  /** The MIDI key that the kit plays it from. */
  key?: number;
  /** For a hat that the pedal chooses: 0 is closed and 1 is open. */
  openness?: number;
  layers: DraftLayer[];
  groups: number[];
  stoppedBy: number[];
}

/** What a kit's own description says, before any of its sounds is read. */
export interface KitDraft {
  name: string;
  instruments: DraftInstrument[];
  /** Sentences on what could not be used. */
  unused: string[];
  /** Nothing describes its files, so their names and levels must say which are layers and which take turns. */
  loose?: boolean;
}
