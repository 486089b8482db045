// npm runs this before packing, and when the package is installed from git.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, installIfNeeded, ROOT } from './setup.js';

const leftOutTools =
  process.env.npm_config_omit?.includes('dev') && !existsSync(join(ROOT, 'node_modules/vite'));
if (!leftOutTools) {
  installIfNeeded();
  buildIfNeeded();
}
