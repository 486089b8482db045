/** The drums that drummers write on each place of a treble staff, from D4 below it up to C6. */
const BY_HEAD = {
  plain: [35, 35, 36, 41, 43, 45, 38, 47, 48, 50, 42, 49, 57, 55],
  cross: [44, 44, 44, 37, 37, 37, 37, 59, 42, 51, 42, 49, 57, 55],
  circled: [44, 44, 44, 37, 37, 37, 37, 46, 46, 46, 46, 49, 52, 55],
  diamond: [44, 44, 44, 54, 54, 54, 54, 54, 53, 53, 46, 53, 52, 55],
};
const COWBELL = 56;

const HEADS = new Map<string, keyof typeof BY_HEAD>([
  ['x', 'cross'],
  ['cross', 'cross'],
  ['slashed', 'cross'],
  ['back slashed', 'cross'],
  ['circle-x', 'circled'],
  ['diamond', 'diamond'],
  ['mi', 'diamond'],
]);

/** Staff steps above C0. */
export function heightOf(step: string, octave: number): number {
  return 7 * octave + 'CDEFGAB'.indexOf(step);
}

/** The key for a note that names no instrument, by its place on a treble staff and its head. */
export function keyOnStaff(height: number, head: string): number {
  if (/triangle|^do$/.test(head)) return COWBELL;
  const keys = BY_HEAD[HEADS.get(head) ?? 'plain'];
  return keys[Math.max(0, Math.min(keys.length - 1, height - heightOf('D', 4)))] ?? COWBELL;
}
