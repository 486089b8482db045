import { drawLine } from '../../../src/formats/writers/svg/drawLine';
import { layOut } from '../../../src/formats/writers/svg/layOut';

/** Whatever is not a number, and heads that lie outside their bar or their line, or on top of each other. */
export function faultsOf(score, width) {
  return layOut(score, width).flatMap((line) => {
    const { markup, bars } = drawLine(line);
    const misplaced = bars.flatMap(({ spots, leftX, rightX }) =>
      spots.filter(
        ({ x, y, head }) =>
          x < leftX + 6 ||
          x > rightX - 6 ||
          y < line.topY + 5 ||
          y > line.topY + line.height - 5 ||
          spots.some(
            (other) =>
              other.head.look !== head.look &&
              Math.abs(other.x - x) < 8 &&
              Math.abs(other.y - y) < 8 &&
              spots.filter((third) => Math.abs(third.x - x) < 14 && Math.abs(third.y - y) <= 10).length === 2,
          ),
      ),
    );
    return [
      ...(markup.match(/NaN|undefined|Infinity/g) ?? []),
      ...misplaced.map(({ head, tick }) => `${head.look.name} at ${tick}`),
    ];
  });
}
