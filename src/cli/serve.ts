import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { UserError } from '../music/model/UserError';

/** Browsers keep projects for each address, so the port stays the same whenever it can. */
export const DEFAULT_PORT = 4808;
const PORTS_TO_TRY = 20;
const LOOPBACK = '127.0.0.1';

/** Answers requests with the files in a folder. */
export function filesIn(folder: string): RequestListener {
  const send = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders(response, path) {
      if (path.endsWith('.flac')) response.setHeader('Content-Type', 'audio/flac');
    },
  });
  return (request, response) => {
    // sirv throws on some ranges and misreads others. The page asks for none, and HTTP lets a server send the whole file.
    delete request.headers.range;
    send(request, response);
  };
}

export async function serve(wantedPort: number | undefined): Promise<void> {
  const site = fileURLToPath(new URL(/* @vite-ignore */ '../dist', import.meta.url));
  if (!existsSync(site)) throw new UserError('The app has not been built. Run "npm run build" first.');
  const server = createServer(filesIn(site));
  for (let port = wantedPort ?? DEFAULT_PORT; !server.listening; port++) {
    await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE') throw error;
      if (wantedPort !== undefined || port >= DEFAULT_PORT + PORTS_TO_TRY)
        throw new UserError(`Port ${port} is in use. Choose another with --port.`);
    });
  }
  const { port } = server.address() as AddressInfo;
  console.log(`Stickwork is at http://${LOOPBACK}:${port}/ (Ctrl+C stops it)`);
  if (wantedPort === undefined && port !== DEFAULT_PORT)
    console.log(`Port ${DEFAULT_PORT} is in use. Projects saved at that address will not show at this one.`);
}
