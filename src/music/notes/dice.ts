/**
 * A number in [0, 1) that depends only on its arguments, so a note's luck is the same in every window and output.
 * Saved projects rely on these exact values.
 */
export function roll(...keys: number[]): number {
  let state = 0x9e3779b9;
  for (const key of keys) {
    state = Math.imul(state ^ key, 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
    state ^= state >>> 16;
  }
  return (state >>> 0) / 2 ** 32;
}
