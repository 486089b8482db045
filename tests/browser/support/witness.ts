import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const SLEEPER = fileURLToPath(new URL('witnessProcess.js', import.meta.url));
const MOST_SLEEPERS = 8;

/** The machine's monotonic clock, which every process shares. */
export const machineMs = () => Number(process.hrtime.bigint()) / 1e6;

/** The most time that any one core lost between two moments. `cores` holds a list of stalls for each. */
export const lostMs = (cores, fromMs, toMs) =>
  Math.max(
    ...cores.map((stalls) =>
      stalls.reduce(
        (sum, stall) => sum + Math.max(0, Math.min(toMs, stall.toMs) - Math.max(fromMs, stall.fromMs)),
        0,
      ),
    ),
  );

/** The longest single stall that touches the time between two moments. */
export const longestMs = (cores, fromMs, toMs) =>
  Math.max(
    0,
    ...cores
      .flat()
      .filter((stall) => stall.toMs >= fromMs && stall.fromMs <= toMs)
      .map((stall) => stall.toMs - stall.fromMs),
  );

/** A virtual machine's host takes cores away one at a time, so each is watched, where a process can be tied to one. */
function commandFor(core) {
  const tied = ['taskset', '--cpu-list', String(core)];
  const canTie = spawnSync(tied[0], [...tied.slice(1), 'true']).status === 0;
  return [...(canTie ? tied : []), process.execPath, SLEEPER];
}

/** Watches for stalls of the machine from processes of its own, which share nothing with the browser. */
export async function startWitness() {
  const sleepers = await Promise.all(
    Array.from({ length: Math.min(MOST_SLEEPERS, availableParallelism()) }, async (_, core) => {
      const [command, ...args] = commandFor(core);
      // Linux shares the processor out by session, and the browser has one of its own.
      const child = spawn(command, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
      const lines = createInterface(child.stdout);
      await once(lines, 'line', { signal: AbortSignal.timeout(30_000) });
      const stalls = [];
      lines.on('line', (line) => {
        const [fromMs, toMs] = line.split(' ').map(Number);
        stalls.push({ fromMs, toMs });
      });
      return { child, stalls };
    }),
  );
  const signal = (name) => sleepers.forEach(({ child }) => child.kill(name));
  return { cores: sleepers.map(({ stalls }) => stalls), signal, stop: () => signal('SIGKILL') };
}
