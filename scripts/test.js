import { installBrowserIfNeeded } from './browser.js';
import { installIfNeeded } from './setup.js';
import { browserStage, sayResult, SIDE_BY_SIDE, stage } from './stages.js';
import { missingPackages } from './wireNeeds.js';

installIfNeeded();
await installBrowserIfNeeded();

const CACHE = '.cache';
const built = stage('build');

async function checkSource() {
  await stage('types', '--incremental', '--tsBuildInfoFile', `${CACHE}/types.json`);
  await stage('format:check', '--cache', '--cache-strategy=content', `--cache-location=${CACHE}/format.json`);
  await stage('lint', '--cache', '--cache-strategy=content', `--cache-location=${CACHE}/lint.json`);
}

await Promise.all([
  checkSource(),
  built.then((passed) => passed && stage('test:unit', '--project=quick', '--project=quick-pure')),
  built.then((passed) => passed && browserStage('quick', SIDE_BY_SIDE)),
]);
if (await built) await browserStage('realtime', 1);

const missing = missingPackages();
console.log('Skipped the long sweeps and the slower browser tests: "npm run test:full" runs them.');
console.log(
  'Skipped the tests of real MIDI backends, Firefox and WebKit: "npm run test:wire" runs them' +
    (missing.length > 0 ? `, on Linux. This machine lacks ${missing.join(', ')}.` : '.'),
);
sayResult();
