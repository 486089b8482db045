import { UserError } from '../../music/model/UserError';
import type { FindFile } from './fileFinder';
import { fileNameOf, folderOf, type KitFile } from './KitFile';
import { MAX_KIT_TEXT_MEGABYTES, MEGABYTE } from './limits';
import { readKitText } from './readKitText';

const MAX_INCLUDE_DEPTH = 16;
/** Each inherits from those before it, and starts those after it afresh. */
const LEVELS = ['control', 'global', 'master', 'group', 'region'];
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DIRECTIVE = /(#define\s+\$\w+\s+[^\s<]+|#include\s*"[^"\n]*")/;
const HEADER_OR_OPCODE = /<(\w+)>|(?<![^\s>])(\w+)[^\S\n]*=/g;

export type Opcodes = Map<string, string>;

export interface Sfz {
  /** Each with all that it inherits. */
  regions: Opcodes[];
  included: Set<KitFile>;
  missing: Set<string>;
}

/** The text with no comments, and with its `#include` and `#define` lines carried out. */
async function expand(main: KitFile, find: FindFile, { included, missing }: Sfz): Promise<string> {
  const defined = new Map<string, string>();
  // `$KEY_soft` is `$KEY` and then `_soft`, unless the longer name is defined too.
  const substitute = (text: string): string =>
    text.replace(/\$\w{1,100}/g, (word) => {
      let length = word.length;
      while (length > 1 && !defined.has(word.slice(0, length))) length--;
      return (defined.get(word.slice(0, length)) ?? '$') + word.slice(length);
    });
  const texts = new Map<KitFile, string>();
  const parts: string[] = [];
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
    const text = texts.get(file) ?? (await readKitText(file)).replace(/\r\n?/g, '\n').replace(COMMENT, ' ');
    texts.set(file, text);
    // The text counts twice, as it is written and as it comes out.
    for (const [index, part] of count(text).split(DIRECTIVE).entries()) {
      if (index % 2 === 0) parts.push(count(substitute(part)));
      else if (part.startsWith('#define')) {
        const [, name = '', value = ''] = part.split(/\s+/);
        defined.set(name, count(substitute(value)));
      } else {
        const path = substitute(part.split('"')[1] ?? '');
        const other = find(folderOf(main.path) + path) ?? find(folderOf(file.path) + path);
        if (other) await take(other, depth + 1);
        if (other) included.add(other);
        else missing.add(path);
      }
    }
  };
  await take(main, 0);
  return parts.join('\n');
}

/** Reads the regions of an SFZ file. A value runs to the next opcode or the line's end, since paths may hold spaces. */
export async function parseSfz(main: KitFile, find: FindFile): Promise<Sfz> {
  const sfz: Sfz = { regions: [], included: new Set(), missing: new Set() };
  const text = await expand(main, find, sfz);
  const tokens = [...text.matchAll(HEADER_OR_OPCODE)];
  const levels = LEVELS.map((): Opcodes => new Map());
  let current: Opcodes | undefined;
  for (const [index, { 0: token, 1: header, 2: opcode, index: at }] of tokens.entries()) {
    if (opcode) {
      const [value = ''] = text.slice(at + token.length, tokens[index + 1]?.index).split('\n', 1);
      // `key` is short for three opcodes, which a later one of them overrides.
      const names =
        opcode.toLowerCase() === 'key' ? ['lokey', 'hikey', 'pitch_keycenter'] : [opcode.toLowerCase()];
      for (const name of names) current?.set(name, value.trim().replace(/^"(.*)"$/, '$1'));
      continue;
    }
    const level = LEVELS.indexOf(header?.toLowerCase() ?? '');
    current = levels[level];
    // What <control> sets holds until it is set again.
    if (level > 0) for (const lower of levels.slice(level)) lower.clear();
    if (LEVELS[level] === 'region')
      sfz.regions.push((current = new Map(levels.flatMap((above) => [...above]))));
  }
  return sfz;
}
