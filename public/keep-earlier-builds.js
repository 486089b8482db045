// Part of the service worker. A new worker deletes the last build's files when it takes over, and the server no longer
// has them, but a tab that has not been updated still loads them on demand. So they are copied first.
// The page deletes the copies once no other tab is open (`src/actions/offline.ts`).
const EARLIER_BUILDS = `earlier-builds-${self.registration.scope}`;
const ASSETS = `${self.registration.scope}assets/`;

async function keepEarlierBuilds() {
  if (!self.registration.active) return;
  const kept = await caches.open(EARLIER_BUILDS);
  for (const name of await caches.keys()) {
    if (name === EARLIER_BUILDS) continue;
    const cache = await caches.open(name);
    for (const request of await cache.keys()) {
      const response = request.url.startsWith(ASSETS) && (await cache.match(request));
      if (response) await kept.put(request.url, response);
    }
  }
}

self.addEventListener('install', (event) => event.waitUntil(keepEarlierBuilds()));
