// Merely touching Web Storage throws where a browser blocks it, so every use goes through here.
const PREFIX = 'stickwork.';

type Area = 'localStorage' | 'sessionStorage';

export function readLocal(key: string, area: Area = 'localStorage'): unknown {
  try {
    return JSON.parse(globalThis[area].getItem(PREFIX + key) ?? 'null');
  } catch {
    return null;
  }
}

/** Undefined removes the key. Returns whether it worked. */
export function writeLocal(key: string, value: unknown, area: Area = 'localStorage'): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(PREFIX + key);
    else globalThis[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function localKeys(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}
