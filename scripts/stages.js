import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { ROOT } from './setup.js';

const secondsSince = (ms) => `${Math.round((performance.now() - ms) / 1000)} s`;

/** Runs one of package.json's scripts, and resolves to whether it passed. Its output comes in one piece, at its end. */
export async function stage(script, ...args) {
  const startMs = performance.now();
  const name = [script, ...args].join(' ');
  console.log(`Starting ${name}`);
  const child = spawn('npm', ['run', '--silent', script, '--', ...args], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'pipe'],
    // On Windows npm is a batch file, which only a shell can start.
    shell: process.platform === 'win32',
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  child.on('error', (error) => output.push(Buffer.from(`${error.message}\n`)));
  const passed = (await new Promise((resolve) => child.on('close', resolve))) === 0;
  console.log(`${Buffer.concat(output)}${passed ? 'Passed' : 'FAILED'} ${name} (${secondsSince(startMs)})\n`);
  if (!passed) process.exitCode = 1;
  return passed;
}

/** One of the projects in playwright.config.ts. Each keeps its own results, which the next would otherwise wipe. */
export const browserStage = (project, workers) =>
  stage('test:browser', `--project=${project}`, `--workers=${workers}`, `--output=test-results/${project}`);

/** A browser spends much of a test waiting, so even one core has room for two. */
export const SIDE_BY_SIDE = Math.min(4, Math.max(2, availableParallelism()));

export function sayResult() {
  console.log(`${process.exitCode ? 'Something FAILED: see above' : 'All passed'} (${secondsSince(0)}).`);
}
