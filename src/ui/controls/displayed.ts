/** Text that may hold a user's name for something, without the direction overrides that would reverse the words after it. */
export function displayed(text: string): string {
  return text.replace(/[\u202A-\u202E\u2066-\u2069]/g, '');
}
