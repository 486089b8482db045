import { MAX_NAME_LENGTH } from '../../../music/model/limits';
import type { Notation, Reading, ReadOptions } from '../types';
import { counted } from '../../words';
import { parseNotation } from '../../ownText/parse';
import { printNotation } from '../../ownText/print';

/** A longer text is taken to be printed, not typed, and is not kept with the project. */
const LONGEST_KEPT_TEXT = 100_000;

/** Signs that no drum tab has. */
const OWN_SIGNS = [
  /^title "/m,
  /^pattern [^]*^song /m,
  /^drum [^\n]{1,200} note \d/m,
  /^[^|\n]{1,40} (on|every) \d[^|\n]{0,40}\|/m,
  /^\$?\w{1,40} ?= ?[-x#(]{2}[^]*\$\w/m,
  /[-x#]\) ?[*x]\d|[-x#]\| ?\*\d|E\(\d+, ?\d|[xXg#]\[(v\d|[+-]\d|\d+[%:])/,
];
/** Signs that a tab could have too: a setting, a comment, a step, or a drum named in full. */
const SHARED_SIGNS =
  /^ {0,40}(?:(?:tempo|bpm|swing|meter|kit|title|pattern|song|drum|humani[sz]e) |\/\/|[a-z]{3}|\S[^|\n]{0,40} \d+\/\d)/m;
/** In a tab, rows after a blank line follow those before it. Here they would play together. */
const BLOCKS = /[|] {0,40}\n\s{0,200}\n[^|\n]{1,40}\|/;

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
    const isOwn = OWN_SIGNS.some((sign) => sign.test(head));
    if (isOwn) return /^title "/m.test(head) || parses(text) ? 0.99 : 0.8;
    if (!parses(text)) return 0.1;
    const hasPatterns = /^pattern /m.test(head);
    if (BLOCKS.test(head) && !hasPatterns) return 0.65;
    return hasPatterns || SHARED_SIGNS.test(head) ? 0.8 : 0.65;
  },
  read,
  example: `tempo 140
// The kick is 14 steps long, so it walks across the bar lines.
hat   |xxxx|
snare |--X-|
kick  (#--#--#-##-#--)*9 #-
`,
};
