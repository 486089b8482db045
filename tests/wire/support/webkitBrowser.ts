import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { findMiniBrowser } from '../../../scripts/wireNeeds.js';
import { inTime, until } from './limits';
import { startProgram } from './rig';

const ENTER_KEY = '\uE007';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startScreen() {
  const screen = startProgram(
    'Xvfb',
    ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x1000x24'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await inTime('starting Xvfb', once(screen.child.stdout, 'data'));
  return { ...screen, display: `:${String(number).trim()}` };
}

/** WebKitGTK's MiniBrowser, through plain WebDriver. It has no MIDI, and no updater or telemetry to turn off. */
export async function launchWebKit(rig) {
  mkdirSync(join(rig.folder, '.config'), { recursive: true });
  writeFileSync(join(rig.folder, '.config/user-dirs.dirs'), `XDG_DOWNLOAD_DIR="${rig.downloads}"\n`);
  const screen = await startScreen();
  const port = await freePort();
  const driver = startProgram('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], {
    env: {
      ...rig.env,
      DISPLAY: screen.display,
      LIBGL_ALWAYS_SOFTWARE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      NO_AT_BRIDGE: '1',
    },
  });

  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  await until('WebKit’s driver', () => inTime('its status', call('GET', '/status')).catch(() => false));

  return {
    async newTab() {
      const options = { binary: findMiniBrowser(), args: ['--automation'] };
      const { sessionId } = await call('POST', '/session', {
        capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
      });
      const post = (path, body = {}) => call('POST', `/session/${sessionId}/${path}`, body);
      const run = (script) => post('execute/sync', { script: `return ${script}`, args: [] });
      const element = async (script) => `element/${Object.values(await run(script))[0]}`;
      const type = async (script, text) => post(`${await element(script)}/value`, { text });
      return {
        // On a reload the driver can answer while the old page is still going, and a script run then is refused.
        async goto(url) {
          await run('(window.leaving = true)');
          await post('url', { url });
          await until('the new page', () => run('!window.leaving').catch(() => false));
        },
        run,
        click: async (script) => post(`${await element(script)}/click`),
        enter: (script, text) => type(script, text + ENTER_KEY),
        upload: type,
        close: () => call('DELETE', `/session/${sessionId}`),
      };
    },
    async close() {
      await driver.stop();
      await screen.stop();
    },
  };
}
