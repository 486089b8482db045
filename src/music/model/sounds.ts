/** The user's own sound, as the file they gave. */
export interface Sample {
  /** Differs whenever `base64` does, so caches need not compare the data. */
  id: string;
  name: string;
  base64: string;
  startSeconds: number;
  endSeconds: number;
}

export interface DrumSounds {
  /** Replaces the kit sound. */
  sample?: Sample;
}

export interface ProjectSounds {
  /** A sampled kit of the user's, which plays in place of the built-in one. The name serves when it is missing. */
  ownKit?: { id: string; name: string };
}
