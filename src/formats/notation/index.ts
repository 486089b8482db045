import { MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Notation, Reading, ReadOptions } from '../types';
import { counted } from '../words';
import { parseNotation } from './parse';
import { printNotation } from './print';

/** A longer text is taken to be printed, not typed, and is not kept with the project. */
const LONGEST_KEPT_TEXT = 100_000;

/** Signs that no drum tab has. */
const OWN_SIGNS =
  /^title "|^song [^\n]* x\d|^drum [^\n]* note \d|^ *\$?\w+ *= *[-x#(]{3}[^\n]*\n[^]*\$\w|\) ?\*\d|E\(\d+, ?\d|[xXg#]\[(v\d|[+-]\d|\d+[%:])/m;
/** Signs that a tab could have too. */
const SHARED_SIGNS =
  /^ *(tempo|swing|meter|kit|title|pattern|song|drum|humani[sz]e) |^ *\/\/|^[^|\n]{1,40} (\d+\/\d+|on \d|every \d)/m;

function read(text: string, options: ReadOptions): Reading {
  const { project } = parseNotation(
    text,
    options.name ? { name: options.name.slice(0, MAX_NAME_LENGTH) } : {},
  );
  const { drums, patterns, song } = project;
  const typed = text.length <= LONGEST_KEPT_TEXT && text !== printNotation(project);
  return {
    project: typed ? { ...project, text } : project,
    summary: [
      `${counted(drums.length, 'drum')} in ${counted(patterns.length, 'pattern')}${song.length > 0 ? ` and a song of ${counted(song.length, 'section')}` : ''}, at ${project.bpm} BPM.`,
    ],
    warnings: [],
  };
}

function parses(text: string): boolean {
  try {
    return parseNotation(text).project.drums.length > 0;
  } catch {
    return false;
  }
}

export const notation: Notation = {
  recognise(text) {
    const head = text.slice(0, 20_000);
    if (/^title "/m.test(head)) return 0.99;
    if (parses(text)) return OWN_SIGNS.test(head) || SHARED_SIGNS.test(head) ? 0.99 : 0.65;
    return OWN_SIGNS.test(head) ? 0.8 : 0.1;
  },
  read,
  example: `tempo 140
// The kick is 14 steps long, so it walks across the bar lines.
hat   |xxxx|
snare |--X-|
kick  (#--#--#-##-#--)*9 #-
`,
};
