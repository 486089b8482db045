import type { FormBar } from './FormBar';

export type Sign = Pick<FormBar, 'targets' | 'toCoda' | 'fine' | 'jump'>;

/**
 * The sign that some words stand for.
 *
 * @example
 * signIn('D.S. al Fine') // { jump: { to: 'segno', until: 'fine' } }
 */
export function signIn(words: string): Sign | undefined {
  const manner = {
    ...(/al fine/i.test(words) && { until: 'fine' }),
    ...(/\b(with repeats?|con rep)/i.test(words) && { withRepeats: true }),
  };
  // "D.S. only" and "D.C. tacet" speak of a pass, and are no jumps.
  if (/\b(only|tacet)\b/i.test(words)) return undefined;
  if (/^(D\. ?C\b|DC al|da capo)/i.test(words)) return { jump: manner };
  if (/^(D\. ?S\b|DS al|dal segno)/i.test(words)) return { jump: { to: 'segno', ...manner } };
  if (/^(to|al|da) (coda|𝄌)/iu.test(words)) return { toCoda: 'coda' };
  if (/^fine\.?$/i.test(words)) return { fine: true };
  if (/^(𝄋|(𝄋 )?segno)$/iu.test(words)) return { targets: ['segno'] };
  if (/^(𝄌|(𝄌 )?coda)$/iu.test(words)) return { targets: ['coda'] };
  return undefined;
}
