import { describeBarsFound, findBars, listen, withFoundBars, type Heard } from '../../../listening';
import { createBackingTrack } from '../../../music/model/backing';
import { createProject } from '../../../music/model/create';
import { MAX_NAME_LENGTH } from '../../../music/model/limits';
import { sampleIdOf } from '../../../music/model/sampleId';
import { UserError } from '../../../music/model/UserError';
import type { RecordingReadOptions } from '../options';
import type { Reading } from '../types';
import { decodeAudio } from './decodeAudio';

/** A song of rests on the recording's bars, with the recording as its backing track. */
export async function readRecording(
  bytes: Uint8Array,
  { name = 'Recording', bpm, firstBarSeconds, beatsPerBar }: RecordingReadOptions,
): Promise<Reading & { heard: Heard }> {
  const { samples, sampleRate } = await decodeAudio(bytes);
  const heard = listen(samples, sampleRate);
  if (firstBarSeconds !== undefined && firstBarSeconds >= heard.seconds)
    throw new UserError(
      `Bar 1 cannot be at ${firstBarSeconds} s: the recording lasts ${heard.seconds.toFixed(1)} s.`,
    );
  const pins = firstBarSeconds === undefined ? undefined : [firstBarSeconds];
  const bars = findBars(heard, { bpm, beatsPerBar, firstBarSeconds, pins });
  if (!bars)
    throw new UserError(
      'No steady beat found. Give the tempo with --bpm, and the time of bar 1 with --first-bar.',
    );
  const id = sampleIdOf(bytes);
  const song = withFoundBars(heard, bars)(createProject({ name: name.slice(0, MAX_NAME_LENGTH) }));
  const { summary, doubt } = describeBarsFound(heard, bars);
  return {
    heard,
    project: {
      ...song,
      backing: [createBackingTrack({ id, name, kind: 'audio', seconds: heard.seconds })],
      ...(pins && { barPins: pins }),
    },
    sounds: { samples: new Map([[id, bytes as Uint8Array<ArrayBuffer>]]), kits: [] },
    summary: [summary],
    warnings: doubt ? [doubt] : [],
  };
}
