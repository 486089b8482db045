/** Joins the parts of a line, leaving out those that do not apply. */
export function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** Takes the fields that a printer has not named. The compiler then refuses a new field that the text cannot say. */
export function nothingLeft(unprinted: Record<string, never>): void {
  void unprinted;
}
