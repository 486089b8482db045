// Telling Stickwork text from a drum tab, which it was made to look like.
import { parseNotation } from '../../ownText/parse';
import { TextError } from '../../scanning/TextError';

const HEAD_LENGTH = 20_000;

/** Signs that no drum tab has. */
const OWN_SIGNS = [
  /^title "/m,
  /^pattern [^]*^song /m,
  /^drum [^\n]{1,200} note \d/m,
  /^\+(played|control|pressure|fill|pickup)\b/m,
  /^[^|\n]{1,40} (on|every) \d[^|\n]{0,40}\|/m,
  /^\$?\w{1,40} ?= ?[-x#(]{2}[^]*\$\w/m,
  /[-x#]\) ?[*x]\d|[-x#]\| ?\*\d|E\(\d+, ?\d|[xXg#]\[(v\d|[+-]\d|\d+[%:])/,
];
/** A line that only we would write. Over rows that are named in full, it settles the matter too. */
const OWN_STATEMENT = /^ {0,40}(swing \d|seed \d|humani[sz]e |kit \w+$|pattern \w|meter \d+\/\d+$)/m;
/** Signs that a tab could have too: a setting, a comment, a step, or a drum named in full. */
const SHARED_SIGNS =
  /^ {0,40}(?:(?:tempo|bpm|swing|meter|kit|title|pattern|song|drum|humani[sz]e) |\/\/|[a-z]{3}|\S[^|\n]{0,40} \d+\/\d)/m;
/** In a tab, rows after a blank line follow those before it. Here they would play together. */
const BLOCKS = /[|] {0,40}\n\s{0,200}\n[^|\n]{1,40}\|/;
/** A row with a short label in capitals, or a bracket or a count with none. */
const TAB_LINE = /^ {0,40}([A-Z]\w?\d?)? {0,9}:?\|/m;

function mistakeIn(text: string): string | undefined {
  try {
    return parseNotation(text).project.drums.length > 0 ? undefined : 'it has no rows';
  } catch (error) {
    if (error instanceof TextError) return error.message;
    throw error;
  }
}

export function recognise(text: string): number {
  const head = text.slice(0, HEAD_LENGTH);
  const isOwn = OWN_SIGNS.some((sign) => sign.test(head));
  if (isOwn) return /^title "/m.test(head) || !mistakeIn(text) ? 0.99 : 0.8;
  if (mistakeIn(text)) return OWN_STATEMENT.test(head) && !TAB_LINE.test(head) ? 0.75 : 0.1;
  const hasPatterns = /^pattern /m.test(head);
  if (BLOCKS.test(head) && !hasPatterns) return 0.65;
  return hasPatterns || SHARED_SIGNS.test(head) ? 0.8 : 0.65;
}

/** For a text that reads as a tab but could as well be ours: what is wrong with it as ours. */
export function mistakeIfOurs(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  const hasOurWords = /^ {0,40}(tempo \d|bpm \d|\/\/|[a-z]{3}[^|\n]{0,40}\|)/m.test(head);
  return hasOurWords && !TAB_LINE.test(head) ? mistakeIn(text) : undefined;
}
