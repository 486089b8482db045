import { installBrowserIfNeeded } from './browser.js';
import { installIfNeeded } from './setup.js';
import { browserStage, sayResult, SIDE_BY_SIDE, stage } from './stages.js';
import { missingPackages } from './wireNeeds.js';

installIfNeeded();
await installBrowserIfNeeded();

const built = stage('build');

async function checkWithoutBrowser() {
  for (const script of ['types', 'format:check', 'lint']) await stage(script);
  if (await built) await stage('test:unit', '--project=quick');
}

await Promise.all([
  checkWithoutBrowser(),
  built.then((passed) => passed && browserStage('quick', SIDE_BY_SIDE)),
]);
if (await built) await browserStage('realtime', 1);

const missing = missingPackages();
console.log('Skipped the long sweeps: "npm run test:full" runs them.');
console.log(
  'Skipped the tests of real MIDI backends, Firefox and WebKit: "npm run test:wire" runs them' +
    (missing.length > 0 ? `, on Linux. This machine lacks ${missing.join(', ')}.` : '.'),
);
sayResult();
