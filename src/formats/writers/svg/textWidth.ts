/** In ems, close to Helvetica's. */
const WIDTHS: [RegExp, number][] = [
  [/[ijl.,:;'|!]/, 0.25],
  [/[ ftrI()/-]/, 0.32],
  [/[mwMW]/, 0.85],
  [/\p{Lu}/u, 0.69],
  [/[\u1100-\u{1FFFF}]/u, 1],
  [/\p{M}/u, 0],
];
const BOLD_SHARE = 1.07;

export const FONT_FAMILY = 'Helvetica, Arial, "Liberation Sans", sans-serif';

export function textWidth(text: string, sizePx: number, bold = false): number {
  const ems = [...text].reduce(
    (sum, char) => sum + (WIDTHS.find(([kind]) => kind.test(char))?.[1] ?? 0.55),
    0,
  );
  return ems * sizePx * (bold ? BOLD_SHARE : 1);
}
