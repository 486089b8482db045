import { machineMs } from '../../browser/support/witness';
import { until } from './limits';
import { startProgram } from './rig';

const SAMPLE_RATE = 48_000;
const BYTES_A_MS = (SAMPLE_RATE * Float32Array.BYTES_PER_ELEMENT) / 1000;
/** Enough for what is still in the browser's and the sound server's buffers. */
const TAIL_MS = 600;

/** Records, outside the browser, all that reaches the sound server's output during `perform`. */
export async function listen(rig, perform) {
  const format = ['--format=float32le', '--channels=1', `--rate=${SAMPLE_RATE}`, '--latency-msec=100'];
  const recorder = startProgram('parec', ['--device=null.monitor', ...format], {
    env: rig.env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const chunks = [];
  let [heardMs, startMs] = [0, Infinity];
  recorder.child.stdout.on('data', (chunk) => {
    chunks.push(chunk);
    heardMs += chunk.length / BYTES_A_MS;
    startMs = Math.min(startMs, machineMs() - heardMs);
  });
  try {
    await until('the recording to start', () => heardMs > 0);
    await perform();
    const endMs = heardMs + TAIL_MS;
    await until('the recording to end', () => heardMs > endMs);
  } finally {
    await recorder.stop();
  }
  const bytes = new Uint8Array(Buffer.concat(chunks));
  return { samples: new Float32Array(bytes.buffer, 0, bytes.length >> 2), sampleRate: SAMPLE_RATE, startMs };
}
