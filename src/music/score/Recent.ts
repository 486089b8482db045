/** Remembers what was worked out in this round and the last, so that an edit redoes only what it changed. */
export class Recent<Value> {
  private current = new Map<string, Value>();
  private last = new Map<string, Value>();

  nextRound(): void {
    [this.last, this.current] = [this.current, new Map()];
  }

  get(key: string, make: () => Value): Value {
    const value = this.current.get(key) ?? this.last.get(key) ?? make();
    this.current.set(key, value);
    return value;
  }
}

/** A function of one object, which runs once for each. */
export function once<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

let lastId = 0;

/** A number that stands for an object in a key. */
export const idOf = once<object, number>(() => ++lastId);
