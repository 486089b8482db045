// The 909-style and trap kits. This is loaded only when one of their sounds is wanted.
import { dbToGain } from '../gains';
import type { SynthKey, SynthKitId } from '../kits';
import { clap, metal, rim, shell, snare, type SynthVoice } from './voices';

const LOUDNESS_SECONDS = 0.1;
const HIGHEST_PEAK_DB = -7;
/** Clipping one side first leaves an offset, which is taken out below this. */
const OFFSET_HZ = 8;

/** A voice, and its RMS over the first tenth of a second in dBFS, which matches it to the sampled kits. */
type Patch = [voice: SynthVoice, levelDb: number];

const hertzOf = (note: number): number => 440 * 2 ** ((note - 69) / 12);

const tom909 = (note: number): Patch => [
  shell({
    hertz: hertzOf(note),
    sweep: 1.55,
    sweepSeconds: 0.05,
    fallSeconds: 0.11,
    click: 0.9,
    saturation: 1,
  }),
  -20,
];
const trapTom = (note: number): Patch => [
  shell({
    hertz: hertzOf(note),
    sweep: 2,
    sweepSeconds: 0.008,
    fallSeconds: 0.16,
    click: 0.15,
    saturation: 1.4,
  }),
  -20,
];

const KITS: Record<SynthKitId, Record<SynthKey, Patch>> = {
  '909': {
    35: [
      shell({
        hertz: hertzOf(31),
        sweep: 4,
        sweepSeconds: 0.026,
        holdSeconds: 0.06,
        fallSeconds: 0.17,
        click: 0.6,
        saturation: 2,
      }),
      -15,
    ],
    36: [
      shell({
        hertz: hertzOf(33),
        sweep: 5,
        sweepSeconds: 0.016,
        holdSeconds: 0.03,
        fallSeconds: 0.07,
        click: 0.9,
        saturation: 1.5,
      }),
      -15,
    ],
    37: [rim([220, 500, 1000, 1730], 0.009), -28],
    38: [snare({ hertz: 185, bodySeconds: 0.04, wires: 1.1, wiresSeconds: 0.06, wiresHz: 700 }), -20],
    39: [clap({ hertz: 1150, gapSeconds: 0.0095, tailSeconds: 0.085 }), -23],
    40: [snare({ hertz: 228, bodySeconds: 0.028, wires: 1.5, wiresSeconds: 0.04, wiresHz: 1300 }), -20],
    41: tom909(40),
    42: [metal({ hertz: 317, lowestHz: 5600, wash: 0.45, fallSeconds: 0.028, stick: 0.3 }), -29],
    43: tom909(43),
    44: [metal({ hertz: 317, lowestHz: 4200, wash: 0.45, fallSeconds: 0.016, stick: 0 }), -33],
    45: tom909(45),
    46: [metal({ hertz: 317, lowestHz: 5200, wash: 0.4, fallSeconds: 0.17, stick: 0.2 }), -27],
    47: tom909(48),
    48: tom909(50),
    49: [metal({ hertz: 243, lowestHz: 2700, wash: 0.55, fallSeconds: 0.5, stick: 0.3 }), -25],
    50: tom909(53),
    51: [metal({ hertz: 409, lowestHz: 3600, wash: 0.12, fallSeconds: 0.45, stick: 1.2 }), -29],
  },
  trap: {
    // The long 808, on C2.
    35: [
      shell({
        hertz: hertzOf(36),
        sweep: 2.6,
        sweepSeconds: 0.011,
        holdSeconds: 0.35,
        fallSeconds: 0.62,
        click: 0.1,
        saturation: 1.7,
      }),
      -15,
    ],
    36: [
      shell({
        hertz: hertzOf(31),
        sweep: 7,
        sweepSeconds: 0.009,
        holdSeconds: 0.035,
        fallSeconds: 0.035,
        click: 0.5,
        saturation: 2.6,
      }),
      -15,
    ],
    37: [rim([470, 1660, 2490], 0.007), -28],
    38: [snare({ hertz: 262, bodySeconds: 0.022, wires: 1.7, wiresSeconds: 0.045, wiresHz: 1900 }), -20],
    39: [clap({ hertz: 1600, gapSeconds: 0.007, tailSeconds: 0.055 }), -23],
    40: [snare({ hertz: 392, bodySeconds: 0.03, wires: 0.9, wiresSeconds: 0.028, wiresHz: 2800 }), -21],
    41: trapTom(41),
    42: [metal({ hertz: 205, lowestHz: 7800, wash: 0.25, fallSeconds: 0.014, stick: 0 }), -30],
    43: trapTom(43),
    44: [metal({ hertz: 205, lowestHz: 6200, wash: 0.6, fallSeconds: 0.009, stick: 0 }), -34],
    45: trapTom(46),
    46: [metal({ hertz: 205, lowestHz: 7200, wash: 0.2, fallSeconds: 0.11, stick: 0 }), -28],
    47: trapTom(48),
    48: trapTom(51),
    49: [metal({ hertz: 281, lowestHz: 3800, wash: 0.7, fallSeconds: 0.62, stick: 0 }), -26],
    50: trapTom(53),
    51: [metal({ hertz: 523, lowestHz: 5200, wash: 0.08, fallSeconds: 0.3, stick: 1.6 }), -29],
  },
};

/** One stroke in mono, for an id that `builtInInstrument` gave. */
export function synthesise(sampleId: string, sampleRate: number): Float32Array<ArrayBuffer> {
  const [, kit, key, tone] = sampleId.split(' ');
  const [voice, levelDb] = KITS[kit as SynthKitId][Number(key) as SynthKey];
  const signal = voice.signalFor({ sampleRate, tone: Number(tone) });
  const samples = new Float32Array(Math.round(voice.lengthSeconds * sampleRate));
  const loudnessFrames = LOUDNESS_SECONDS * sampleRate;
  let offset = 0;
  let power = 0;
  let peak = 0;
  for (let frame = 0; frame < samples.length; frame++) {
    const raw = signal(frame / sampleRate);
    offset += ((raw - offset) * 2 * Math.PI * OFFSET_HZ) / sampleRate;
    const sample = (raw - offset) * Math.min(1, 8 * (1 - frame / samples.length));
    samples[frame] = sample;
    peak = Math.max(peak, Math.abs(sample));
    if (frame < loudnessFrames) power += sample ** 2 / loudnessFrames;
  }
  const gain = Math.min(dbToGain(levelDb) / Math.sqrt(power), dbToGain(HIGHEST_PEAK_DB) / peak);
  return samples.map((sample) => sample * gain);
}
