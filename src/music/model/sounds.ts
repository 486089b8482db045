import type { ProjectBacking } from './backing';

/** The user's own sound. Its bytes, the file that they gave, are kept apart from the project. */
export interface Sample {
  /** `sampleIdOf` its bytes. */
  id: string;
  name: string;
  startSeconds: number;
  endSeconds: number;
  gainDb?: number;
  semitones?: number;
  pan?: number;
  /** After the stroke, as a far microphone is. */
  delaySeconds?: number;
  /** Its polarity is turned over, as that of a microphone under a drum is. */
  inverted?: boolean;
}

/** What decoding a sound file tells. */
export interface SampleMeasures {
  seconds: number;
  peak: number;
  /** Where the sound begins. MP3 encoders, and many sample packs, leave silence in front. */
  onsetSeconds: number;
}

export const SAMPLE_LIMITS = {
  gainDb: { min: -144, max: 48, fractional: true },
  semitones: { min: -48, max: 48, fractional: true },
  delaySeconds: { min: 0, max: 2, fractional: true },
} as const;

/** What a drum plays from one velocity up to the next layer's. */
export interface SampleLayer {
  fromVelocity: number;
  /** From this velocity up it plays at its full level. Absent: 127. */
  fullVelocity?: number;
  /** Round robins, played in turn. The samples of one take sound together, as several microphones do. */
  takes: Sample[][];
}

export interface DrumSounds {
  /** Replaces the kit sound. */
  sample?: Sample;
  /** Replace the kit sound and `sample`. Softest first. */
  sampleLayers?: SampleLayer[];
}

export interface ProjectSounds extends ProjectBacking {
  /** A sampled kit of the user's, which plays in place of the built-in one. The name serves when it is missing. */
  ownKit?: { id: string; name: string };
}

export interface KitInstrument {
  name: string;
  /** Softest first. */
  layers: SampleLayer[];
  /** Its strokes stop every instrument whose `stoppedBy` holds one of these numbers. */
  groups: number[];
  stoppedBy: number[];
}

/** As a match: the user wants the built-in sound here, and no stand-in from their kit. */
export const BUILT_IN_SOUND = -1;

/** The id of a kit that can be downloaded starts with this. */
export const PACK_KIT_PREFIX = 'pack:';

/** A multi-sampled kit, stored once for all projects. */
export interface SampledKit {
  id: string;
  name: string;
  instruments: KitInstrument[];
  /** For an articulation, the index of the instrument that plays it. */
  matches: Record<string, number>;
  /** Sentences on what its files held that could not be used. */
  unused: string[];
}

/** The bytes of samples, by id. */
export type SampleBytes = Map<string, Uint8Array<ArrayBuffer>>;

/** What travels beside a project, in its file. */
export interface Sounds {
  samples: SampleBytes;
  kits: SampledKit[];
}

/** A drum's own sound, whether it is one sample or many. */
export function sampleLayersOf({ sample, sampleLayers }: DrumSounds): SampleLayer[] | undefined {
  return sampleLayers ?? (sample && [{ fromVelocity: 1, takes: [[sample]] }]);
}

function idsOf(layers: SampleLayer[]): string[] {
  return layers.flatMap(({ takes }) => takes.flat().map(({ id }) => id));
}

/** The parts of a project that can name stored bytes or a stored kit. */
interface SoundUsers extends ProjectSounds {
  drums: (DrumSounds & Pick<ProjectSounds, 'ownKit'>)[];
  removedDrums?: SoundUsers['drums'];
}

// These two are the one list of what a project refers to. Saving, files and the sweep of unused samples go by them.

/** Of the drums' own samples and the backing tracks, each once. */
export function sampleIdsOf({ drums, removedDrums = [], backing = [] }: SoundUsers): string[] {
  const ids = [...drums, ...removedDrums].flatMap(({ sample, sampleLayers = [] }) => [
    ...(sample ? [sample.id] : []),
    ...idsOf(sampleLayers),
  ]);
  return [...new Set([...ids, ...backing.map(({ id }) => id)])];
}

/** Of the project's own kit and those that single drums play from, each once. */
export function kitIdsOf(project: SoundUsers): string[] {
  const users = [project, ...project.drums, ...(project.removedDrums ?? [])];
  return [...new Set(users.flatMap(({ ownKit }) => ownKit?.id ?? []))];
}

export function sampleIdsOfKit({ instruments }: SampledKit): string[] {
  return [...new Set(instruments.flatMap(({ layers }) => idsOf(layers)))];
}
