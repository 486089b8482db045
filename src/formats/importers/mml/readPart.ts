import { VELOCITY } from '../../../music/model/create';
import { clamp, LIMITS } from '../../../music/model/limits';
import type { Scanner } from '../../scanning/Scanner';
import { dotted, SEMITONES, type Sequence } from '../../scanning/Sequence';

const SHORTEST_NOTE_SECONDS = 0.02;
export const MABINOGI_VOLUME = { most: 15, start: 8 };
const LENGTH = { min: 0, max: 3840 };

interface Dialect {
  mabinogi: boolean;
  loudest: number;
}

/** One voice, up to a comma, a semicolon or the end. */
export function readPart(scanner: Scanner, sequence: Sequence, { mabinogi, loudest }: Dialect): void {
  const toVelocity = (volume: number): number => clamp(Math.round((volume * 127) / loudest), LIMITS.velocity);
  let octave = 4;
  let bpm = 120;
  let defaultQuarters = (): number => 1;
  let velocity: number = mabinogi
    ? Math.round((MABINOGI_VOLUME.start * 127) / MABINOGI_VOLUME.most)
    : VELOCITY.normal;
  let tied = false;
  let lastNote: number | undefined;

  const whole = (what: string, range: { min: number; max: number }): number =>
    scanner.within(Number(scanner.expect(/\d+/y, what)[0]), what, range);
  const dots = (): number => dotted(scanner.take(/\.+/y)?.[0].length ?? 0);
  const statedLength = (): (() => number) => {
    const length = whole('a length', LENGTH);
    const share = dots();
    return () => share * (length === 0 ? (SHORTEST_NOTE_SECONDS * bpm) / 60 : 4 / length);
  };
  const length = (): number => (scanner.peek(/\d/y) ? statedLength()() : defaultQuarters() * dots());
  const play = (note: number | undefined, quarters: number): void => {
    const silent = note === undefined || (tied && (!mabinogi || note === lastNote));
    sequence.add(silent ? [] : [note], quarters, velocity);
    lastNote = note;
    tied = false;
  };

  while (!scanner.done && !scanner.peek(/[,;]/y)) {
    // 3MLE's programs and controllers choose a sound, and move no note.
    if (scanner.take(/@\d+|y\d+ *, *\d+/iy)) continue;
    const command = scanner
      .expect(/[a-gnrlotv<>&]/iy, 'a note (a to g), r, n, l, o, t, v, <, > or &')[0]
      .toLowerCase();
    const semitone = SEMITONES[command];
    if (semitone !== undefined) {
      const accidental = scanner.take(/[+#-]/y)?.[0];
      const note =
        12 * (octave + 1) + semitone + (accidental === undefined ? 0 : accidental === '-' ? -1 : 1);
      play(scanner.within(note, 'the MIDI note', LIMITS.note), length());
    } else if (command === 'r') play(undefined, length());
    else if (command === 'n')
      play(whole('a note number', { min: 0, max: 115 }) + 12, defaultQuarters() * dots());
    else if (command === 'l') defaultQuarters = statedLength();
    else if (command === 'o')
      octave = scanner.within(Number(scanner.expect(/-1|\d+/y, 'an octave')[0]), 'the octave', {
        min: -1,
        max: 9,
      });
    else if (command === 'v') velocity = toVelocity(whole('a volume', { min: 0, max: loudest }));
    else if (command === 't')
      sequence.performance.tempos.push({
        tick: sequence.tick,
        bpm: (bpm = scanner.number('a tempo', LIMITS.bpm)),
      });
    else if (command === '&') tied = true;
    else octave += command === '>' ? 1 : -1;
  }
}
