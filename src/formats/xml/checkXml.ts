import { UserError } from '../../music/model/UserError';

const MAX_DEPTH = 100;

/** Where what opens at `at` ends, for the parts of a document whose insides are not markup. */
function endOfVerbatim(text: string, at: number): number | undefined {
  const closer = text.startsWith('<!--', at) ? '-->' : text.startsWith('<![CDATA[', at) ? ']]>' : undefined;
  if (!closer) return undefined;
  const end = text.indexOf(closer, at);
  return end < 0 ? text.length : end;
}

/** One quick pass before any parser, which refuses what is cut short, nested too deeply, or defines entities. */
export function checkXml(text: string, what: string): void {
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
      at = text.indexOf('>', at);
      if (text[at - 1] !== '/' && ++depth > MAX_DEPTH)
        throw new UserError(
          `The ${what} nests its elements more than ${MAX_DEPTH} deep, which is the limit.`,
        );
      if (at < 0) break;
    }
  }
  if (depth > 0 && !text.slice(-1000).includes(`</${rootName}`))
    throw new UserError(`The ${what} is cut short: it ends before </${rootName}>.`);
}
