import type { Range } from '../../../music/model/limits';
import type { MidiReset } from '../../../music/model/midiResets';
import type { DrumMap } from '../../../music/maps/DrumMap';
import type { Scope } from '../../../music/time/timeline';

export const PPQ_RANGE: Range = { min: 24, max: 32_767 };
export const COUNT_IN_RANGE: Range = { min: 0, max: 16 };
export const PROGRAM_RANGE: Range = { min: 1, max: 128 };

export interface MidiExportOptions {
  /** Default: the song if there is one, else one pass of the first pattern. */
  scope?: Scope;
  /** Default: 1. Format 0 has a single track for everything. */
  format?: 0 | 1;
  trackPerDrum?: boolean;
  ppq?: number;
  copyright?: string;
  reset?: MidiReset;
  /** The kit's program, 1 to 128. */
  program?: number;
  /** A map, or the id of a built-in one. Default: each drum's own key. */
  noteMap?: DrumMap | string;
  fill?: boolean;
  /** Bars of clicks before the music. */
  countInBars?: number;
  /** A click goes on through the music. */
  click?: boolean;
  /** Passes of each pattern in a zip. Default: 1. */
  zipPasses?: number | 'cycle';
}
