type Attributes = Record<string, string | number | undefined>;
type Child = string | false | undefined;

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Also drops the characters that XML forbids. */
export function escaped(text: string | number): string {
  return String(text)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (char) => (/\s/.test(char) ? ' ' : ''))
    .replace(/[&<>"]/g, (char) => ESCAPES[char] ?? '');
}

/** An XML element. Its children are markup, so text goes in through `textTag`. */
export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) opening += ` ${key}="${typeof value === 'number' ? value : escaped(value)}"`;
  const inside = children.filter(Boolean).join('');
  return inside ? `<${opening}>${inside}</${name}>` : `<${opening}/>`;
}

export function textTag(name: string, text: string | number, attributes: Attributes = {}): string {
  return tag(name, attributes, escaped(text));
}
