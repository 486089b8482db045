/** The golden angle keeps the colours of any run of patterns far apart. */
const HUE_STEP = 137.5;
const FIRST_HUE = 67;

/** A pattern's hue in degrees. It comes from its id, so it outlasts renaming and the removal of others. */
export function patternHue(id: string): number {
  const serial = Number(/\d{1,9}/.exec(id)?.[0] ?? id.codePointAt(0) ?? 0);
  return (FIRST_HUE + serial * HUE_STEP) % 360;
}
