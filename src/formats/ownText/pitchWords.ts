// Note names, and what a drum's line says of its pitch.
import { inRange, LIMITS } from '../../music/model/limits';
import { SCALE_IDS, type Drum, type Pattern, type Pitched } from '../../music/model/types';
import { noteName } from '../../music/pitch/noteNames';
import { freeChannel, hitsOfDrum } from '../../music/pitch/pitchEdits';
import type { Scanner } from '../scanning/Scanner';

const NOTE_NAME = /([A-G])([#b]?)(-1|\d)(?!\d)/y;
const SEMITONES = 'C D EF G A B';

/** Such as C2, F#1 or Eb3. Undefined if something else comes next. */
export function takeNoteName(scanner: Scanner): number | undefined {
  const offset = scanner.tokenOffset;
  const [name, letter = '', accidental, octave] = scanner.take(NOTE_NAME) ?? [];
  if (!name) return undefined;
  const note =
    12 * (Number(octave) + 1) + SEMITONES.indexOf(letter) + (accidental ? (accidental === '#' ? 1 : -1) : 0);
  return inRange(note, LIMITS.note)
    ? note
    : scanner.fail(`expected a note from C-1 to G9, but found ${name}`, offset);
}

/** After `+pitched`: the root, and then the scale if it is not minor. */
export function readPitched(scanner: Scanner): Pitched {
  const root = takeNoteName(scanner) ?? scanner.expected('a root note such as C2 or F#1');
  const word = scanner.take(new RegExp(`(?:${SCALE_IDS.join('|')})\\b`, 'y'))?.[0];
  return { root, scale: SCALE_IDS.find((scale) => scale === word) ?? 'minor' };
}

function firstPitchOf(drum: Drum, patterns: Pattern[]): number | undefined {
  return hitsOfDrum(patterns, drum.id).find(({ pitch }) => pitch !== undefined)?.pitch;
}

export function printPitched(drum: Drum, patterns: Pattern[]): string | false {
  if (drum.pitched) return `+pitched ${noteName(drum.pitched.root)} ${drum.pitched.scale}`;
  return firstPitchOf(drum, patterns) !== undefined && '+unpitched';
}

/**
 * Note names make a drum pitched, with the first of them as its root, unless its line says otherwise. A pitched drum
 * whose line gives no channel gets a free one. `stated` is what its line says.
 */
export function withPitchesImplied(
  drums: Drum[],
  patterns: Pattern[],
  stated: (drum: Drum) => Partial<Drum> | undefined,
): Drum[] {
  const settled = [...drums];
  for (const [index, drum] of drums.entries()) {
    const line = stated(drum) ?? {};
    const root = 'pitched' in line ? undefined : firstPitchOf(drum, patterns);
    const { pitched = root === undefined ? undefined : { root, scale: 'chromatic' as const }, ...rest } =
      drum;
    settled[index] = pitched ? { ...rest, pitched, channel: line.channel ?? freeChannel(settled) } : rest;
  }
  return settled;
}
