import type { Fraction, Project } from '../../music/model/types';

export const DIFFICULTIES = ['expert', 'hard', 'medium', 'easy'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

export interface ReadOptions {
  /** Names the project when the source does not. */
  name?: string;
  /** The id of a format, in place of recognising one. */
  from?: string;
  /** MIDI channels to take, from 1. */
  channels?: number[];
  /** MIDI tracks to take, from 1. */
  tracks?: number[];
  /** Exactly these channels of these tracks, in place of the two lists above. */
  parts?: Pick<SourcePart, 'track' | 'channel'>[];
  difficulty?: Difficulty;
  /** How far hits move towards their steps; 0 keeps the feel. */
  quantisePercent?: number;
  /** A JFugue kit, such as "O=36, S=snare". */
  kit?: string;
  /** The step of a rhythmruby string. */
  stepSize?: Fraction;
}

/** The notes of one MIDI channel in one track. */
export interface SourcePart {
  track: number;
  trackName: string;
  channel: number;
  noteCount: number;
  taken: boolean;
}

export interface Reading {
  project: Project;
  /** What came in and what was assumed, a sentence each. */
  summary: string[];
  /** What was left out or is in doubt, a sentence each. */
  warnings: string[];
  /** The choices that the source offers for another reading. */
  parts?: SourcePart[];
  difficulties?: Difficulty[];
}

/** A reader of text. It throws a `TextError`, which carries a line and column. */
export interface Notation {
  /** How sure it is that the text is its own, from 0 to 1. Quick, and never throws. */
  recognise(text: string): number;
  read(text: string, options: ReadOptions): Reading;
  /** A short piece that shows the notation off. */
  example: string;
}
