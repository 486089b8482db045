import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEVICES } from './device';
import { inTime, until } from './limits';

const SEQUENCER = fileURLToPath(new URL('sequencer.c', import.meta.url));

/** Starts a helper program. The result ends it again. */
export function startProgram(command, args, options) {
  const child = spawn(command, args, { stdio: 'ignore', ...options });
  const ended = once(child, 'exit');
  const kill = () => child.kill();
  process.once('exit', kill);
  const stop = () => {
    process.off('exit', kill);
    kill();
    return inTime(`ending ${command}`, ended, 5000).catch(() => child.kill('SIGKILL'));
  };
  return { child, stop };
}

/** A folder of its own that holds the stand-in sequencer, its devices and a sound server with a silent output. */
export async function startRig() {
  const folder = mkdtempSync(join(tmpdir(), 'stickwork-wire-'));
  const at = (name) => join(folder, name);
  execFileSync('gcc', ['-shared', '-fPIC', '-o', at('sequencer.so'), SEQUENCER, '-lasound']);
  execFileSync('mkfifo', [at('in.fifo')]);
  mkdirSync(at('downloads'));
  writeFileSync(at('out.log'), '');
  writeFileSync(at('devices'), DEVICES.map(({ client, name }) => `${client} ${name}\n`).join(''));

  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', HOME: folder, XDG_RUNTIME_DIR: folder };
  const modules = [
    // Without `norewinds` an idle sink sleeps for two seconds at a time, and the first sound waits for it.
    'module-null-sink rate=48000 norewinds=1',
    `module-native-protocol-unix auth-anonymous=1 socket=${at('sound')}`,
  ];
  const sound = startProgram(
    'pulseaudio',
    ['-n', '--exit-idle-time=-1', ...modules.flatMap((module) => ['-L', module])],
    { env },
  );
  await until('the sound server', () => existsSync(at('sound')));
  return {
    folder,
    downloads: at('downloads'),
    env: { ...env, PULSE_SERVER: `unix:${at('sound')}` },
    midiEnv: { LD_PRELOAD: at('sequencer.so'), SEQ_DIR: folder },
    async stop() {
      await sound.stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
