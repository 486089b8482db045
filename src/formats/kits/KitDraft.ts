import type { KitFile } from './KitFile';

/** A recording that a kit asks for, not yet read. */
export interface Source {
  file: KitFile;
  gainDb: number;
  semitones: number;
  pan: number;
  startFrame?: number;
  endFrame?: number;
  delaySeconds?: number;
  inverted?: boolean;
}

export interface DraftLayer {
  fromVelocity: number;
  fullVelocity?: number;
  takes: Source[][];
}

export interface DraftInstrument {
  name: string;
  /** What the kit declares it to be, in words. */
  type?: string;
  /** The names of one of its files, and of that file's folder, which may be a microphone's. */
  stem?: string;
  folder?: string;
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
  /** The paths of the descriptions of other kits among the same files. */
  others?: string[];
}

export function sourcesOf({ layers }: DraftInstrument): Source[] {
  return layers.flatMap(({ takes }) => takes.flat());
}
