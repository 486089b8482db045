import { songTempoMap } from '../../music/backing/songBars';
import { isBackingHeard, type BandPart } from '../../music/model/backing';
import type { Project } from '../../music/model/types';
import { TempoMap } from '../../music/time/TempoMap';
import { endTickOf, type Timeline } from '../../music/time/timeline';
import { faderGain } from '../audio/gains';
import type { BackingLoader } from './BackingPlayer';
import { bandSynth, RELEASE_SECONDS } from './bandSounds';
import { bandNotesIn, passagesIn, type Playing } from './passages';

/** Every queued node is visited in every block, so a band is rendered a few notes at a time. */
const NOTES_AT_ONCE = 64;
const CEILING = 0.98;

type Add = (sound: AudioBuffer, atSeconds: number, fromSeconds: number, lengthSeconds: number) => void;

async function addBand(
  parts: BandPart[],
  playing: Playing,
  sampleRate: number,
  add: Add,
  signal: AbortSignal,
): Promise<void> {
  const notes = bandNotesIn(playing, parts, { fromTick: 0, toTick: endTickOf(playing.timeline) });
  for (let first = 0; first < notes.length; first += NOTES_AT_ONCE) {
    signal.throwIfAborted();
    const some = notes.slice(first, first + NOTES_AT_ONCE);
    const start = Math.min(...some.map(({ fromSeconds }) => fromSeconds));
    const seconds = Math.max(...some.map(({ toSeconds }) => toSeconds)) - start + 2 * RELEASE_SECONDS;
    const context = new OfflineAudioContext(1, Math.ceil(seconds * sampleRate), sampleRate);
    some.forEach(bandSynth(context.destination, start));
    add(await context.startRendering(), start, 0, seconds);
  }
}

/**
 * Adds the backing tracks to a render of `timeline`, which begins `leadSeconds` into it. If the sum would clip, all of it
 * is turned down.
 */
export async function mixInBacking(
  channels: Float32Array[],
  project: Project,
  timeline: Timeline,
  { sampleRate, leadSeconds, signal }: { sampleRate: number; leadSeconds: number; signal: AbortSignal },
  load: BackingLoader,
): Promise<void> {
  const playing = { timeline, tempo: TempoMap.of(timeline) };
  const frames = (seconds: number): number => Math.round(seconds * sampleRate);
  for (const track of project.backing?.filter((each) => isBackingHeard(project, each)) ?? []) {
    const gain = faderGain(track.levelDb) * faderGain(project.master.levelDb);
    const add: Add = (sound, atSeconds, fromSeconds, lengthSeconds) =>
      channels.forEach((channel, side) => {
        const source = sound.getChannelData(side % sound.numberOfChannels).subarray(frames(fromSeconds));
        const target = channel.subarray(Math.max(0, frames(leadSeconds + atSeconds)));
        const count = Math.min(frames(lengthSeconds), source.length, target.length);
        for (let at = 0; at < count; at++) target[at] = (target[at] ?? 0) + gain * (source[at] ?? 0);
      });
    const contents = await load(track, sampleRate);
    if (Array.isArray(contents)) await addBand(contents, playing, sampleRate, add, signal);
    else
      for (const passage of passagesIn(playing, songTempoMap(project), {
        fromTick: 0,
        toTick: endTickOf(timeline),
      }))
        add(contents, passage.fromSeconds, passage.trackSeconds, passage.toSeconds - passage.fromSeconds);
  }
  let peak = CEILING;
  for (const channel of channels)
    for (let at = 0; at < channel.length; at++) peak = Math.max(peak, Math.abs(channel[at] ?? 0));
  if (peak > CEILING)
    for (const channel of channels)
      for (let at = 0; at < channel.length; at++) channel[at] = ((channel[at] ?? 0) * CEILING) / peak;
}
