import { VELOCITY } from '../../../music/model/create';
import { clamp, LIMITS } from '../../../music/model/limits';
import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { dotted, SEMITONES, Sequence } from '../../scanning/Sequence';
import type { Notation, Reading, ReadOptions } from '../types';

const SHORTEST_NOTE_SECONDS = 0.02;
const MABINOGI_VOLUME = { most: 15, start: 8 };
const LENGTH = { min: 0, max: 3840 };

interface Dialect {
  mabinogi: boolean;
  loudest: number;
}

function readPart(scanner: Scanner, sequence: Sequence, { mabinogi, loudest }: Dialect): void {
  const toVelocity = (volume: number): number => clamp(Math.round((volume * 127) / loudest), LIMITS.velocity);
  let octave = 4;
  let bpm = 120;
  let defaultQuarters = (): number => 1;
  let velocity: number = mabinogi ? toVelocity(MABINOGI_VOLUME.start) : VELOCITY.normal;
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

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, SPACE_AND_COMMENTS);
  const sequence = new Sequence(scanner, options);
  const mabinogi = scanner.peek(/MML@/iy) !== undefined;
  const volumes = [...text.matchAll(/v *(\d+)/gi)].map((match) => Number(match[1]));
  const smallScale =
    mabinogi || (volumes.length > 0 && volumes.every((volume) => volume <= MABINOGI_VOLUME.most));
  while (!scanner.done) {
    scanner.take(/MML@/iy);
    sequence.tick = 0;
    readPart(scanner, sequence, { mabinogi, loudest: smallScale ? MABINOGI_VOLUME.most : 127 });
    scanner.take(/[,;]/y);
  }
  return sequence.finish([
    mabinogi
      ? 'Mabinogi’s dialect: the parts play together, and & joins equal pitches.'
      : 'The plain dialect: & silences the note after it.',
    ...(smallScale ? ['Volumes run from 0 to 15.'] : []),
  ]);
}

export const notation: Notation = {
  recognise(text) {
    if (/^\s*MML@/i.test(text)) return 1;
    const fits = text.replace(/[^a-gnrlotv<>&+#.,;\d\s-]/gi, '').length / text.length;
    return fits > 0.9 && /[a-gn]/i.test(text) && !/--|\.\.\.\./.test(text) ? 0.45 * fits : 0;
  },
  read,
  example: 'MML@t104 o2 v14 l8 c r16 c16 d r c c d r,\n    o2 v10 l8 f+ f+ f+ f+ f+ f+ l12 f+ f+ a+;\n',
};
