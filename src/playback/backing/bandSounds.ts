// Plain sounds for a band's MIDI file: enough to follow the song by.
import type { TimedBandNote } from './passages';

interface Timbre {
  /** The level of each harmonic. */
  harmonics: number[];
  attackSeconds: number;
  /** The time constant of its fall, while it is held. */
  decaySeconds: number;
  level: number;
}

const falling = (count: number, slope: number): number[] =>
  Array.from({ length: count }, (_, index) => (index + 1) ** -slope);

const KEYS: Timbre = { harmonics: falling(8, 1.7), attackSeconds: 0.003, decaySeconds: 0.9, level: 0.09 };
const BELLS: Timbre = { harmonics: [1, 0, 0, 0.25], attackSeconds: 0.002, decaySeconds: 0.4, level: 0.09 };
const ORGAN: Timbre = {
  harmonics: [1, 0.7, 0.5, 0.3, 0, 0.2],
  attackSeconds: 0.008,
  decaySeconds: 30,
  level: 0.05,
};
const GUITAR: Timbre = { harmonics: falling(14, 1.2), attackSeconds: 0.003, decaySeconds: 0.7, level: 0.08 };
const BASS: Timbre = { harmonics: falling(8, 1.4), attackSeconds: 0.004, decaySeconds: 1.2, level: 0.22 };
const STRINGS: Timbre = { harmonics: falling(12, 1.4), attackSeconds: 0.06, decaySeconds: 30, level: 0.045 };
const WINDS: Timbre = {
  harmonics: [1, 0.35, 0.45, 0.12, 0.15],
  attackSeconds: 0.015,
  decaySeconds: 6,
  level: 0.08,
};

/** For each eight of General MIDI's programs. The last eight are effects, which have no tune to follow. */
const FAMILIES = [
  KEYS,
  BELLS,
  ORGAN,
  GUITAR,
  BASS,
  STRINGS,
  STRINGS,
  WINDS,
  WINDS,
  WINDS,
  WINDS,
  STRINGS,
  STRINGS,
  GUITAR,
  BELLS,
];

export const RELEASE_SECONDS = 0.12;

export interface BandVoice {
  fromSeconds: number;
  release(seconds: number): void;
}

/** Gives the function that plays a note into `output`, `earlySeconds` before its time. */
export function bandSynth(output: AudioNode, earlySeconds: number): (note: TimedBandNote) => BandVoice {
  const { context } = output;
  const waves = new Map<Timbre, PeriodicWave>();
  return ({ part, key, velocity, fromSeconds, toSeconds }) => {
    const timbre = FAMILIES[part.program >> 3];
    const frequency = 440 * 2 ** ((key - 69) / 12);
    if (!timbre || frequency > context.sampleRate / 2) return { fromSeconds, release: () => undefined };
    const periodicWave = waves.get(timbre) ?? new PeriodicWave(context, { imag: [0, ...timbre.harmonics] });
    waves.set(timbre, periodicWave);
    const oscillator = new OscillatorNode(context, { periodicWave, frequency });
    const envelope = new GainNode(context, { gain: 0 });
    const start = Math.max(0, fromSeconds - earlySeconds);
    envelope.gain.setTargetAtTime(timbre.level * (velocity / 100) ** 1.5, start, timbre.attackSeconds / 2);
    envelope.gain.setTargetAtTime(0, start + 2 * timbre.attackSeconds, timbre.decaySeconds);
    oscillator.connect(envelope).connect(output);
    oscillator.onended = () => envelope.disconnect();
    oscillator.start(start);
    const release = (seconds: number): void => {
      const end = Math.max(0, seconds - earlySeconds);
      envelope.gain.cancelScheduledValues(end).setTargetAtTime(0, end, RELEASE_SECONDS / 6);
      oscillator.stop(end + RELEASE_SECONDS);
    };
    release(Math.max(toSeconds, fromSeconds + 0.04));
    return { fromSeconds, release };
  };
}
