import loadFlac from 'libflacjs';
import { filtered, rmsOf, SAMPLE_RATE } from './signal.js';

const flac = loadFlac();
if (!flac.isReady()) await new Promise((resolve) => flac.on('ready', resolve));

const FULL_SCALE = 32_767;
const BLOCK_FRAMES = 1024;
const MOST_DROPPED_BITS = 8;
const BAND_EDGES_HZ = [400, 1500, 4000, 8000, 14_000];
/** Rounding noise stays this far under the weakest band: 12 dB. */
const NOISE_SHARE = 0.25;

/** For each block, the largest power of two that its samples can be rounded to while their own sound hides the noise. */
function roundingSteps(samples) {
  const twice = (signal, type, hertz) => filtered(filtered(signal, type, hertz), type, hertz);
  const bands = BAND_EDGES_HZ.slice(1).map((highHz, index) => ({
    signal: twice(twice(samples, 'high', BAND_EDGES_HZ[index]), 'low', highHz),
    share: (highHz - BAND_EDGES_HZ[index]) / (SAMPLE_RATE / 2),
  }));
  return Array.from({ length: Math.ceil(samples.length / BLOCK_FRAMES) }, (_, block) => {
    const levels = bands.map(
      ({ signal, share }) =>
        rmsOf(signal.subarray(block * BLOCK_FRAMES, (block + 1) * BLOCK_FRAMES)) / Math.sqrt(share),
    );
    const step = Math.min(...levels) * FULL_SCALE * NOISE_SHARE * Math.sqrt(12);
    return 2 ** Math.min(MOST_DROPPED_BITS, Math.max(0, Math.floor(Math.log2(step))));
  });
}

/** 16 bits. FLAC stores no bit that is zero through a block, so `compact` rounds away those that only hold noise. */
export function encodeFlac(channels, { compact }) {
  const frames = channels[0].length;
  const steps = compact ? channels.map(roundingSteps) : [[]];
  const interleaved = new Int32Array(frames * channels.length);
  for (let from = 0; from < frames; from += BLOCK_FRAMES) {
    const step = Math.min(...steps.map((ofChannel) => ofChannel[from / BLOCK_FRAMES] ?? 1));
    channels.forEach((samples, side) => {
      for (let frame = from; frame < Math.min(frames, from + BLOCK_FRAMES); frame++)
        interleaved[frame * channels.length + side] = step * Math.round((samples[frame] * FULL_SCALE) / step);
    });
  }
  const chunks = [];
  const encoder = flac.create_libflac_encoder(
    SAMPLE_RATE,
    channels.length,
    16,
    5,
    frames,
    false,
    BLOCK_FRAMES,
  );
  flac.init_encoder_stream(encoder, (bytes) => void chunks.push(bytes.slice()));
  const encoded = flac.FLAC__stream_encoder_process_interleaved(encoder, interleaved, frames);
  const finished = flac.FLAC__stream_encoder_finish(encoder);
  flac.FLAC__stream_encoder_delete(encoder);
  if (!encoded || !finished) throw new Error('The FLAC encoder failed.');
  return Buffer.concat(chunks);
}
