import { InvalidArgumentError } from 'commander';
import { describeRange, inRange, type Range } from '../music/model/limits';
import type { Fraction } from '../music/model/types';
import { parseFraction } from '../music/time/fraction';
import { isValidStepSize } from '../music/time/steps';

export function wholeNumber(range: Range): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && inRange(Number(text), range)) return Number(text);
    throw new InvalidArgumentError(`It must be ${describeRange(range)}.`);
  };
}

/** Takes "1,2" and a repeated option alike. */
export function numberList(range: Range): (text: string, earlier?: number[]) => number[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map(wholeNumber(range))];
}

export function sectionRange(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (Number(first) >= 1 && Number(last) >= Number(first)) return [Number(first), Number(last)];
  throw new InvalidArgumentError('It must be a section or a range of them, counted from 1, such as 2-4.');
}

export function stepSize(text: string): Fraction {
  const step = parseFraction(text);
  if (step && isValidStepSize(step)) return step;
  throw new InvalidArgumentError('It must be a fraction of a quarter note from 1/64 to 16, such as 1/3.');
}
