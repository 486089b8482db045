import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installBrowserIfNeeded, installPackages, isRootOnDebian } from './browser.js';
import { installIfNeeded, ROOT } from './setup.js';
import { browserStage, sayResult, SIDE_BY_SIDE, stage } from './stages.js';
import { missingPackages } from './wireNeeds.js';

const CACHE = '.cache';
const isFull = process.argv.includes('--full');

/** Each version of the source meets other cases, and a failure can still be had again. */
function seedOfSource() {
  const hash = createHash('sha256');
  const entries = readdirSync(join(ROOT, 'src'), { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  for (const path of paths.sort()) hash.update(readFileSync(path));
  return hash.digest().readUInt16BE();
}

async function checkSource() {
  const cached = (name) => ['--cache', '--cache-strategy=content', `--cache-location=${CACHE}/${name}.json`];
  await stage('types', '--incremental', '--tsBuildInfoFile', `${CACHE}/types.json`);
  await stage('format:check', ...cached('format'));
  // The linter's cache does not see what a change does to the files that import it.
  await stage('lint', ...(isFull ? [] : cached('lint')));
}

installIfNeeded();
await installBrowserIfNeeded();
if (isFull) {
  // One sweep opens Hydrogen's own kits, and skips itself without them.
  if (isRootOnDebian() && !existsSync('/usr/share/doc/hydrogen-drumkits'))
    installPackages(['hydrogen-data', 'hydrogen-drumkits']);
  process.env.ALL_CASES = '1';
  process.env.WALK_SEED ??= `${seedOfSource()}`;
  console.log(`The random walk uses WALK_SEED=${process.env.WALK_SEED}`);
}

const built = stage('build');
const unitProjects = isFull ? [] : ['--project=quick', '--project=quick-pure'];
await Promise.all([
  checkSource(),
  built.then((passed) => passed && stage('test:unit', ...unitProjects)),
  built.then((passed) => passed && browserStage('quick', SIDE_BY_SIDE)),
]);
if (await built) {
  if (isFull) await browserStage('full', SIDE_BY_SIDE);
  await browserStage('realtime', 1);
  if (isFull) await browserStage('full-realtime', 1);
}

if (!isFull) {
  const missing = missingPackages();
  console.log('Skipped the long sweeps and the slower browser tests: "npm run test:full" runs them too.');
  console.log(
    'Skipped the tests of real MIDI backends, Firefox and WebKit: "npm run test:wire" runs them' +
      (missing.length > 0 ? `, on Linux. This machine lacks ${missing.join(', ')}.` : '.'),
  );
}
sayResult();
