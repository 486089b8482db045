// The music font's shapes: their sizes, and how a drawing refers to them.
import glyphs from 'virtual:music-glyphs';
import { tag } from '../markup';

export const idOf = (char: string): string => `glyph-${char.charCodeAt(0).toString(16)}`;

export function outlineOf(char: string): (typeof glyphs)[string] {
  const outline = glyphs[char];
  if (!outline) throw new Error(`scripts/glyphs.js lacks ${idOf(char)}.`);
  return outline;
}

export function measure(text: string, sizePx: number): Partial<TextMetrics> & { width: number } {
  // VexFlow measures some glyphs that it never draws.
  const outlines = [...text].flatMap((char) => glyphs[char] ?? []);
  const scaled = (values: number[]): number => (Math.max(0, ...values) * sizePx) / 1000;
  const [ascent, descent] = [
    scaled(outlines.map(({ top }) => -top)),
    scaled(outlines.map(({ bottom }) => bottom)),
  ];
  const width = scaled([outlines.reduce((sum, outline) => sum + outline.width, 0)]);
  return {
    width,
    actualBoundingBoxLeft: 0,
    actualBoundingBoxRight: width,
    actualBoundingBoxAscent: ascent,
    actualBoundingBoxDescent: descent,
    fontBoundingBoxAscent: ascent,
    fontBoundingBoxDescent: descent,
  };
}

/** A number in one of the music font's sets of digits, given by its zero. */
export function digitsOf(number: number, zeroCode: number): string {
  return [...String(number)].map((digit) => String.fromCharCode(zeroCode + Number(digit))).join('');
}

/** The shapes that every drawing refers to. A page or a file holds them once. */
export function glyphDefinitions(): string {
  return tag(
    'defs',
    {},
    ...Object.entries(glyphs).map(([char, { path }]) => tag('path', { id: idOf(char), d: path })),
  );
}

/** A drawing with each shape spelt out where it is used. Firefox prints nothing for a reference to one. */
export function withOutlines(markup: string): string {
  return markup.replace(
    /<use href="#glyph-(\w+)"/g,
    (_, code: string) => `<path d="${outlineOf(String.fromCharCode(parseInt(code, 16))).path}"`,
  );
}
