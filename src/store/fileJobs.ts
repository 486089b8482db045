// Files that are being opened or converted. A job may open another project, so it outlives the open one.
import { create } from 'zustand';
import type { AnyReadOptions } from '../formats/importers/options';
import type { FormatReading } from '../formats/importers/read';
import type { Choices, Offer, OptionControls } from '../formats/importers/types';
import type { PackSource } from '../formats/packs/packSource';

/** The import in hand, kept so that it can be read again with other choices. */
export interface ImportState {
  source?: { name: string } & ({ bytes: Uint8Array } | { text: string });
  options: AnyReadOptions;
  busy: boolean;
  reading?: FormatReading;
  refusal?: string;
  /** The importer of the latest attempt, and what that attempt offers, whether it was refused or not. */
  format?: string;
  controls?: OptionControls;
  choices?: Choices;
  offers?: Offer[];
  /** The refusal only asks for a choice. */
  asking?: boolean;
  /** The project that was open before, and the one that the import made. */
  earlierId?: string;
  madeId?: string;
}

export const useImport = create<ImportState>(() => ({ options: {}, busy: false }));

export interface KitOpening {
  /** Such as "Reading GMRockKit". */
  doing: string;
  /** From 0 to 1. Undefined where it cannot be known. */
  share?: number;
  controller: AbortController;
}

export const useKitOpening = create<{ opening?: KitOpening }>(() => ({}));

/** A folder of MIDI files on its way from one map to another. */
interface PackState {
  shown: boolean;
  name: string;
  files: { file: File; path: string }[];
  /** What the files show of their map, once all have been looked at. */
  guess?: PackSource;
  /** The paths of the files that the guess is for. The others name their own map. */
  guessedFor?: Set<string>;
  /** The id of the map that the user says it was made for. */
  chosenSource?: string;
  /** Set while it is being converted. */
  done?: number;
  /** What the last conversion did, and what to check. */
  summary?: string[];
  remarks?: string[];
}

export const usePack = create<PackState>(() => ({ shown: false, name: '', files: [] }));

export type KeptKind = 'midi' | 'project';

/** How a file on disk that follows the open project stands. */
export interface KeptFileState {
  name: string;
  /** Such as "the whole song". */
  holds: string;
  /** What the file lacks, a sentence each. */
  warnings: string[];
  /** Why it is out of date, and the name of the button that mends that. */
  trouble?: { message: string; remedy: string };
}

export const useKeptFiles = create<Partial<Record<KeptKind, KeptFileState>>>(() => ({}));

/** Only browsers that are built on Chromium can write to a file that the user has chosen. */
export function canKeepFiles(): boolean {
  return 'showSaveFilePicker' in globalThis;
}
