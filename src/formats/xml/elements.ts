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
  return path.reduce(
    (found, name) => found.flatMap((element) => childrenOf(element, name)),
    parent ? [parent] : [],
  );
}

export function elementAt(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  const [name] = path;
  if (path.length !== 1) return allAt(parent, ...path)[0];
  return parent?.children.find(
    (node): node is XmlElement => node instanceof XmlElement && node.name === name,
  );
}

/** Trimmed, and empty when there is no such element. */
export function textAt(parent: XmlElement | undefined, ...path: string[]): string {
  return elementAt(parent, ...path)?.text.trim() ?? '';
}

/** Some programs write numbers with their country's decimal comma. */
export function toNumber(text: string | undefined): number | undefined {
  const number = text?.trim() ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function numberAt(parent: XmlElement | undefined, ...path: string[]): number | undefined {
  return toNumber(textAt(parent, ...path));
}
