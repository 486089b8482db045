import { XmlElement } from '@rgrove/parse-xml';

export type { XmlElement };

/** The child elements, or those of one name. */
export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => node instanceof XmlElement && (name === undefined || node.name === name),
  );
}

/** Every element at the end of a path of names. */
export function allAt(parent: XmlElement | undefined, ...path: string[]): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path)
    found =
      found.length === 1 ? childrenOf(found[0], name) : found.flatMap((element) => childrenOf(element, name));
  return found;
}

export function elementAt(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return firstAt(parent, path, 0);
}

function firstAt(parent: XmlElement | undefined, path: string[], depth: number): XmlElement | undefined {
  if (!parent || depth === path.length) return parent;
  for (const node of parent.children) {
    const found = node instanceof XmlElement && node.name === path[depth] && firstAt(node, path, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** Trimmed, and empty when there is no such element. */
export function textAt(parent: XmlElement | undefined, ...path: string[]): string {
  return firstAt(parent, path, 0)?.text.trim() ?? '';
}

/** Some programs write numbers with their country's decimal comma. */
export function toNumber(text: string | undefined): number | undefined {
  const number = text?.trim() ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function numberAt(parent: XmlElement | undefined, ...path: string[]): number | undefined {
  return toNumber(textAt(parent, ...path));
}
