const PRIMES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f] as const;

function stir(state: number, word: number, prime: number): number {
  const product = Math.imul(state ^ word, prime);
  return product ^ (product >>> 15);
}

/**
 * Names a sample by its contents, in 32 hex digits, so that one file is stored once. Saved projects hold these ids:
 * the result may never change. `crypto.subtle` would need a secure page.
 */
export function sampleIdOf(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wholeBytes = bytes.length - (bytes.length % 4);
  let [a, b, c, d]: readonly [number, number, number, number] = PRIMES;
  const take = (word: number): void => {
    a = stir(a, word, PRIMES[0]);
    b = stir(b + a, word, PRIMES[1]);
    c = stir(c + b, word, PRIMES[2]);
    d = stir(d + c, word, PRIMES[3]);
  };
  for (let at = 0; at < wholeBytes; at += 4) take(view.getInt32(at, true));
  bytes.subarray(wholeBytes).forEach(take);
  take(bytes.length);
  take(d);
  return [a, b, c, d].map((part) => (part >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Whatever looks like a sample's id in a text, so that a record which cannot be read still keeps its samples. */
export function sampleIdsIn(text: string): string[] {
  return text.match(/\b[0-9a-f]{32}\b/g) ?? [];
}
