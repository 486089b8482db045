import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { clamp } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import type { RemoteFile } from '../../store/downloads';

const SILENCE_MS = 30_000;
/** The pauses before each new try. GitHub does not let a page read how long its rate limit lasts. */
const PAUSES_SECONDS = { busy: [5, 15, 30, 60, 60, 120, 300], broken: [1, 5, 20], damaged: [1] };
const ASKED_PAUSE_SECONDS = { min: 1, max: 600 };

type Bytes = Uint8Array<ArrayBuffer>;

interface Setback {
  kind: keyof typeof PAUSES_SECONDS;
  askedSeconds?: number;
}

export interface FetchWatcher {
  signal: AbortSignal;
  /** How much of the file has come. It falls when a try begins again. */
  onBytes(count: number): void;
  /** Resolves when it is time for the next try. */
  pause(seconds: number, why: string): Promise<void>;
  /** Whether the host has answered at all. If not, there is no connection to wait for. */
  wasReached(): boolean;
}

async function bodyOf(response: Response, size: number, onBytes: (count: number) => void): Promise<Bytes> {
  const bytes = new Uint8Array(size);
  const reader = response.body?.getReader();
  let count = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    // A longer file is the wrong one, so the rest of it is not read.
    if (count + chunk.value.length > size) return new Uint8Array();
    bytes.set(chunk.value, count);
    onBytes((count += chunk.value.length));
  }
  return bytes;
}

async function tryOnce(url: URL, file: RemoteFile, watcher: FetchWatcher): Promise<Bytes | Setback> {
  const request = new AbortController();
  const stop = (): void => request.abort();
  watcher.signal.addEventListener('abort', stop);
  let silence = setTimeout(stop, SILENCE_MS);
  try {
    const response = await fetch(url, {
      signal: request.signal,
      cache: 'no-store',
      referrerPolicy: 'no-referrer',
    });
    const { status, headers } = response;
    const asked = headers.get('Retry-After');
    if (status === 429 || status === 503 || (status === 403 && asked))
      return { kind: 'busy', askedSeconds: Number(asked) || undefined };
    if (status >= 500) return { kind: 'broken' };
    if (!response.ok) throw new UserError(`${url.host} answered ${status} for “${file.path}”.`);
    const bytes = await bodyOf(response, file.size, (count) => {
      clearTimeout(silence);
      silence = setTimeout(stop, SILENCE_MS);
      watcher.onBytes(count);
    });
    // Not `crypto.subtle`, which needs a secure page.
    return bytesToHex(sha256(bytes)) === file.sha256 ? bytes : { kind: 'damaged' };
  } catch (error) {
    watcher.signal.throwIfAborted();
    if (error instanceof UserError) throw error;
    if (navigator.onLine === false) throw new UserError('There is no network.');
    if (watcher.wasReached()) return { kind: 'broken' };
    throw new UserError(`${url.host} cannot be reached: there is no network, or it refuses this page.`);
  } finally {
    clearTimeout(silence);
    watcher.signal.removeEventListener('abort', stop);
    stop();
  }
}

/** Fetches one file and checks it. It waits out a rate limit or a broken connection, up to a point. */
export async function fetchFile(url: URL, file: RemoteFile, watcher: FetchWatcher): Promise<Bytes> {
  const troubles = {
    busy: `${url.host} is limiting downloads.`,
    broken: `The connection to ${url.host} broke.`,
    damaged: `“${file.path}” from ${url.host} does not match its checksum.`,
  };
  const tries = { busy: 0, broken: 0, damaged: 0 };
  for (;;) {
    watcher.signal.throwIfAborted();
    const result = await tryOnce(url, file, watcher);
    if (result instanceof Uint8Array) return result;
    const { kind, askedSeconds } = result;
    const seconds = PAUSES_SECONDS[kind][tries[kind]++];
    if (seconds === undefined) throw new UserError(troubles[kind]);
    await watcher.pause(clamp(askedSeconds ?? seconds, ASKED_PAUSE_SECONDS), troubles[kind]);
  }
}
