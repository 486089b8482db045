import { UserError } from '../../music/model/UserError';
import type { FindFile } from './fileFinder';
import { fileNameOf, folderOf, type KitFile } from './KitFile';
import { MAX_KIT_TEXT_MEGABYTES, MEGABYTE } from './limits';
import { readKitText } from './readKitText';
import { plainOpcode, valueOf, type Opcodes } from './sfzOpcodes';

const MAX_INCLUDE_DEPTH = 16;
/** Each inherits from those before it, and starts those after it afresh. */
const LEVELS = ['control', 'global', 'master', 'group', 'region'];
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
/** A definition may hold spaces. It ends with its line, or at a header, a directive or an opcode. */
const DIRECTIVE =
  /(#define\s+\$\w+\s+[^\s<]+(?:[^\S\n]+(?!#define|#include|[\w$]+=)[^\s<]+)*|#include\s*"[^"\n]*")/;
const HEADER_OR_OPCODE = /<(\w+)>|(?<![^\s>])(\w+)[^\S\n]*=/g;
const RUN_TOGETHER = /^(-?[\d.]+)([a-z]\w*)=(.*)/i;
const MOST_QUOTED = 40;

export interface Sfz {
  /** Each with all that it inherits. */
  regions: Opcodes[];
  /** What holds for the whole kit wherever it is set: controllers' starting values, and labels of keys. */
  settings: Opcodes;
  curves: Opcodes[];
  included: Set<KitFile>;
  missing: Set<string>;
  /** A sentence for each value that could not be read, with its place. */
  mistakes: Set<string>;
}

interface Stretch {
  text: string;
  file: KitFile;
  line: number;
}

const newlinesIn = (text: string): number => text.split('\n').length - 1;

/** The text with no comments, and with its `#include` and `#define` lines carried out. */
async function expand(main: KitFile, find: FindFile, { included, missing }: Sfz): Promise<Stretch[]> {
  const defined = new Map<string, string>();
  // `$KEY_soft` is `$KEY` and then `_soft`, unless the longer name is defined too.
  const substitute = (text: string): string =>
    text.replace(/\$\w{1,100}/g, (word) => {
      let length = word.length;
      while (length > 1 && !defined.has(word.slice(0, length))) length--;
      return (defined.get(word.slice(0, length)) ?? '$') + word.slice(length);
    });
  const texts = new Map<KitFile, string>();
  const stretches: Stretch[] = [];
  let size = 0;
  const count = (text: string): string => {
    if ((size += text.length) > 2 * MAX_KIT_TEXT_MEGABYTES * MEGABYTE)
      throw new UserError(
        `With all that it includes, “${fileNameOf(main.path)}” is over the limit of ${MAX_KIT_TEXT_MEGABYTES} MB.`,
      );
    return text;
  };
  const take = async (file: KitFile, depth: number): Promise<void> => {
    if (depth > MAX_INCLUDE_DEPTH) throw new UserError(`“${fileNameOf(file.path)}” includes itself.`);
    const text =
      texts.get(file) ??
      (await readKitText(file))
        .replace(/\r\n?/g, '\n')
        .replace(COMMENT, (comment) => ` ${'\n'.repeat(newlinesIn(comment))}`);
    texts.set(file, text);
    let line = 1;
    // The text counts twice, as it is written and as it comes out.
    for (const [index, part] of count(text).split(DIRECTIVE).entries()) {
      if (index % 2 === 0) stretches.push({ text: count(substitute(part)), file, line });
      else if (part.startsWith('#define')) {
        const [, name = '', value = ''] = /(\$\w+)\s+(.*)/.exec(part) ?? [];
        defined.set(name, count(substitute(value)));
      } else {
        const path = substitute(part.split('"')[1] ?? '');
        const other = find(folderOf(main.path) + path) ?? find(folderOf(file.path) + path);
        if (other) await take(other, depth + 1);
        if (other) included.add(other);
        else missing.add(path);
      }
      line += newlinesIn(part);
    }
  };
  await take(main, 0);
  return stretches;
}

/** Reads the regions of an SFZ file. A value runs to the next opcode or the line's end, since paths may hold spaces. */
export async function parseSfz(main: KitFile, find: FindFile): Promise<Sfz> {
  const sfz: Sfz = {
    regions: [],
    settings: new Map(),
    curves: [],
    included: new Set(),
    missing: new Set(),
    mistakes: new Set(),
  };
  const levels = LEVELS.map((): Opcodes => new Map());
  let current: Opcodes | undefined;

  const begin = (header: string): void => {
    const level = LEVELS.indexOf(header);
    current = levels[level];
    // A new <control> replaces the last, and leaves the levels under it alone.
    if (header === 'control') current?.clear();
    if (level > 0) for (const lower of levels.slice(level)) lower.clear();
    if (header === 'region') sfz.regions.push((current = new Map(levels.flatMap((above) => [...above]))));
    if (header === 'curve') sfz.curves.push((current = new Map()));
  };

  const set = (written: string, text: string, place: string): void => {
    const opcode = plainOpcode(written);
    const value = valueOf(opcode, text);
    if (value === undefined) {
      const quoted = `“${written}=${text.slice(0, MOST_QUOTED)}”`;
      const [, number, next, rest = ''] = RUN_TOGETHER.exec(text) ?? [];
      if (!number || !next || rest.includes('='))
        return void sfz.mistakes.add(`${place}: ${quoted} needs a number, and is left out.`);
      sfz.mistakes.add(`${place}: ${quoted} lacks a space, and is read as two opcodes.`);
      set(written, number, place);
      return set(next, rest, place);
    }
    // `key` is short for three opcodes, which a later one of them overrides.
    if (opcode === 'key') for (const name of ['lokey', 'hikey', 'pitch_keycenter']) current?.set(name, value);
    // Of a controller's two kinds of starting value, the later holds.
    else if (opcode.startsWith('set_hdcc'))
      sfz.settings.set(opcode.replace('hd', ''), `${127 * Number(value)}`);
    else (/^(set|label)_/.test(opcode) ? sfz.settings : current)?.set(opcode, value);
  };

  for (const { text, file, line: firstLine } of await expand(main, find, sfz)) {
    for (const [offset, line] of text.split('\n').entries()) {
      const place = `${fileNameOf(file.path)}, line ${firstLine + offset}`;
      const tokens = [...line.matchAll(HEADER_OR_OPCODE)];
      for (const [index, { 0: token, 1: header = '', 2: opcode, index: at }] of tokens.entries()) {
        const value = line.slice(at + token.length, tokens[index + 1]?.index).trim();
        if (opcode) set(opcode, value.replace(/^"(.*)"$/, '$1'), place);
        else begin(header.toLowerCase());
      }
    }
  }
  return sfz;
}
