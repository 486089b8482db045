import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const folder = (path) => sirv(fileURLToPath(new URL(path, import.meta.url)), { dev: true });

/** Serves the built app under a sub-path, on a free loopback port. `overrides` maps a path to a handler. */
export async function startServer() {
  const mounts = {
    '/some/where/': folder('../../../dist'),
    '/support/': folder('.'),
    '/baseline/': folder('../../bench/baseline/dist'),
  };
  const overrides = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0];
    requests.push(path);
    const prefix = Object.keys(mounts).find((mount) => path.startsWith(mount));
    if (overrides.has(path)) return overrides.get(path)(response);
    if (!prefix) return response.writeHead(404).end();
    request.url = request.url.slice(prefix.length - 1);
    mounts[prefix](request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin, url: `${origin}/some/where/`, overrides, requests, stop };
}
