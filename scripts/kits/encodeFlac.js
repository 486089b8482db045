import loadFlac from 'libflacjs';
import encoders from 'libflacjs/lib/encoder.js';
import { SAMPLE_RATE } from './sources.js';

const flac = loadFlac();
if (!flac.isReady()) await new Promise((resolve) => flac.on('ready', resolve));

/** Mono, 16 bits. */
export function encodeFlac(samples) {
  const encoder = new encoders.Encoder(flac, {
    sampleRate: SAMPLE_RATE,
    channels: 1,
    bitsPerSample: 16,
    compression: 5,
    totalSamples: samples.length,
  });
  encoder.encode(Int32Array.from(samples, (sample) => Math.round(sample * 32_767)));
  encoder.encode();
  const bytes = encoder.getSamples();
  encoder.destroy();
  return bytes;
}
