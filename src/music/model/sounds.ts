/** The user's own sound. Its bytes, the file that they gave, are kept apart from the project. */
export interface Sample {
  /** `sampleIdOf` its bytes. */
  id: string;
  name: string;
  /** Unused by storage, and on its way out. */
  base64: string;
  startSeconds: number;
  endSeconds: number;
}

/** What a drum plays from one velocity up to the next layer's. */
export interface SampleLayer {
  fromVelocity: number;
  /** Round robins, played in turn. At least one. */
  takes: Sample[];
}

export interface DrumSounds {
  /** Replaces the kit sound. */
  sample?: Sample;
  /** Replace the kit sound and `sample`. Softest first. */
  sampleLayers?: SampleLayer[];
}

export interface ProjectSounds {
  /** A sampled kit of the user's, which plays in place of the built-in one. The name serves when it is missing. */
  ownKit?: { id: string; name: string };
}

export interface KitInstrument {
  name: string;
  /** Which of our drums it plays for. Absent: none. */
  articulation?: string;
  layers: SampleLayer[];
  levelDb: number;
  pan: number;
  /** 0 is no group. */
  chokeGroup: number;
}

/** A multi-sampled kit, stored once for all projects. */
export interface SampledKit {
  id: string;
  name: string;
  instruments: KitInstrument[];
}

/** The bytes of samples, by id. */
export type SampleBytes = Map<string, Uint8Array<ArrayBuffer>>;

/** What travels beside a project, in its file. */
export interface Sounds {
  samples: SampleBytes;
  kits: SampledKit[];
}

function idsOf(layers: SampleLayer[]): string[] {
  return layers.flatMap(({ takes }) => takes.map(({ id }) => id));
}

/** Of the drums' own samples, each once. */
export function sampleIdsOf({ drums }: { drums: DrumSounds[] }): string[] {
  const ids = drums.flatMap(({ sample, sampleLayers = [] }) => [
    ...(sample ? [sample.id] : []),
    ...idsOf(sampleLayers),
  ]);
  return [...new Set(ids)];
}

export function sampleIdsOfKit({ instruments }: SampledKit): string[] {
  return [...new Set(instruments.flatMap(({ layers }) => idsOf(layers)))];
}
