/** Joins the parts of a line, leaving out those that do not apply. */
export function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
