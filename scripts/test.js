import { installBrowserIfNeeded } from './browser.js';
import { installIfNeeded, run } from './setup.js';

installIfNeeded();
await installBrowserIfNeeded();
for (const script of ['lint', 'format:check', 'types', 'build', 'test:unit', 'test:browser'])
  run('npm', ['run', script]);
