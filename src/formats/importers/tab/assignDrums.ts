import { GENERAL_MIDI_DRUMS } from '../../../music/model/generalMidi';
import { noteForLabel } from '../../scanning/noteForLabel';
import { TextError } from '../../scanning/TextError';
import { MAX_ROWS, type Block } from './blocks';
import type { Row } from './rows';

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

function notesDescribed(description: string): number[] | undefined {
  // In "ride (b for bell)" or "snare/rim", the drum is named first. A hat's foot is often the aside.
  const words =
    /foot|pedal/i.test(description) && !/\bor\b/i.test(description)
      ? description
      : description.replace(/ ?(?:[(/]| with | or | and ).*/i, '');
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

/** "T1, T2 = high tom, low tom" is an entry for each label. One description is for them all. */
function listedEntries(line: string): string[] | undefined {
  const [, labels, words] =
    /^[ |(]*([\p{L}\d]{1,4}(?: ?(?:[,/&]|, and|and) ?[\p{L}\d]{1,4}){1,12}) {0,8}(?:[=:]|-+>?) {0,8}([^=:]+)$/u.exec(
      line,
    ) ?? [];
  if (!labels || !words) return undefined;
  const split = (list: string): string[] => list.split(/ ?(?:,? and |[,/&]) ?/).map((item) => item.trim());
  const [keys, meanings] = [split(labels), split(words)];
  // In "high, mid and floor toms" the noun comes once, at the end.
  const noun = /\b(tom|crash|cymbal|snare|ride|hat)(e?s)?\W*$/i.exec(words)?.[1] ?? '';
  return keys.map((key, index) => {
    const meaning = meanings.length === keys.length ? (meanings[index] ?? '') : words;
    return `${key} = ${notesDescribed(meaning) ? meaning : `${meaning} ${noun}`}`;
  });
}

/** Entries such as "C2 = thin crash", "SD - snare" or "China = K", several to a line if need be. */
function readLegend(prose: string[]): [label: string, words: string][] {
  const entries = prose.flatMap(
    (line) =>
      listedEntries(line) ?? line.split(/[,;]| {2,}(?=[\p{L}\d]{1,4} *[=:|-])| (?=[\p{L}\d]{1,3} ?=)/u),
  );
  return entries.flatMap((entry): [string, string][] => {
    const [, label, words] =
      /(?:^|: )[ |(]*([\p{L}\d]{1,4}) {0,8}(?:[=:|]|-+>?)[ |-]{0,8}([\p{L}\d][^=]{2,60})$/u.exec(
        entry.trim(),
      ) ?? [];
    const [, wordsFirst, labelLast] =
      /^(\p{L}[\p{L} -]{3,30}?) ?[=:] ?([\p{L}\d]{1,2})$/u.exec(entry.trim()) ?? [];
    if (labelLast && wordsFirst) return [[labelLast, wordsFirst]];
    return label && words ? [[label, words.replace(/[ |).-]+$/, '')]] : [];
  });
}

/** What the legend says of a row's label. It explains strokes too, and "B = bell" is no word on the only kick. */
function explanationOf(label: string, legend: [string, string][], labels: string[]): string | undefined {
  const usual = noteForLabel(label);
  const isKick = (other: string): boolean =>
    noteForLabel(other) === 36 &&
    legend.every(([key, words]) => key !== other || notesDescribed(words)?.[0] === 36);
  const isOnlyKick = usual === 36 && !labels.some((other) => other !== label && isKick(other));
  const said = legend
    .filter(([key]) => key === label || (key.length > 1 && key.toLowerCase() === label.toLowerCase()))
    .map(([, words]) => words)
    .filter((words) => !(isOnlyKick && /bell/i.test(words)));
  return (
    said.find((words) => notesDescribed(words)?.includes(usual ?? -1)) ?? said.find(notesDescribed) ?? said[0]
  );
}

function nearby(note: number): number[] {
  const kinds = KINDS.map(([, notes]) => notes).filter((notes) => notes.includes(note) && notes.length > 1);
  return [...(kinds.find((notes) => notes[0] === note) ?? []), ...(kinds.at(-1) ?? [])];
}

export interface RowDrums {
  notes: Map<Row, number>;
  names: Map<number, string>;
  unknown: string[];
}

/** Gives every row a note. Labels that share a block never share a note. */
export function assignDrums(blocks: Block[], prose: string[]): RowDrums {
  const legend = readLegend(prose);
  const keys = new Map<Row, string>();
  const companions = new Map<string, { label: string; others: Set<string> }>();
  for (const { rows } of blocks) {
    const inBlock: string[] = [];
    for (const row of rows) {
      const key = `${row.label} ${rows.slice(0, inBlock.length).filter(({ label }) => label === row.label).length}`;
      if (!companions.has(key)) companions.set(key, { label: row.label, others: new Set() });
      if (companions.size > MAX_ROWS)
        throw new TextError({ line: row.line, column: 1 }, `expected at most ${MAX_ROWS} different rows`);
      keys.set(row, key);
      inBlock.push(key);
    }
    for (const key of inBlock) for (const other of inBlock) companions.get(key)?.others.add(other);
  }

  const assigned = new Map<string, number>();
  const result: RowDrums = { notes: new Map(), names: new Map(), unknown: [] };
  const labels = [...companions.values()].map(({ label }) => label);
  const wishes = [...companions].map(([key, { label, others }]) => {
    const usual = noteForLabel(label);
    const words = explanationOf(label, legend, labels);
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
  // Known labels choose first, and before them the small t, which is the small tom.
  const turnOf = ({ label, wanted }: (typeof wishes)[number]): number =>
    label === 't' ? 0 : wanted.length > 0 ? 1 : 2;
  for (const { key, label, others, words, wanted } of wishes.sort((a, b) => turnOf(a) - turnOf(b))) {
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
