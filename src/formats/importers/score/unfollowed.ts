import { groupBy } from '../../groupBy';
import { listed } from '../../words';
import { childrenOf, type XmlElement } from '../../xml/elements';
import type { Unfollowed } from './WrittenScore';

const MOST_KINDS = 24;

/** For each element that is looked into, the children that are read or that cannot change what is played. */
export type KnownElements = Map<string, Set<string>>;

/** From lists of names with spaces between them. `anywhere` is known inside every element. */
export function knownElements(children: Record<string, string>, anywhere = ''): KnownElements {
  return new Map(
    Object.entries(children).map(([parent, names]) => [parent, new Set(`${names} ${anywhere}`.split(/\s+/))]),
  );
}

/** The elements below this one that are neither read nor known to be harmless. */
export function unknownIn(parent: XmlElement, known: KnownElements, found: XmlElement[] = []): XmlElement[] {
  const names = known.get(parent.name);
  if (!names) return found;
  for (const child of childrenOf(parent))
    if (names.has(child.name)) unknownIn(child, known, found);
    else found.push(child);
  return found;
}

/** A name in a file as plain words: "breath-mark" and "breathMark" are "breath mark". */
export function inWords(name: string): string {
  return name
    .slice(0, 60)
    .replace(/([a-z])([A-Z\d])/g, '$1 $2')
    .replace(/[-_]/g, ' ')
    .toLowerCase();
}

/** A sentence for the signs and one for the words, each with its bars. */
export function describeUnfollowed(unfollowed: Unfollowed[], numberOf: (bar: number) => number): string[] {
  const kinds = [
    ...groupBy(
      unfollowed.toSorted((a, b) => a.bar - b.bar),
      ({ what }) => what,
    ),
  ].map(([what, found]) => {
    const bars = [...new Set(found.map(({ bar }) => `${numberOf(bar)}`))];
    return `${what} (${bars.length > 1 ? 'bars' : 'bar'} ${listed(bars)})`;
  });
  return [...groupBy(kinds, (kind) => kind.startsWith('“'))].map(
    ([areWords, found]) =>
      `${areWords ? 'Words that were not followed' : 'Not followed'}: ${listed(found, MOST_KINDS)}.`,
  );
}
