import { LimitError, UserError } from '../../music/model/UserError';
import { counted } from '../words';

const MAX_DEPTH = 100;
/** A parsed element takes most of a kilobyte. A long orchestral score has under a million. */
const MAX_ELEMENTS = 1_500_000;

/** The most elements of one name that may stand side by side, or in the whole document. */
export interface ElementLimit {
  name: string;
  within: 'parent' | 'document';
  most: number;
  /** What one is called in the refusal. */
  noun: string;
}

function opens(text: string, at: number, name: string): boolean {
  return text.startsWith(name, at + 1) && ' \t\r\n/>'.includes(text.charAt(at + 1 + name.length));
}

/** Where what opens at `at` ends, for the parts of a document whose insides are not markup. */
function endOfVerbatim(text: string, at: number): number | undefined {
  const closer = text.startsWith('<!--', at) ? '-->' : text.startsWith('<![CDATA[', at) ? ']]>' : undefined;
  if (!closer) return undefined;
  const end = text.indexOf(closer, at);
  return end < 0 ? text.length : end;
}

/** One quick pass before any parser, which refuses what is cut short, too large, nested too deeply, or defines entities. */
export function checkXml(text: string, what: string, limits: ElementLimit[]): void {
  const tooMany = (most: number, noun: string): UserError =>
    new LimitError(`The ${what} has more than ${counted(most, noun)}, which is the limit.`);
  const tallies = limits.map((limit) => ({ ...limit, count: 0, depth: 0 }));
  let elements = 0;
  let depth = 0;
  let rootName: string | undefined;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    const next = text[at + 1];
    if (next === '/') depth--;
    else if (next === '!') {
      if (text.startsWith('<!ENTITY', at))
        throw new UserError(
          `The ${what} defines XML entities, which Stickwork does not expand. Save it again from its program.`,
        );
      at = endOfVerbatim(text, at) ?? at;
    } else if (next !== '?') {
      rootName ??= /^[^\s/>]*/.exec(text.slice(at + 1, at + 100))?.[0];
      for (const tally of tallies) {
        if (tally.within === 'parent' && depth < tally.depth) tally.count = 0;
        if (!opens(text, at, tally.name)) continue;
        tally.depth = depth;
        if (++tally.count > tally.most) throw tooMany(tally.most, tally.noun);
      }
      // The scan goes a little further, in case a limit that means more to a musician is passed too.
      if (++elements > 3 * MAX_ELEMENTS) break;
      at = text.indexOf('>', at);
      if (text[at - 1] !== '/' && ++depth > MAX_DEPTH)
        throw new LimitError(
          `The ${what} nests its elements more than ${MAX_DEPTH} deep, which is the limit.`,
        );
      if (at < 0) break;
    }
  }
  if (elements > MAX_ELEMENTS) throw tooMany(MAX_ELEMENTS, 'XML element');
  if (depth > 0 && !text.slice(-1000).includes(`</${rootName}`))
    throw new UserError(`The ${what} is cut short: it ends before </${rootName}>.`);
}
