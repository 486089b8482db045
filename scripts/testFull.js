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
await Promise.all([stage('test:unit', '--project=full'), browserStage('full', SIDE_BY_SIDE)]);
await browserStage('full-realtime', 1);
sayResult();
