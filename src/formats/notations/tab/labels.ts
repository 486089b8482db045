import { GENERAL_MIDI_DRUMS } from '../../../music/model/generalMidi';
import { MAX_DRUMS } from '../../../music/model/limits';
import { noteForLabel } from '../../text/drumLabels';
import { TextError } from '../../text/TextError';
import type { Block } from './blocks';
import type { Row } from './lines';

/** What the words of a legend mean. The first that matches wins, and its first note is the usual one. */
const KINDS: [RegExp, number[]][] = [
  [/(hat|hh).*(foot|pedal)|(foot|pedal).*(hat|hh)/, [44]],
  [/open.*hat|hat.*open/, [46]],
  [/hat/, [42, 22, 44, 46]],
  [/cow/, [56]],
  [/bell/, [53]],
  [/ride/, [51, 59, 53]],
  [/chin|trash/, [52, 57, 55]],
  [/splash/, [55, 57, 52]],
  [/crash|cymbal/, [49, 57, 55, 52]],
  [/rim|cross|side/, [37]],
  [/snare/, [38, 40]],
  [/bass|kick/, [36, 35]],
  [/floor/, [43, 41, 45]],
  [/(low|large|big).*tom/, [45, 43, 47, 41]],
  [/(mid|med).*tom/, [47, 48, 45]],
  [/(hi|small).*tom/, [50, 48]],
  [/tom/, [50, 48, 47, 45, 43, 41]],
];

const SPARE_NOTES = [76, 77, 60, 61, 62, 63, 64, 65, 66, 67, 68, 75];

function notesDescribed(words: string): number[] | undefined {
  const exact = /\p{L}{4}/u.test(words) ? noteForLabel(words) : undefined;
  const kind = KINDS.find(([pattern]) => pattern.test(words.toLowerCase()))?.[1];
  if (exact !== undefined && !kind?.includes(exact)) return [exact];
  const named = words
    .split(/\s+/)
    .filter((word) => word.length > 3)
    .map(noteForLabel)
    .find((note) => note !== undefined);
  return kind ?? (named === undefined ? undefined : [named]);
}

/** Entries such as "C2 = thin crash", "SD - snare" or "H: hi-hat", several to a line if need be. */
function readLegend(prose: string[]): Map<string, string> {
  const legend = new Map<string, string>();
  for (const entry of prose.flatMap((line) =>
    line.split(/[,;]| {2,}(?=[\p{L}\d]{1,4} *[=:|-])| (?=[\p{L}\d]{1,3} ?=)/u),
  )) {
    const [, label, words] =
      /(?:^|: )[ |(]{0,40}([\p{L}\d]{1,4}) {0,8}(?:[=:|]|-+>?)[ |-]{0,8}([\p{L}\d][^=]{2,60})$/u.exec(
        entry.trimEnd(),
      ) ?? [];
    if (label && words && !legend.has(label)) legend.set(label, words.replace(/[ |).]+$/, ''));
  }
  return legend;
}

function nearby(note: number): number[] {
  return KINDS.findLast(([, notes]) => notes.includes(note) && notes.length > 1)?.[1] ?? [];
}

export interface RowDrums {
  notes: Map<Row, number>;
  names: Map<number, string>;
  unknown: string[];
}

/** Gives every row a note. Labels that share a block never share a note. */
export function assignDrums(blocks: Block[], prose: string[]): RowDrums {
  const legend = readLegend(prose);
  // A lone small letter in a legend explains a stroke, not the row with that capital.
  const explained = (label: string): string | undefined =>
    legend.get(label) ??
    [...legend].find(([key]) => key.length > 1 && key.toLowerCase() === label.toLowerCase())?.[1];
  const keys = new Map<Row, string>();
  const companions = new Map<string, { label: string; others: Set<string> }>();
  for (const { rows } of blocks) {
    const inBlock: string[] = [];
    for (const row of rows) {
      const key = `${row.label} ${rows.slice(0, inBlock.length).filter(({ label }) => label === row.label).length}`;
      if (!companions.has(key)) companions.set(key, { label: row.label, others: new Set() });
      if (companions.size > MAX_DRUMS / 2)
        throw new TextError(
          { line: row.line, column: 1 },
          `expected at most ${MAX_DRUMS / 2} different rows`,
        );
      keys.set(row, key);
      inBlock.push(key);
    }
    for (const key of inBlock) for (const other of inBlock) companions.get(key)?.others.add(other);
  }

  const assigned = new Map<string, number>();
  const result: RowDrums = { notes: new Map(), names: new Map(), unknown: [] };
  const wishes = [...companions].map(([key, { label, others }]) => {
    const usual = noteForLabel(label);
    const words = explained(label);
    const described =
      (words === undefined ? undefined : notesDescribed(words)) ??
      (usual === undefined ? notesDescribed(label) : undefined);
    const first = usual !== undefined && (!described || described.includes(usual)) ? usual : described?.[0];
    return {
      key,
      label,
      others,
      words,
      wanted: first === undefined ? [] : [first, ...(described ?? []), ...nearby(first)],
    };
  });
  for (const { key, label, others, words, wanted } of wishes.sort(
    (a, b) => Number(b.wanted.length > 0) - Number(a.wanted.length > 0),
  )) {
    const taken = new Set([...others].map((other) => assigned.get(other)));
    const claimed = new Set([...assigned.values(), ...wishes.map((wish) => wish.wanted[0])]);
    const spare = [
      ...SPARE_NOTES,
      ...GENERAL_MIDI_DRUMS.map(({ note }) => note).reverse(),
      ...Array.from({ length: 128 }, (_, note) => note),
    ];
    const related = wanted.find((note, rank) => !taken.has(note) && (rank === 0 || !claimed.has(note)));
    const note = related ?? spare.find((candidate) => !claimed.has(candidate)) ?? 0;
    assigned.set(key, note);
    if (related === undefined) {
      result.names.set(note, words ?? label);
      result.unknown.push(label);
    }
  }
  for (const [row, key] of keys) result.notes.set(row, assigned.get(key) ?? 0);
  return result;
}
