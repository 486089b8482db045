/** Backing tracks: what the drums are written along with. The song's 0:00 is theirs. */

import { MAX_NAME_LENGTH } from './limits';
import { LimitError } from './UserError';

export interface BandNote {
  /** From the start of the file, which is the start of the song. */
  tick: number;
  lengthTicks: number;
  key: number;
  velocity: number;
}

/** One instrument of a band's MIDI file. */
export interface BandPart {
  name: string;
  /** General MIDI, counted from 0. */
  program: number;
  /** Its keys are drums, and not pitches. */
  isDrums: boolean;
  /** Sorted by tick. */
  notes: BandNote[];
}

/** Its bytes, the file that the user gave, are kept apart from the project, as a sample's are. */
export interface BackingTrack {
  /** `sampleIdOf` its bytes. */
  id: string;
  name: string;
  /** A recording keeps its seconds whatever the tempo map is. A band's MIDI file keeps its ticks. */
  kind: 'audio' | 'midi';
  seconds: number;
  levelDb: number;
  muted: boolean;
  solo: boolean;
}

export interface ProjectBacking {
  /** Never empty. The bars were found in the first recording. */
  backing?: BackingTrack[];
  /** The seconds at which the user has fixed a bar line, rising. */
  barPins?: number[];
}

export const MAX_BACKING_TRACKS = 8;
export const MAX_BACKING_SECONDS = 30 * 60;
export const MAX_BACKING_MEGABYTES = 300;

export function createBackingTrack(
  track: Pick<BackingTrack, 'id' | 'name' | 'kind' | 'seconds'>,
): BackingTrack {
  return { ...track, name: track.name.slice(0, MAX_NAME_LENGTH), levelDb: 0, muted: false, solo: false };
}

/** The recording that the bars belong to. */
export function leadRecording({ backing }: ProjectBacking): BackingTrack | undefined {
  return backing?.find(({ kind }) => kind === 'audio');
}

export function requireBackingSeconds(seconds: number): void {
  // Encoders pad a file by a moment.
  if (seconds > MAX_BACKING_SECONDS + 1)
    throw new LimitError(`It is longer than ${MAX_BACKING_SECONDS / 60} minutes, which is the limit.`);
}

/** A track's solo silences the other tracks. A drum's does not, so that one drum can be heard against the song. */
export function isBackingHeard({ backing = [] }: ProjectBacking, { muted, solo }: BackingTrack): boolean {
  return solo || (!muted && !backing.some((other) => other.solo));
}
