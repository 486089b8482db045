// These run before anything is installed, so they use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the project's folder, and exits if it fails. */
export function run(command, args, env = {}) {
  // On Windows, npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && command.startsWith('np');
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    shell,
    env: { ...process.env, ...env },
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function changedAtMs(path) {
  const full = join(ROOT, path);
  if (!existsSync(full)) return 0;
  const inside = statSync(full).isDirectory()
    ? readdirSync(full).map((name) => changedAtMs(join(path, name)))
    : [];
  return Math.max(statSync(full).mtimeMs, ...inside);
}

function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : undefined;
}

export function installIfNeeded() {
  const locked = Object.entries(readJson('package-lock.json').packages).filter(
    ([path, { optional }]) => path && !optional,
  );
  if (locked.every(([path, { version }]) => readJson(`${path}/package.json`)?.version === version)) return;
  console.log('Installing the dependencies…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts']);
}

export function buildIfNeeded() {
  const inputs = [
    'src',
    'public',
    'scripts',
    'index.html',
    'package.json',
    'package-lock.json',
    'vite.config.ts',
    'vite.cli.config.ts',
  ];
  const builtAtMs = Math.min(changedAtMs('dist/index.html'), changedAtMs('lib/stickwork.js'));
  if (builtAtMs < Math.max(...inputs.map(changedAtMs))) run('npm', ['run', 'build']);
}
