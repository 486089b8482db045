import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, vi } from 'vitest';
import { sampleIdOf } from '../../../src/music/model/sampleId';
import { project } from '../helpers';

function webStorage() {
  const methods = {
    getItem: (key) => storage[key] ?? null,
    setItem: (key, value) => void (storage[key] = value),
    removeItem: (key) => void delete storage[key],
  };
  const storage = Object.create(methods);
  return storage;
}

/** Every test starts in a fresh profile, where timers run only when they are told to. */
export function useFreshBrowser() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    vi.stubGlobal('indexedDB', new IDBFactory());
    vi.stubGlobal('localStorage', webStorage());
    vi.stubGlobal('sessionStorage', webStorage());
  });
  afterEach(() => {
    vi.resetModules();
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });
}

/** A page of its own, with fresh modules, started as `main.tsx` starts it. `tab` plays the browser's part. */
export async function openPage({ storage, lockIsHeld = false }: { storage?; lockIsHeld?: boolean } = {}) {
  vi.resetModules();
  const events = new EventTarget();
  const tab = {
    clients: ['this'],
    posted: [],
    fire: (type) => events.dispatchEvent(new Event(type)),
    hear: undefined,
    hearOfMaps: undefined,
    grantLock: undefined,
    /** Returns whether the user would be asked to stay. */
    close: () => !events.dispatchEvent(new Event('beforeunload', { cancelable: true })),
  };
  const locks = {
    query: async () => ({ held: tab.clients.map((clientId) => ({ clientId })) }),
    request: async (_, { mode }, hold) => (lockIsHeld && !mode ? void (tab.grantLock = hold) : hold()),
  };
  vi.stubGlobal('navigator', { locks, storage });
  vi.stubGlobal('addEventListener', events.addEventListener.bind(events));
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage = (message) => tab.posted.push(message);
      addEventListener = (_, listener) => (tab.hearOfMaps = listener);
      close() {}
      set onmessage(listener) {
        tab.hear = (data) => listener({ data });
      }
    },
  );
  const modules = {
    ...(await import('../../../src/store/project')),
    ...(await import('../../../src/store/notices')),
    ...(await import('../../../src/store/ownMaps')),
    ...(await import('../../../src/store/settings')),
    ...(await import('../../../src/store/storage/autosave')),
    ...(await import('../../../src/store/storage/backup')),
    ...(await import('../../../src/store/storage/projectFiles')),
    ...(await import('../../../src/store/storage/kits')),
    ...(await import('../../../src/store/storage/projects')),
    ...(await import('../../../src/store/storage/samples')),
    ...(await import('../../../src/store/storage/sweep')),
    ...(await import('../../../src/store/storage/userGrooves')),
  };
  await modules.resumeWork();
  await modules.saveNow();
  return {
    ...modules,
    tab,
    openId: () => modules.useSaving.getState().id,
    said: () => modules.useNotices.getState().notices.map(({ message }) => message),
    set: (fields) => modules.edit((before) => ({ ...before, ...fields })),
    /** Opens a one-drum project whose drum plays these bytes, and gives its id. */
    async openSampled(name, bytes) {
      await modules.keepSample(bytes);
      const id = modules.openAsNew(sampled(name, bytes));
      await modules.saveNow();
      return id;
    },
  };
}

export const bytesOf = (text) => new TextEncoder().encode(text);
export const sampleOf = (bytes) => ({
  id: sampleIdOf(bytes),
  name: 'own.wav',
  startSeconds: 0,
  endSeconds: 1,
});

export function sampled(name, bytes) {
  const plain = project('kick |x---|');
  return { ...plain, name, drums: [{ ...plain.drums[0], sample: sampleOf(bytes) }] };
}

export async function stored(store, what = 'getAll') {
  const database = await openDB('stickwork');
  const found = await database[what](store);
  database.close();
  return found;
}

export const storedNames = async () =>
  (await stored('projects')).map(({ document }) => document.project.name).sort();
export const storedSampleIds = () => stored('samples', 'getAllKeys');

/** Lets so many writes through, and fails the rest until `mockRestore`. */
export function fillDiskAfter(writes) {
  const { put } = IDBObjectStore.prototype;
  let left = writes;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...given) {
    if (left-- <= 0) throw new DOMException('No room.', 'QuotaExceededError');
    return put.apply(this, given);
  });
}

export const released = (name, format = 1) =>
  readFileSync(new URL(`../../fixtures/v${format}-browser/${name}`, import.meta.url), 'utf8');

/** Leaves the profile as the build of that format left it. A store with no key path is recorded as an object. */
export async function installStorage(format) {
  const dump = JSON.parse(released('storage.json', format));
  const { name, version, stores } = dump.indexedDB;
  const database = await openDB(name, version, {
    upgrade(empty) {
      for (const [store, records] of Object.entries(stores)) {
        const made = empty.createObjectStore(store, Array.isArray(records) ? { keyPath: 'id' } : {});
        if (Array.isArray(records)) for (const record of records) void made.add(record);
        else
          for (const [key, base64] of Object.entries(records))
            void made.add(new Uint8Array(Buffer.from(base64, 'base64')), key);
      }
    },
  });
  database.close();
  Object.assign(localStorage, dump.localStorage);
  Object.assign(sessionStorage, dump.sessionStorage);
  return stores;
}

/** Format 1's storage, with or without the draft that its last page left. */
export async function installReleasedStorage({ withRescue = true } = {}) {
  const stores = await installStorage(1);
  const rescueKey = Object.keys(localStorage).find((key) => key.includes('rescue'));
  const rescue = { [rescueKey]: localStorage[rescueKey] };
  if (!withRescue) localStorage.removeItem(rescueKey);
  const inline = ({ document }) =>
    Object.fromEntries(
      document.project.drums
        .filter(({ sample }) => sample?.base64)
        .map(({ name, sample }) => [name, new Uint8Array(Buffer.from(sample.base64, 'base64'))]),
    );
  const samples = Object.assign({}, ...[...stores.projects, JSON.parse(rescue[rescueKey])].map(inline));
  return { stores, rescue, samples };
}
