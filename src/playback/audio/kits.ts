import { drumFamily, type DrumFamily } from '../../music/model/generalMidi';
import type { SampleLayer } from '../../music/model/sounds';
import type { KitId } from '../../music/model/types';
import table from './kitSounds.json';

const SYNTH_KEYS = [35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51] as const;
const SYNTH_KIT = { sounds: Object.fromEntries(SYNTH_KEYS.map((key) => [key, 'synth'])) };
export type SynthKey = (typeof SYNTH_KEYS)[number];
export type SynthKitId = Exclude<KitId, keyof typeof table.kits>;

/** A kit with a room is acoustic. One without is a drum machine: its strokes are all the same, borrowed ones too. */
const KITS: Record<KitId, { room?: string; sounds: object }> = {
  ...table.kits,
  '909': SYNTH_KIT,
  trap: SYNTH_KIT,
};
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

/** A built-in sound. The ids of its samples are paths, relative to the page, or else `synth KIT KEY TONE`. */
export interface BuiltInInstrument {
  layers: SampleLayer[];
  /** How far the pitch of a stroke may be from the recording's. */
  strayCents: number;
  /** From -1 (left) to 1. */
  place: number;
}

/** A synthesised kit borrows what it lacks from the 808, and any other from the acoustic one. */
function lenderOf(kit: KitId, key: number): KitId {
  if (key in KITS[kit].sounds) return kit;
  return KITS[kit] === SYNTH_KIT ? lenderOf('808', key) : 'acoustic';
}

export function isSynthesised(sampleId: string): boolean {
  return sampleId.startsWith('synth ');
}

export function builtInInstrument(kit: KitId, key: number, tone = 0): BuiltInInstrument {
  const lender = lenderOf(kit, key);
  const idOf = (name: string): string =>
    KITS[lender] === SYNTH_KIT ? `synth ${lender} ${key} ${tone}` : `kits/${lender}/${name}.flac`;
  const isAcoustic = KITS[kit].room !== undefined && !METRONOME_KEYS.includes(key);
  const softer = (KITS[lender].room && PIECES[key]?.softer) || [];
  const names = [...softer.map((strength) => `${key}-${strength}`), `${key}`];
  return {
    layers: names.map((name, index) => ({
      fromVelocity: LAYER_VELOCITIES[softer.length]?.[index] ?? 1,
      takes: [[{ id: idOf(name), name, startSeconds: 0, endSeconds: Infinity }]],
    })),
    strayCents: isAcoustic ? STRAY_CENTS[drumFamily(key)] : 0,
    place: isAcoustic ? (PIECES[key]?.place ?? 0) : 0,
  };
}

/** The keys that a kit does not borrow. */
export function ownKeysOf(kit: KitId): number[] {
  return Object.keys(KITS[kit].sounds).map(Number).filter(Number.isInteger);
}

/** The files to keep for a kit, beside the acoustic ones. A synthesised kit has only those that it borrows. */
export function ownSoundPaths(kit: KitId): string[] {
  const keys =
    KITS[kit] === SYNTH_KIT ? ownKeysOf('808').filter((key) => !(key in SYNTH_KIT.sounds)) : ownKeysOf(kit);
  return keys.flatMap((key) =>
    builtInInstrument(kit, key).layers.flatMap(({ takes }) => takes.flat().map(({ id }) => id)),
  );
}
