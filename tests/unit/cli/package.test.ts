// These use the packed package from outside the checkout, so `npm run build` comes first.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, createLogger } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';

const EXAMPLES = [...readFileSync('docs/library.md', 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(
  ([, code]) => code,
);
const folder = mkdtempSync(join(tmpdir(), 'stickwork-'));

function run(command, ...args) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', shell });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(() => {
  // Packing runs "prepare" whatever npm is told, and that could rebuild under the other tests. So a copy is packed.
  const manifest = { ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} };
  mkdirSync(join(folder, 'copy'));
  cpSync('lib', join(folder, 'copy/lib'), { recursive: true });
  writeFileSync(join(folder, 'copy/package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const tarball = run('npm', 'pack', './copy', '--silent').trim();
  run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund');
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

it.each(EXAMPLES.map((code, index) => [index + 1, code]))('runs example %i of the manual', (_, code) => {
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual($1, $2);');
  expect(checked).toContain('assert.deepEqual');
  writeFileSync(join(folder, 'example.js'), `import assert from 'node:assert/strict';\n${checked}`);
  run(process.execPath, 'example.js');
});

it('installs the command', () => {
  expect(run('npm', 'exec', '--offline', '--', 'stickwork', 'maps')).toContain('ezdrummer3');
});

it('says what to install for audio', () => {
  writeFileSync(join(folder, 'beat.txt'), 'kick |x---|');
  const command = ['node_modules/stickwork/lib/stickwork.js', 'convert', 'beat.txt', 'beat.wav'];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('npm install node-web-audio-api')]);
});

it('has types that need no other package, and that catch mistakes', () => {
  writeFileSync(
    join(folder, 'typed.ts'),
    `import { notes, read, write, StickworkError, type ErrorCode, type Project } from 'stickwork';
    const project: Project = (await read(new Uint8Array(), { channels: [10] })).project;
    export const seconds: number[] = notes(project, { bars: [1, 2] }).map((note) => note.seconds);
    export const bytes: Uint8Array = (await write(project, 'mid', { ppq: 96 })).bytes;
    export const codeOf = (error: StickworkError): ErrorCode => error.code;
    // @ts-expect-error
    await write(project, 'pdf');
    // @ts-expect-error
    project.patterns[0].lanes[0].hits[0].velocity = 'loud';`,
  );
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
  run(process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, 'typed.ts');
});

it('imports Node’s own modules only in the command', () => {
  const scripts = readdirSync('lib', { recursive: true }).filter((path) => path.endsWith('.js'));
  const importing = scripts.filter((path) =>
    /^import .*"node:/m.test(readFileSync(join('lib', path), 'utf8')),
  );
  expect(importing).toEqual(['stickwork.js']);
});

it('goes through a bundler for the browser without a warning', async () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  writeFileSync(
    join(folder, 'page.js'),
    `import { read, write } from 'stickwork';
    const midi = await write((await read('kick |x---|')).project, 'mid');
    console.log((await read(midi.bytes)).format);`,
  );
  await build({
    root: folder,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    build: {
      minify: false,
      lib: { entry: 'page.js', formats: ['es'], fileName: 'page' },
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
  expect(warnings).toEqual([]);
  expect(run(process.execPath, 'dist/page.js')).toBe('midi\n');
});
