import { closeSync, constants, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { machineMs } from '../../browser/support/witness';
import { until } from './limits';

/** Each is both an input and an output. */
export const DEVICES = ['Drum machine', 'Sampler', 'E-kit'].map((name, index) => ({
  name,
  client: 128 + index,
}));

export const [CLOCK, START, CONTINUE, STOP] = [0xf8, 0xfa, 0xfb, 0xfc];
/** Longer than anything is sent ahead, and than the gaps in the tests' music. */
const QUIET_MS = 700;
const LATE_MS = 3;

export const isOn = ({ bytes }) => bytes[0] >> 4 === 9 && bytes[2] > 0;
export const isOff = ({ bytes }) => bytes[0] >> 4 === 8 || (bytes[0] >> 4 === 9 && bytes[2] === 0);

/** The far end of one cable, from this moment on. Its times are `machineMs`. It adds to `stalls` when it plays late. */
export function deviceOn({ folder }, wanted, stalls) {
  const { client } = DEVICES.find(({ name }) => name === wanted);
  const log = join(folder, 'out.log');
  let skippedBytes = statSync(log).size;
  const device = {
    /** Every message that has arrived, in order of arrival, as `{ ms, bytes }`. */
    messages: () =>
      String(readFileSync(log).subarray(skippedBytes))
        .split('\n')
        .slice(0, -1)
        .map((line) => line.split(' ').map(Number))
        .filter(([, to]) => to === client)
        .map(([ms, , ...bytes]) => ({ ms, bytes })),
    notes: () =>
      device
        .messages()
        .filter(isOn)
        .map(({ ms, bytes: [status, note, velocity] }) => ({
          ms,
          note,
          velocity,
          channel: (status & 15) + 1,
        })),
    forget: () => void (skippedBytes = statSync(log).size),
    untilNotes: (count) => until(`${count} notes at the ${wanted}`, () => device.notes().length >= count, 25),
    untilQuiet() {
      const fromMs = machineMs();
      const lastMs = () => Math.max(fromMs, device.messages().at(-1)?.ms ?? 0);
      return until(`the ${wanted} to fall quiet`, () => machineMs() - lastMs() > QUIET_MS);
    },
    /** Sends `{ ms, bytes }` messages to the browser, each at its time. Resolves to them with the times they left. */
    async play(messages) {
      const cable = openSync(join(folder, 'in.fifo'), constants.O_RDWR | constants.O_NONBLOCK);
      const sent = [];
      for (const { ms, bytes } of messages) {
        if (ms > machineMs()) await sleep(ms - machineMs());
        writeSync(cable, Uint8Array.from([client, ...bytes, 0, 0].slice(0, 4)));
        if (machineMs() - ms > LATE_MS)
          stalls.push({ fromMs: Math.max(ms, sent.at(-1)?.ms ?? 0), toMs: machineMs() });
        sent.push({ ms: machineMs(), bytes });
      }
      closeSync(cable);
      return sent;
    },
  };
  return device;
}
