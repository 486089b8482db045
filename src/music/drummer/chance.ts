import { roll } from '../notes/dice';

/** Gives one number in [0, 1) after another. */
export type Random = () => number;

/** Each decision has a stream of its own, so that steering one thing leaves the others as they were. */
export function randomFor(...keys: (number | string)[]): Random {
  const numbers = keys.flatMap((key) =>
    typeof key === 'number' ? key : [...key].map((one) => one.charCodeAt(0)),
  );
  let count = 0;
  return () => roll(...numbers, count++);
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
