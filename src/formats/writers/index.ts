import type { MidiExportOptions } from './midi/exportOptions';
import { MIDI_WRITERS } from './midiWriters';
import { PROJECT_WRITERS, type ProjectWriteOptions } from './projectWriters';
import { SCORE_WRITERS, type ScoreWriteOptions } from './scoreWriters';
import type { Writer } from './types';

/** For a writer that is not known yet. Each reads only its own. */
export type AnyWriteOptions = MidiExportOptions & ProjectWriteOptions & ScoreWriteOptions;

export const WRITERS: Writer<AnyWriteOptions>[] = [...MIDI_WRITERS, ...PROJECT_WRITERS, ...SCORE_WRITERS];
