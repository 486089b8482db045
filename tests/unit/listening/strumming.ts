const CHORDS = [
  [40, 52, 56, 59, 64],
  [45, 52, 57, 61, 64],
  [37, 52, 56, 61, 64],
  [35, 54, 59, 63, 66],
];

export function evenBeats(bpm: number, firstSeconds: number, count: number): number[] {
  return Array.from({ length: count }, (_, beat) => firstSeconds + (60 * beat) / bpm);
}

/** A guitar with no drums: a chord on each beat, a lighter one between, and a new chord and bass note in each bar. */
export function strumming(beats: number[], beatsPerBar: number, sampleRate = 22_050): Float32Array {
  const samples = new Float32Array(Math.ceil(((beats.at(-1) ?? 0) + 1) * sampleRate));
  const plucks = new Map<number, Float32Array>();
  const pluck = (key: number, seconds: number, level: number): void => {
    const turn = (2 * Math.PI * 440 * 2 ** ((key - 69) / 12)) / sampleRate;
    const sound =
      plucks.get(key) ??
      new Float32Array(0.7 * sampleRate).map((_, at) =>
        [1, 2, 3, 5, 8, 13].reduce(
          (sum, harmonic) =>
            sum + (Math.sin(turn * harmonic * at) / harmonic) * Math.exp((-(6 + harmonic) * at) / sampleRate),
          0,
        ),
      );
    plucks.set(key, sound);
    const target = samples.subarray(Math.round(seconds * sampleRate));
    for (let at = 0; at < Math.min(sound.length, target.length); at++)
      target[at] = (target[at] ?? 0) + level * (sound[at] ?? 0);
  };
  beats.forEach((seconds, beat) => {
    const [bass = 0, ...strings] = CHORDS[Math.floor(beat / beatsPerBar) % CHORDS.length] ?? [];
    if (beat % beatsPerBar === 0) pluck(bass, seconds, 0.25);
    for (const key of strings) pluck(key, seconds, 0.08);
    const next = beats[beat + 1];
    if (next && beat % 2 === 1) for (const key of strings.slice(1)) pluck(key, (seconds + next) / 2, 0.04);
  });
  return samples;
}
