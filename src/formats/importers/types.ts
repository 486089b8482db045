import type { Range } from '../../music/model/limits';
import type { Sounds } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';

/** What every importer takes. A format with options of its own extends this: see `options.ts`. */
export interface ReadOptions {
  /** Names the project when the source does not. */
  name?: string;
  /** The id of an importer, in place of recognising one. */
  from?: string;
  /** How far hits move towards their steps; 0 keeps the feel. */
  quantisePercent?: number;
}

/** How an option is typed on the command line. */
export type Flag = { name: `--${string}`; help: string } & (
  | { kind: 'switch' }
  | { kind: 'number' | 'numbers'; argument: string; range: Range }
  | { kind: 'word'; argument: string; words?: readonly string[] }
  | { kind: 'step'; argument: string }
);

/** How an option shows on the import card. `one` and `many` show when the reading has choices for them. */
export type Control = { label: string } & (
  { kind: 'one' | 'many' | 'step' | 'quantise' } | { kind: 'text'; placeholder: string }
);

/** The controls of an importer's options, by the options' keys. */
export type OptionControls = { key: string; control: Control }[];

/** Something the user may decide about a reading. One that is only ever offered needs no control. */
export interface ImportOption {
  /** Its field in the importer's options. */
  key: string;
  flag?: Flag;
  control?: Control;
  /** What the command line says when a refusal asks for this choice. */
  hint?: string;
}

/** One value that this source offers for an option. */
export interface Choice {
  /** The option's value; for a control of kind `many`, one item of its list. */
  value: unknown;
  label: string;
  /** It is what this reading used. */
  taken: boolean;
}

/** By option. */
export type Choices = Partial<Record<string, Choice[]>>;

/** Another reading that the user may want: a button on the card, and a sentence that names the flag on the command line. */
export interface Offer {
  /** Such as "Every note is 12 ticks late." */
  reason?: string;
  /** Such as "Remove the offset". */
  label: string;
  options: Record<string, unknown>;
}

/** What some lines of a text were taken for. Lines count from 1, and both ends are included. */
export interface SourceMark {
  firstLine: number;
  lastLine: number;
  role: 'music' | 'repeat' | 'heading' | 'unused';
}

export interface Reading {
  project: Project;
  /** The samples and kits that came with it. */
  sounds?: Sounds;
  /** What came in and what was assumed, a sentence each. */
  summary: string[];
  /** What was left out or is in doubt, a sentence each. */
  warnings: string[];
  choices?: Choices;
  offers?: Offer[];
  marks?: SourceMark[];
}

/** A file, or a pasted text. */
export interface Input {
  /** In lower case with its dot, or empty. */
  extension: string;
  bytes: Uint8Array;
  /** Its first few thousand characters, whatever the bytes are. */
  head: string;
  /** Throws if the bytes are not text. */
  text(): string;
}

/** One format that Stickwork opens. This part is always loaded, so `read` imports whatever does the work. */
export interface Importer {
  /** The name that `--from` takes. */
  id: string;
  label: string;
  /** They decide when no importer knows the contents. */
  extensions: string[];
  options: ImportOption[];
  /** It is typed by people, so it can be mistaken for another, and is tried after the formats that cannot. */
  isNotation?: boolean;
  /** How sure it is that the input is its own, from 0 to 1. */
  recognise(input: Input): number | Promise<number>;
  /** Refuses with a `UserError`, or with a `ChoiceNeeded` when an option would help. */
  read(input: Input, options: ReadOptions): Promise<Reading>;
}

/** A reader of text. It throws a `TextError`, which carries a line and column. */
export interface Notation {
  /** How sure it is that the text is its own, from 0 to 1. Quick, and never throws. */
  recognise(text: string): number;
  read(text: string, options: ReadOptions): Reading;
  /** A short piece that shows the notation off. */
  example: string;
}
