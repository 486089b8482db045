import { setTimeout as sleep } from 'node:timers/promises';

const CALL_LIMIT_MS = 30_000;

/** A driver's call can hang on a busy machine, so none is awaited without this. */
export function inTime(what, call, limitMs = CALL_LIMIT_MS) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${limitMs / 1000} s: ${what}.`)), limitMs);
  });
  return Promise.race([call, late]).finally(() => clearTimeout(timer));
}

/** Resolves to the first truthy result of `read`. */
export async function until(what, read, everyMs = 50) {
  for (const endMs = performance.now() + CALL_LIMIT_MS; performance.now() < endMs; await sleep(everyMs)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`Waited ${CALL_LIMIT_MS / 1000} s for ${what}.`);
}
