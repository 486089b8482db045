// What a backing track's bytes hold. Each result is worked out once, and dropped with the project.
import { mixDown } from '../../formats/importers/audio/decodeAudio';
import type { Band } from '../../formats/importers/midi/readBand';
import { playableBytes } from '../../formats/kits/playableBytes';
import type { Heard } from '../../listening';
import { requireBackingSeconds, type BackingTrack } from '../../music/model/backing';
import { UserError } from '../../music/model/UserError';
import type { BackingLoader } from '../../playback/backing/BackingPlayer';
import { currentProject, perProject } from '../../store/project';
import { findSample } from '../../store/storage/samples';
import { currentPlayer } from '../play/player';
import type { ListenReply } from './listenWorker';

export const PEAKS_A_SECOND = 200;
/** How long the browser gets to tell a file's length, before the file is decoded without knowing it. */
const METADATA_PATIENCE_MS = 3000;

interface Known {
  sound?: Promise<AudioBuffer>;
  heard?: Promise<Heard>;
  peaks?: Promise<Float32Array>;
  band?: Promise<Band>;
}

const known = perProject(() => new Map<string, Known>());

/** A failure is forgotten, so that asking again tries again. */
function once<Key extends keyof Known>(
  id: string,
  key: Key,
  make: () => NonNullable<Known[Key]>,
): NonNullable<Known[Key]> {
  const entry = known().get(id) ?? {};
  known().set(id, entry);
  const result = (entry[key] ??= make());
  result.catch(() => entry[key] === result && (entry[key] = undefined));
  return result;
}

/** Decoded sound is large, so that of a track which has left the project goes. Undo decodes it again. */
export function dropUnusedSound(): void {
  const ids = currentProject().backing?.map(({ id }) => id) ?? [];
  for (const [id, entry] of known()) if (!ids.includes(id)) entry.sound = undefined;
}

async function bytesOf({ id }: BackingTrack): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = await findSample(id);
  if (!bytes)
    throw new UserError('Its file is not in this browser. Open the same file again to bring it back.');
  return bytes;
}

/** From the file's header alone, or 0 if that cannot be read. One that is too long is so refused before it fills the memory. */
export function statedSeconds(file: Blob): Promise<number> {
  const audio = new Audio();
  const url = URL.createObjectURL(file);
  return new Promise<number>((resolve) => {
    audio.onloadedmetadata = audio.onerror = () =>
      resolve(Number.isFinite(audio.duration) ? audio.duration : 0);
    setTimeout(resolve, METADATA_PATIENCE_MS, 0);
    Object.assign(audio, { preload: 'metadata', src: url });
  }).finally(() => {
    audio.removeAttribute('src');
    audio.load();
    URL.revokeObjectURL(url);
  });
}

const liveRate = (): number => currentPlayer()?.audio.context.sampleRate ?? 44_100;

/** It empties `bytes`. */
async function decode(bytes: Uint8Array<ArrayBuffer>, sampleRate: number): Promise<AudioBuffer> {
  const playable = playableBytes(bytes);
  requireBackingSeconds(await statedSeconds(new Blob([playable])));
  const sound = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(playable.buffer).catch(() => {
    throw new UserError(
      'This browser cannot decode it: it is damaged, or in a format that the browser lacks. Try it as a WAV or an MP3.',
    );
  });
  requireBackingSeconds(sound.duration);
  return sound;
}

/** For a file that is not in the project yet. */
export function decodeNew(id: string, bytes: Uint8Array<ArrayBuffer>): Promise<AudioBuffer> {
  return once(id, 'sound', () => decode(bytes.slice(), liveRate()));
}

function soundOf(track: BackingTrack): Promise<AudioBuffer> {
  return once(track.id, 'sound', async () => decode(await bytesOf(track), liveRate()));
}

const channelsOf = (sound: AudioBuffer): Float32Array[] =>
  Array.from({ length: sound.numberOfChannels }, (_, side) => sound.getChannelData(side));

/** The onsets, loudness and beat odds of a recording, from a worker. */
export function heardOf(
  track: BackingTrack,
  watcher?: { signal: AbortSignal; onProgress(share: number): void },
): Promise<Heard> {
  return once(track.id, 'heard', async () => {
    const sound = await soundOf(track);
    watcher?.signal.throwIfAborted();
    const samples = mixDown(channelsOf(sound));
    const worker = new Worker(new URL('./listenWorker.ts', import.meta.url), { type: 'module' });
    return new Promise<Heard>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<ListenReply>) =>
        'heard' in data ? resolve(data.heard) : watcher?.onProgress(data.share);
      worker.onerror = () =>
        reject(
          new UserError('The part of Stickwork that listens could not be loaded, or ran out of memory.'),
        );
      watcher?.signal.addEventListener('abort', () => reject(watcher.signal.reason));
      worker.postMessage({ samples, sampleRate: sound.sampleRate }, [samples.buffer]);
    }).finally(() => worker.terminate());
  });
}

/** The peak in each moment of a recording, where its highest is 1. */
export function peaksOf(track: BackingTrack): Promise<Float32Array> {
  return once(track.id, 'peaks', async () => {
    const sound = await soundOf(track);
    const peaks = new Float32Array(Math.ceil(sound.duration * PEAKS_A_SECOND));
    const step = sound.sampleRate / PEAKS_A_SECOND;
    let highest = 1e-3;
    for (const channel of channelsOf(sound))
      for (let index = 0; index < peaks.length; index++) {
        let peak = peaks[index] ?? 0;
        // Every fourth sample is enough for a picture.
        for (let at = Math.ceil(index * step); at < (index + 1) * step; at += 4)
          peak = Math.max(peak, Math.abs(channel[at] ?? 0));
        peaks[index] = peak;
        highest = Math.max(highest, peak);
      }
    return peaks.map((peak) => peak / highest);
  });
}

export function bandOf(track: BackingTrack): Promise<Band> {
  return once(track.id, 'band', async () =>
    (await import('../../formats/importers/midi/readBand')).readBand(await bytesOf(track)),
  );
}

export const loadBacking: BackingLoader = async (track, sampleRate) => {
  if (track.kind === 'midi') return (await bandOf(track)).parts;
  return sampleRate === liveRate() ? soundOf(track) : decode(await bytesOf(track), sampleRate);
};
