import { existsSync } from 'node:fs';
import { installBrowserIfNeeded, installPackages, isRootOnDebian } from './browser.js';
import { buildIfNeeded, installIfNeeded } from './setup.js';
import { browserStage, sayResult, SIDE_BY_SIDE, stage } from './stages.js';

installIfNeeded();
await installBrowserIfNeeded();
// One sweep opens Hydrogen's own kits, and skips itself without them.
if (isRootOnDebian() && !existsSync('/usr/share/doc/hydrogen-drumkits'))
  installPackages(['hydrogen-data', 'hydrogen-drumkits']);
buildIfNeeded();
process.env.ALL_CASES = '1';
// The linter's cache in `npm test` does not see what a change does to the files that import it.
await Promise.all([stage('lint').then(() => stage('test:unit')), browserStage('full', SIDE_BY_SIDE)]);
await browserStage('full-realtime', 1);
sayResult();
