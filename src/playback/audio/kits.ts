import { drumFamily, type DrumFamily } from '../../music/model/generalMidi';
import type { SampleLayer } from '../../music/model/sounds';
import type { KitId } from '../../music/model/types';
import kitSounds from './kitSounds.json';

/** Their strokes are all the same, as a machine's are, the sounds that they borrow included. */
const DRUM_MACHINES: KitId[] = ['808', 'electronic'];
const METRONOME_KEYS = [33, 34];
/** A low, short sound must stray further than a long, bright one before two strokes differ. */
const STRAY_CENTS: Record<DrumFamily, number> = {
  kick: 40,
  tom: 22,
  snare: 16,
  percussion: 16,
  hat: 8,
  cymbal: 4,
};
/** Where there is a soft recording, the hard one starts here. */
const HARD_VELOCITY = 64;

/** A built-in sound. The ids of its samples are paths, relative to the page. */
export interface BuiltInInstrument {
  layers: SampleLayer[];
  /** How far the pitch of a stroke may be from the recording's. */
  strayCents: number;
}

function pathOf(kit: KitId, name: string): string {
  return `kits/${kit}/${name}.flac`;
}

/** A kit borrows what it lacks from the acoustic one. */
export function builtInInstrument(kit: KitId, key: number): BuiltInInstrument {
  const lender = key in kitSounds[kit] ? kit : 'acoustic';
  const layerOf = (fromVelocity: number, name: string): SampleLayer => ({
    fromVelocity,
    takes: [[{ id: pathOf(lender, name), name, startSeconds: 0, endSeconds: Infinity }]],
  });
  const hasSoft = `${key}-soft` in kitSounds[lender];
  return {
    layers: hasSoft ? [layerOf(1, `${key}-soft`), layerOf(HARD_VELOCITY, `${key}`)] : [layerOf(1, `${key}`)],
    strayCents:
      DRUM_MACHINES.includes(kit) || METRONOME_KEYS.includes(key) ? 0 : STRAY_CENTS[drumFamily(key)],
  };
}

/** The sounds that a kit does not borrow. */
export function ownSoundPaths(kit: KitId): string[] {
  return Object.keys(kitSounds[kit]).map((name) => pathOf(kit, name));
}
