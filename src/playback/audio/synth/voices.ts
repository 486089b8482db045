// The circuits of our drum machines. They are plain arithmetic, and not Tone's synths, whose noise is random and whose
// offline rendering swaps the global context: a voice must come out the same in every render.

/** Gives the next sample each time it is called, with the time since the stroke. */
type Signal = (seconds: number) => number;

export interface Panel {
  sampleRate: number;
  /** From -1 (dark and round) to 1 (bright and hard). */
  tone: number;
}

export interface SynthVoice {
  lengthSeconds: number;
  signalFor(panel: Panel): Signal;
}

const TURN = 2 * Math.PI;
/** After this many time constants a fall is 60 dB down. */
const FALL_SPANS = 7;
/** The six square waves of an analogue cymbal, as multiples of the lowest. None is a harmonic of another. */
const METAL_RATIOS = [1, 1.483, 1.8, 2.546, 2.63, 3.897];

const fall = (seconds: number, timeConstant: number): number => Math.exp(-seconds / timeConstant);

/** Seeded white noise. */
function noise(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

/** A state-variable filter. */
function filter(
  type: 'low' | 'band' | 'high',
  hertz: number,
  sampleRate: number,
  q = Math.SQRT1_2,
): (input: number) => number {
  const g = Math.tan(Math.PI * Math.min(0.45, hertz / sampleRate));
  let first = 0;
  let second = 0;
  return (input) => {
    const high = (input - (1 / q + g) * first - second) / (1 + g * (g + 1 / q));
    const band = g * high + first;
    const low = g * band + second;
    first = g * high + band;
    second = g * band + low;
    return type === 'low' ? low : type === 'high' ? high : band / q;
  };
}

/** A sine that starts `sweep` times too high and settles on `hertz`. */
function sweptSine(seconds: number, hertz: number, sweep: number, sweepSeconds: number): number {
  return Math.sin(TURN * hertz * (seconds + (sweep - 1) * sweepSeconds * (1 - fall(seconds, sweepSeconds))));
}

interface Shell {
  hertz: number;
  sweep: number;
  sweepSeconds: number;
  /** It stays at full level this long before it falls. */
  holdSeconds?: number;
  fallSeconds: number;
  /** The level of the beater's click. */
  click: number;
  /** How hard the sine is clipped, which gives small speakers something to play. */
  saturation: number;
}

/** A kick, a tom or a bass. Tone deepens the sweep, and adds click and overtones. */
export function shell(recipe: Shell): SynthVoice {
  const { hertz, sweep, sweepSeconds, holdSeconds = 0, fallSeconds, click, saturation } = recipe;
  return {
    lengthSeconds: holdSeconds + FALL_SPANS * fallSeconds,
    signalFor({ sampleRate, tone }) {
      const hiss = noise(hertz);
      const beater = filter('band', 2800 * 1.5 ** tone, sampleRate);
      const push = saturation * 2.2 ** tone;
      return (seconds) => {
        const level = fall(Math.max(0, seconds - holdSeconds), fallSeconds);
        const body = level * sweptSine(seconds, hertz, 1 + (sweep - 1) * 1.5 ** tone, sweepSeconds);
        // The squared term clips one side first, which adds the octave.
        const clipped = Math.tanh(push * body * (1 + 0.12 * body)) / Math.tanh(push);
        return clipped + click * 2.5 ** tone * beater(hiss()) * fall(seconds, 0.004);
      };
    },
  };
}

interface Snare {
  hertz: number;
  bodySeconds: number;
  wires: number;
  wiresSeconds: number;
  wiresHz: number;
}

/** Two modes of a head, and noise for the wires. Tone brings the wires up and opens their filter. */
export function snare({ hertz, bodySeconds, wires, wiresSeconds, wiresHz }: Snare): SynthVoice {
  return {
    lengthSeconds: FALL_SPANS * Math.max(bodySeconds, wiresSeconds),
    signalFor({ sampleRate, tone }) {
      const hiss = noise(hertz);
      const high = filter('high', wiresHz, sampleRate);
      const low = filter('low', 8500 * 1.9 ** tone, sampleRate);
      return (seconds) => {
        const body =
          sweptSine(seconds, hertz, 1.7, 0.007) * fall(seconds, bodySeconds) +
          0.55 * sweptSine(seconds, 1.78 * hertz, 1.7, 0.007) * fall(seconds, 0.6 * bodySeconds);
        const rattle = low(high(hiss())) * fall(Math.max(0, seconds - 0.018), wiresSeconds);
        return Math.tanh(body + wires * 1.8 ** tone * rattle);
      };
    },
  };
}

/** Hands that land a little apart, and the room after them. Tone moves the band. */
export function clap(recipe: { hertz: number; gapSeconds: number; tailSeconds: number }): SynthVoice {
  const { hertz, gapSeconds, tailSeconds } = recipe;
  const lastSeconds = 3 * gapSeconds;
  return {
    lengthSeconds: lastSeconds + FALL_SPANS * tailSeconds,
    signalFor({ sampleRate, tone }) {
      const hiss = noise(hertz);
      const band = filter('band', hertz * 1.6 ** tone, sampleRate, 1.3);
      const high = filter('high', 500, sampleRate);
      return (seconds) => {
        const since = seconds - lastSeconds;
        const level =
          since < 0
            ? fall(seconds % gapSeconds, 0.0035)
            : 0.6 * fall(since, 0.012) + 0.4 * fall(since, tailSeconds);
        return Math.tanh(4 * high(band(hiss())) * level);
      };
    },
  };
}

/** A few short, clipped resonances. Tone favours the higher ones. */
export function rim(modesHz: number[], fallSeconds: number): SynthVoice {
  return {
    lengthSeconds: FALL_SPANS * fallSeconds,
    signalFor:
      ({ tone }) =>
      (seconds) =>
        Math.tanh(
          modesHz.reduce(
            (sum, hertz, mode) => sum + 2 ** (tone * (mode - 1)) * Math.sin(TURN * hertz * seconds),
            0,
          ) * fall(seconds, fallSeconds),
        ),
  };
}

interface Metal {
  /** Of the lowest square wave. */
  hertz: number;
  /** Nothing under this is let through. */
  lowestHz: number;
  /** The share of plain noise, from 0 to 1. */
  wash: number;
  fallSeconds: number;
  /** The level of the stick, over that of the ring. */
  stick: number;
}

/** A hat or a cymbal: two banks of square waves, filtered down to their clashing overtones. Tone moves both filters. */
export function metal({ hertz, lowestHz, wash, fallSeconds, stick }: Metal): SynthVoice {
  return {
    lengthSeconds: FALL_SPANS * fallSeconds,
    signalFor({ sampleRate, tone }) {
      const hiss = noise(hertz);
      const highs = [0, 1].map(() => filter('high', lowestHz * 1.4 ** tone, sampleRate));
      const low = filter('low', 13_000 * 1.5 ** tone, sampleRate);
      const dull = filter('low', 1.6 * lowestHz, sampleRate);
      const bank = (cycles: number): number =>
        METAL_RATIOS.reduce((sum, ratio) => sum + ((cycles * ratio + ratio) % 1 < 0.5 ? 1 : -1), 0) / 3;
      return (seconds) => {
        const clang = bank(hertz * seconds) + bank(2.37 * hertz * seconds);
        const bright = low(highs.reduce((input, high) => high(input), (1 - wash) * clang + wash * hiss()));
        // The top dies first.
        const top = fall(seconds, 2 * fallSeconds);
        const ring = top * bright + (1 - top) * dull(bright);
        return Math.tanh(2 * ring) * (fall(seconds, fallSeconds) + stick * fall(seconds, 0.012));
      };
    },
  };
}
