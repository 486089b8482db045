import type { NoteMap } from '../../music/maps/DrumMap';
import { LIMITS } from '../../music/model/limits';
import type { Fraction } from '../../music/model/types';
import type { ImportOption, ReadOptions } from './types';

export const DIFFICULTIES = ['expert', 'hard', 'medium', 'easy'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

export interface ChartReadOptions extends ReadOptions {
  /** Of a game chart. Default: the hardest. */
  difficulty?: Difficulty;
}

/** A MIDI file may be a game chart. */
export interface MidiReadOptions extends ChartReadOptions {
  /** MIDI channels to take, from 1. */
  channels?: number[];
  /** MIDI tracks to take, from 1. */
  tracks?: number[];
  /** Exactly these channels of these tracks, in place of the two lists above. */
  parts?: { track: number; channel: number }[];
  /** The id of the map that the file's keys follow. Absent: it is guessed. */
  sourceMap?: string;
  /** The user's maps, which `sourceMap` or the file itself may name. */
  ownMaps?: NoteMap[];
  /** The folder that holds the file, whose name may give its map away. */
  folder?: string;
  /** Opens a damaged file as far as it can be read. */
  salvage?: boolean;
  /** Moves the notes back, if all are early or late by the same amount. */
  removeOffset?: boolean;
}

export interface ScoreReadOptions extends ReadOptions {
  /** The drum parts of a score to take, from 1. */
  scoreParts?: number[];
}

export interface JFugueReadOptions extends ReadOptions {
  /** A JFugue kit, such as "O=36, S=snare". */
  kit?: string;
}

export interface RhythmrubyReadOptions extends ReadOptions {
  /** The step of a rhythmruby string, in quarter notes. */
  stepSize?: Fraction;
}

/** What the user knows of a recording's bars. The rest is found. */
export interface RecordingReadOptions extends ReadOptions {
  /** Roughly, or exactly. */
  bpm?: number;
  firstBarSeconds?: number;
  beatsPerBar?: number;
}

/** For a source whose format is not known yet. Each importer reads only its own. */
export type AnyReadOptions = MidiReadOptions &
  RecordingReadOptions &
  ScoreReadOptions &
  JFugueReadOptions &
  RhythmrubyReadOptions;

/** Any reading can be quantised. The card shows it for the importers that list it. */
export const QUANTISE: ImportOption = {
  key: 'quantisePercent',
  flag: {
    name: '--quantise',
    kind: 'number',
    argument: 'percent',
    range: LIMITS.chancePercent,
    help: 'pull hits towards their steps',
  },
  control: { kind: 'quantise', label: 'Quantise' },
};

export const DIFFICULTY: ImportOption = {
  key: 'difficulty',
  flag: {
    name: '--difficulty',
    kind: 'word',
    argument: 'level',
    words: DIFFICULTIES,
    help: 'of a game chart (default: the hardest)',
  },
  control: { kind: 'one', label: 'Difficulty' },
};

export const JFUGUE_KIT: ImportOption = {
  key: 'kit',
  flag: { name: '--kit', kind: 'word', argument: 'entries', help: 'a JFugue kit, such as "O=36, S=snare"' },
  control: { kind: 'text', label: 'Custom kit', placeholder: 'O=36, S=snare' },
};

export const STEP_SIZE: ImportOption = {
  key: 'stepSize',
  flag: {
    name: '--step',
    kind: 'step',
    argument: 'fraction',
    help: 'a rhythmruby step, in quarter notes (default: 1/4)',
  },
  control: { kind: 'step', label: 'Step' },
};

export const SCORE_PARTS: ImportOption = {
  key: 'scoreParts',
  flag: {
    name: '--part',
    kind: 'numbers',
    argument: 'n',
    range: { min: 1, max: 999 },
    help: 'the drum parts of a score to take, such as 1 or 1,3 (default: all)',
  },
  control: { kind: 'many', label: 'Parts' },
  hint: 'Choose with --part N.',
};
