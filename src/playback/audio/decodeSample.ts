import { toBase64 } from '../../music/model/base64';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Sample } from '../../music/model/sounds';
import { UserError } from '../../music/model/UserError';

const MAX_SAMPLE_SECONDS = 20;
const MAX_SAMPLE_MEGABYTES = 12;
const ONSET_SHARE = 0.02;

/** Where the sound begins. MP3 encoders, and many sample packs, leave silence in front. */
function onsetSeconds(buffer: AudioBuffer): number {
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) =>
    buffer.getChannelData(index),
  );
  const peak = Math.max(
    ...channels.map((samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0)),
  );
  const onsets = channels.map((samples) =>
    samples.findIndex((value) => Math.abs(value) > peak * ONSET_SHARE),
  );
  const frame = Math.min(...onsets.filter((onset) => onset >= 0));
  return frame === Infinity ? 0 : Math.floor((frame / buffer.sampleRate) * 2000) / 2000;
}

/** Checks that a file is a short sound that this browser can play. */
export async function decodeSample(file: File): Promise<Sample> {
  const refuse = (why: string): UserError =>
    new UserError(`“${file.name}” ${why}. The drum keeps its sound.`);
  if (file.size > MAX_SAMPLE_MEGABYTES * 2 ** 20)
    throw refuse(`is over the limit of ${MAX_SAMPLE_MEGABYTES} MB for a sample`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const buffer = await new OfflineAudioContext(1, 1, 44_100)
    .decodeAudioData(bytes.slice().buffer)
    .catch(() => {
      throw refuse('could not be decoded: use a WAV, MP3, FLAC or Ogg file');
    });
  if (buffer.duration > MAX_SAMPLE_SECONDS) {
    throw refuse(`lasts ${buffer.duration.toFixed(1)} seconds, and the limit is ${MAX_SAMPLE_SECONDS}`);
  }
  return {
    id: crypto.getRandomValues(new Uint32Array(3)).join('-'),
    name: file.name.slice(0, MAX_NAME_LENGTH),
    base64: toBase64(bytes),
    startSeconds: onsetSeconds(buffer),
    endSeconds: buffer.duration,
  };
}
