// Makes a softer stroke out of a hard one, where only the hard one was recorded.
import { bandsOf, noiseOf, resample, SAMPLE_RATE, signalOf } from './signal.js';

const CROSSOVERS_HZ = [350, 1200, 3500, 8000];
/** From this band up, the sound is wires, stick and sizzle: noise that no two strokes share. */
const FIRST_NOISY_BAND = 2;
const ALL_PASSES = 2;
const ALL_PASS_GAIN = 0.55;
const BEND_SECONDS = 0.08;
const ATTACK_SECONDS = 0.012;

/**
 * What changes in the softest stroke. A head that is hit hard stretches and starts sharp, so a soft one starts `cents`
 * flatter. For each band, `gainsDb` is its level and `attacksDb` a further cut of its first milliseconds, as the stick
 * stays longer on the head. `dampDb` is how much faster it dies, each second.
 */
const SOFTEST = {
  kick: { cents: 170, gainsDb: [0, -6, -12, -17, -22], attacksDb: [-2, -4, -6, -6, -6], dampDb: 12 },
  // The wires still answer a ghost note, so it loses its crack and body, and keeps its buzz.
  snare: { cents: 130, gainsDb: [0, -1, -5, -4, -9], attacksDb: [-3, -5, -8, -7, -6], dampDb: 30 },
  tom: { cents: 150, gainsDb: [0, -6, -11, -15, -20], attacksDb: [-1, -3, -5, -5, -5], dampDb: 4 },
  // The tip, and not the shoulder: less clank, and a shorter tick.
  hat: { cents: 15, gainsDb: [-9, -8, -4, 0, -4], attacksDb: [0, 0, 0, 0, 0], dampDb: 45 },
  // A cymbal spills into its highest modes only when it is hit hard.
  cymbal: { cents: 0, gainsDb: [0, 0, -3, -8, -14], attacksDb: [0, 0, 2, 4, 5], dampDb: 2 },
};

/** Keeps a band's spectrum and envelope, and gives it another waveform, through all-pass filters a millisecond long. */
function scattered(band, seed) {
  return [...noiseOf(ALL_PASSES, seed)].reduce((input, chance) => {
    const delay = Math.round(22 + 15 * chance);
    const output = new Float32Array(input.length);
    for (let frame = 0; frame < input.length; frame++) {
      const earlier = frame < delay ? 0 : input[frame - delay] + ALL_PASS_GAIN * output[frame - delay];
      output[frame] = earlier - ALL_PASS_GAIN * input[frame];
    }
    return output;
  }, band);
}

/** `softness` runs from 0, the stroke as it is, to 1. */
export function soften(samples, family, softness, seed) {
  const { cents, gainsDb, attacksDb, dampDb } = SOFTEST[family];
  const bent = resample(
    samples,
    (seconds) => 2 ** ((-softness * cents * (0.2 + 0.8 * Math.exp(-seconds / BEND_SECONDS))) / 1200),
  );
  const bands = bandsOf(bent, CROSSOVERS_HZ).map((band, index) => {
    const shaped = new Float32Array(band.length);
    const perDb = (softness * Math.LN10) / 20;
    const fall = Math.exp((-perDb * dampDb) / SAMPLE_RATE);
    for (
      let frame = 0, level = Math.exp(perDb * gainsDb[index]);
      frame < band.length;
      frame++, level *= fall
    ) {
      const age = frame / SAMPLE_RATE / ATTACK_SECONDS;
      shaped[frame] =
        band[frame] * level * (age < 8 ? Math.exp(perDb * attacksDb[index] * Math.exp(-age)) : 1);
    }
    return shaped;
  });
  const sumOf = (some) => signalOf(bent.length, (frame) => some.reduce((sum, band) => sum + band[frame], 0));
  return sumOf([...bands.slice(0, FIRST_NOISY_BAND), scattered(sumOf(bands.slice(FIRST_NOISY_BAND)), seed)]);
}
