// Does nothing but sleep, and prints "<from> <to>" whenever it is woken late. Only the machine can make it late.
import { writeSync } from 'node:fs';

const NAP_MS = 2;
const LATE_MS = 2;
const nowMs = () => Number(process.hrtime.bigint()) / 1e6;
const bed = new Int32Array(new SharedArrayBuffer(4));
const parent = process.ppid;

writeSync(1, 'ready\n');
for (let lastMs = nowMs(); process.ppid === parent;) {
  Atomics.wait(bed, 0, 0, NAP_MS);
  const wokenMs = nowMs();
  if (wokenMs - lastMs > NAP_MS + LATE_MS) writeSync(1, `${lastMs + NAP_MS} ${wokenMs}\n`);
  lastMs = wokenMs;
}
