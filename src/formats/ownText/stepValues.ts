import type { Fraction, Meter } from '../../music/model/types';
import { fraction, multiply } from '../../music/time/fraction';
import { isValidStepSize } from '../../music/time/steps';
import type { Scanner } from '../scanning/Scanner';

/** In quarters. The printer states any other step, so that it need not be counted. */
const PLAIN_STEPS = new Set(
  '4/1 3/1 2/1 3/2 4/3 1/1 3/4 2/3 1/2 1/3 1/4 1/5 1/6 1/7 1/8 1/12 1/16'.split(' '),
);

/** A bar one cell off one of these is a slip of the finger, not a tuplet of fifteen. */
const USUAL_WIDTHS = [16, 24, 32, 48, 64];

function shared(meter: Meter, cells: number): Fraction {
  return fraction(4 * meter.beats, meter.unit * cells);
}

/** The step when `cells` share a bar, if that is a usual one. */
export function plainStepSharingBar(meter: Meter, cells: number): Fraction | undefined {
  const step = shared(meter, cells);
  return PLAIN_STEPS.has(`${step.num}/${step.den}`) ? step : undefined;
}

/** The step when `cells` share a bar, unless that looks like a miscount. */
export function stepSharingBar(meter: Meter, cells: number): Fraction | undefined {
  const sixteenths = (16 * meter.beats) / meter.unit;
  const isSlip = [...USUAL_WIDTHS, sixteenths].some(
    (width) => width >= 12 && Math.abs(cells - width) === 1 && plainStepSharingBar(meter, width),
  );
  const step = shared(meter, cells);
  return plainStepSharingBar(meter, cells) ?? (isSlip || !isValidStepSize(step) ? undefined : step);
}

/** A note value: 1/16, 1/8t for triplets, 1/8. for dotted, or any fraction of a whole note, such as 1/20. */
export function takeStepValue(scanner: Scanner): Fraction | undefined {
  const [, num, den, suffix] = scanner.take(/(\d{1,6})\/(\d{1,6})(t|\.(?![-.x#]))?/y) ?? [];
  if (num === undefined) return undefined;
  const step =
    Number(den) > 0 &&
    multiply(
      fraction(4 * Number(num), Number(den)),
      suffix === 't' ? fraction(2, 3) : suffix ? fraction(3, 2) : fraction(1),
    );
  return step && isValidStepSize(step)
    ? step
    : scanner.fail('expected a step from 1/256 to 4/1, such as 1/16 or 1/8t');
}

export function printStepValue(step: Fraction): string {
  const { num, den } = multiply(step, fraction(1, 4));
  const isPowerOfTwo = (value: number): boolean => Number.isInteger(Math.log2(value));
  if (num === 1 && den % 3 === 0 && isPowerOfTwo(den / 3)) return `1/${(2 * den) / 3}t`;
  return num === 3 && den > 1 && isPowerOfTwo(den) ? `1/${den / 2}.` : `${num}/${den}`;
}
