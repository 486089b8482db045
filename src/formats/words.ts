/** "1 bar", "1,200 hits". */
export function counted(count: number, noun: string): string {
  // The first toLocaleString loads ICU, which would cost the first screen 30 ms.
  return `${count < 1000 && Number.isInteger(count) ? count : count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few, and how many more there are. */
export function listed(items: string[], most = 6): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
