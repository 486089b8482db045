import { UserError } from '../../../music/model/UserError';
import { noteForLabel } from '../../scanning/noteForLabel';

/** What one character plays within its eighth. With no note it is a rest. */
export interface KitSound {
  note?: number;
  late?: boolean;
  short?: boolean;
}

export type Kit = Map<string, KitSound>;

export function defaultKit(): Kit {
  return new Map<string, KitSound>([
    ['O', { note: 36 }],
    ['o', { note: 36, late: true }],
    ['S', { note: 38 }],
    ['s', { note: 38, late: true }],
    ['X', { note: 39 }],
    ['x', { note: 39, late: true }],
    ['^', { note: 44 }],
    ['`', { note: 44, short: true }],
    ['*', { note: 49 }],
    ['+', { note: 49, short: true }],
    ['.', {}],
    [' ', {}],
  ]);
}

/** A drum's name or note, or JFugue's own spelling such as "Rs [BASS_DRUM]s". */
export function kitSound(spelling: string): KitSound | undefined {
  const text = spelling.trim();
  if (/^(Ri|rest)$/i.test(text)) return {};
  const [, before, name = text, after] = /^(Rs +)?\[(\w+)\][is]?( +Rs)?$/i.exec(text) ?? [];
  const note = noteForLabel(name);
  return note === undefined ? undefined : { note, late: !!before, short: !!after };
}

/** Reads "O=36, S=snare". */
export function addToKit(kit: Kit, entries: string): void {
  for (const entry of entries.split(/[,;\n]/).filter((found) => found.trim())) {
    const [, character, spelling = ''] = /^\s*(\S)\s*[=:](.*)$/u.exec(entry) ?? [];
    const sound = kitSound(spelling);
    if (!character || !sound)
      throw new UserError(
        `The kit entry “${entry.trim()}” should be a character, "=", and a drum name or note, such as O=36.`,
      );
    kit.set(character, sound);
  }
}
