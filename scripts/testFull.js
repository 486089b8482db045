import { installBrowserIfNeeded } from './browser.js';
import { buildIfNeeded, installIfNeeded } from './setup.js';
import { browserStage, sayResult, SIDE_BY_SIDE, stage } from './stages.js';

installIfNeeded();
await installBrowserIfNeeded();
buildIfNeeded();
await Promise.all([stage('test:unit', '--project=full'), browserStage('full', SIDE_BY_SIDE)]);
await browserStage('full-realtime', 1);
sayResult();
