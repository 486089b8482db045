// For render.py: prints the bytes in a row of features, then turns each clip on standard input into its rows.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../setup.js';

const { module } = await runnerImport(join(ROOT, 'src/listening/features.ts'), { configFile: false });
const clip = new Float32Array(Number(process.argv[2]));
const bytes = new Uint8Array(clip.buffer);
process.stdout.write(`${module.FEATURE_COUNT * 4}\n`);
let filled = 0;
for await (const chunk of process.stdin) {
  bytes.set(chunk, filled);
  filled = (filled + chunk.length) % bytes.length;
  if (filled === 0) process.stdout.write(new Uint8Array(module.featuresOf(clip).rows.buffer));
}
