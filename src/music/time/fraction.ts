import type { Fraction } from '../model/types';

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function leastCommonMultiple(a: number, b: number): number {
  return (a / greatestCommonDivisor(a, b)) * b;
}

export function fraction(num: number, den = 1): Fraction {
  const divisor = greatestCommonDivisor(num, den);
  return { num: num / divisor, den: den / divisor };
}

export function multiply(a: Fraction, b: Fraction): Fraction {
  return fraction(a.num * b.num, a.den * b.den);
}

export function sameFraction(a: Fraction, b: Fraction): boolean {
  return a.num * b.den === b.num * a.den;
}

export function formatFraction({ num, den }: Fraction): string {
  return den === 1 ? `${num}` : `${num}/${den}`;
}

/** Reads "3", "3/4" or "3:4". */
export function parseFraction(text: string): Fraction | undefined {
  const [, num, den = '1'] = /^\s*(\d{1,6})\s*(?:[/:]\s*(\d{1,6})\s*)?$/.exec(text) ?? [];
  return Number(num) > 0 && Number(den) > 0 ? fraction(Number(num), Number(den)) : undefined;
}
