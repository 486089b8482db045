let presses = 0;

addEventListener('pointerdown', () => presses++, true);
addEventListener('keydown', ({ repeat }) => repeat || presses++, true);

/** The same for as long as one press of a button or key lasts, so that a drag is one step to undo. */
export function gestureOf(control: string): string {
  return `${control} ${presses}`;
}
