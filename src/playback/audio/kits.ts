import { drumFamily, type DrumFamily } from '../../music/model/generalMidi';
import type { SampleLayer } from '../../music/model/sounds';
import type { KitId } from '../../music/model/types';
import table from './kitSounds.json';

/** A kit with a room is acoustic. One without is a drum machine: its strokes are all the same, borrowed ones too. */
const KITS: Record<KitId, { room?: string; sounds: object }> = table.kits;
/** Where each piece of an acoustic kit stands, from the drummer's seat, and its softer strokes. */
const PIECES: Partial<Record<number, { place: number; softer: string[] }>> = table.pieces;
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
/** Where each layer starts, for a sound with one, two or three. */
const LAYER_VELOCITIES = [[1], [1, 64], [1, 56, 92]];

/** A built-in sound. The ids of its samples are paths, relative to the page. */
export interface BuiltInInstrument {
  layers: SampleLayer[];
  /** How far the pitch of a stroke may be from the recording's. */
  strayCents: number;
  /** From -1 (left) to 1. */
  place: number;
}

/** A kit borrows what it lacks from the acoustic one. */
export function builtInInstrument(kit: KitId, key: number): BuiltInInstrument {
  const lender = key in KITS[kit].sounds ? kit : 'acoustic';
  const isAcoustic = KITS[kit].room !== undefined && !METRONOME_KEYS.includes(key);
  const softer = (KITS[lender].room && PIECES[key]?.softer) || [];
  const names = [...softer.map((strength) => `${key}-${strength}`), `${key}`];
  return {
    layers: names.map((name, index) => ({
      fromVelocity: LAYER_VELOCITIES[softer.length]?.[index] ?? 1,
      takes: [[{ id: `kits/${lender}/${name}.flac`, name, startSeconds: 0, endSeconds: Infinity }]],
    })),
    strayCents: isAcoustic ? STRAY_CENTS[drumFamily(key)] : 0,
    place: isAcoustic ? (PIECES[key]?.place ?? 0) : 0,
  };
}

/** The keys that a kit does not borrow. */
export function ownKeysOf(kit: KitId): number[] {
  return Object.keys(KITS[kit].sounds).map(Number).filter(Number.isInteger);
}

/** The files of the sounds that a kit does not borrow. */
export function ownSoundPaths(kit: KitId): string[] {
  return ownKeysOf(kit).flatMap((key) =>
    builtInInstrument(kit, key).layers.flatMap(({ takes }) => takes.flat().map(({ id }) => id)),
  );
}
