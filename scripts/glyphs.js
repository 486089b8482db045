// Takes the outlines that a drum chart needs from the Bravura font, at build time. A score is then plain shapes: no font
// is fetched, a downloaded SVG looks the same in any program, and the command line can draw one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';

const ID = 'virtual:music-glyphs';
const UNITS = 1000;

/** First and last code points, as SMuFL numbers them. */
// prettier-ignore
const RANGES = [
  [0xe043], [0xe069], [0xe080, 0xe089], // repeat dots, the clef, time signatures
  [0xe0a2, 0xe0a4], [0xe0a7, 0xe0a9], [0xe0b0, 0xe0b3], [0xe0b8, 0xe0b9], [0xe0bb, 0xe0bc], [0xe0be], // heads
  [0xe0c4, 0xe0c5], [0xe0c7], [0xe0cf], [0xe0d1], [0xe0d3], [0xe0d8, 0xe0d9], [0xe0db], [0xe0f5, 0xe0f6], // heads, brackets
  [0xe1e7], [0xe220], [0xe240, 0xe24b], [0xe4a0], [0xe4ce], // dot, roll, flags, accent, choke
  [0xe4e3, 0xe4eb], [0xe500], [0xe7f6], [0xe7f8], [0xe880, 0xe88a], [0xeca5], // rests, simile, rings, tuplets, tempo
];

function outlines() {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('@vexflow-fonts/bravura/bravura.otf'));
  const font = opentype.parse(bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length));
  const codes = RANGES.flatMap(([first, last = first]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  return Object.fromEntries(
    codes.map((code) => {
      const char = String.fromCodePoint(code);
      const glyph = font.charToGlyph(char);
      const path = glyph.getPath(0, 0, UNITS);
      const { x1, x2, y1, y2 } = path.getBoundingBox();
      const points = ({ type, x1: ax, y1: ay, x2: bx, y2: by, x, y }) =>
        type +
        [ax, ay, bx, by, x, y]
          .filter((value) => value !== undefined)
          .map(Math.round)
          .join(' ');
      return [
        char,
        {
          width: glyph.advanceWidth,
          left: x1,
          right: x2,
          top: y1,
          bottom: y2,
          path: path.commands.map(points).join(''),
        },
      ];
    }),
  );
}

export function musicGlyphs() {
  return {
    name: 'music-glyphs',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? `export default ${JSON.stringify(outlines())}` : undefined),
  };
}
