import { installPackages, isRootOnDebian } from './browser.js';
import { buildIfNeeded, installIfNeeded, run } from './setup.js';
import { missingPackages } from './wireNeeds.js';

const missing = missingPackages();
if (missing.length > 0 && isRootOnDebian()) installPackages(missing);
else if (missing.length > 0) {
  console.error(`These tests need Linux, and what these Debian packages hold: ${missing.join(' ')}.`);
  process.exit(1);
}
installIfNeeded();
buildIfNeeded();
run('npx', ['playwright', 'test', '--config', 'tests/wire/playwright.config.ts', ...process.argv.slice(2)]);
