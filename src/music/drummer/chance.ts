import { roll } from '../notes/dice';

/** Gives one number in [0, 1) after another. */
export type Random = () => number;

function numberOf(key: number | string): number {
  if (typeof key === 'number') return key;
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash;
}

/** Each decision has a stream of its own, so that steering one thing leaves the others as they were. */
export function randomFor(...keys: (number | string)[]): Random {
  const seed = Math.floor(roll(...keys.map(numberOf)) * 2 ** 32);
  let count = 0;
  return () => roll(seed, count++);
}

/** One of the items, each as likely as its weight. Undefined if none has any. */
export function pick<Item>(
  random: Random,
  items: readonly Item[],
  weightOf: (item: Item, index: number) => number = () => 1,
): Item | undefined {
  const weights = items.map(weightOf);
  let left = random() * weights.reduce((total, weight) => total + weight, 0);
  return items[weights.findIndex((weight) => (left -= weight) < 0)];
}
