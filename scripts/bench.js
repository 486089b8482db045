import { installBrowserIfNeeded } from './browser.js';
import { buildIfNeeded, installIfNeeded, run } from './setup.js';

installIfNeeded();
await installBrowserIfNeeded();
buildIfNeeded();
run('npx', ['vite', 'build', 'tests/bench/baseline', '--base', './', '--logLevel', 'error']);
run('npx', ['playwright', 'test', '--config', 'tests/bench/playwright.config.ts', ...process.argv.slice(2)]);
