let presses = 0;

/** Returns the way to stop. */
export function countPresses(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  addEventListener('pointerdown', () => presses++, options);
  addEventListener('keydown', ({ repeat }) => repeat || presses++, options);
  return () => listening.abort();
}

/** The same for as long as one press of a button or key lasts, so that a drag is one step to undo. */
export function gestureOf(control: string): string {
  return `${control} ${presses}`;
}
