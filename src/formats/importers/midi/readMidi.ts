import { COMMON_TIME } from '../../../music/model/create';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { UserError } from '../../../music/model/UserError';
import { arrange } from '../../arrange/arrange';
import { layBars } from '../../arrange/bars';
import type { Performance } from '../../arrange/performance';
import { ChannelChoiceNeeded, describeChannels } from './ChannelChoiceNeeded';
import { findDrumChart, readMidiChart } from '../chart/readMidiChart';
import { groupBy } from '../../groupBy';
import type { Reading, ReadOptions, SourcePart } from '../types';
import { counted } from '../../words';
import { conductorOf } from './conductor';
import { parseSmf, type Smf, type SmfTrack } from './parseSmf';

function partsOf({ tracks }: Smf, options: ReadOptions): SourcePart[] {
  const channels = options.channels ?? (options.tracks ? undefined : [DRUM_CHANNEL]);
  return tracks.flatMap(({ name, notes }, index) =>
    [...groupBy(notes, ({ channel }) => channel)].map(([channel, found]) => ({
      track: index + 1,
      trackName: name,
      channel,
      noteCount: found.length,
      taken:
        options.parts?.some((part) => part.track === index + 1 && part.channel === channel) ??
        ((channels?.includes(channel) ?? true) && (options.tracks?.includes(index + 1) ?? true)),
    })),
  );
}

/** A file with a track for each drum has named its drums. */
function namesFromTracks(tracks: SmfTrack[]): Map<number, string> {
  const used = tracks.filter(({ notes }) => notes.length > 0);
  const eachIsADrum = used.every(
    ({ name, notes }) =>
      /\p{L}/u.test(name) &&
      !/^(track|midi)\b/i.test(name) &&
      notes.every(({ note }) => note === notes[0]?.note),
  );
  const named = used.length > 1 && eachIsADrum && new Set(used.map(({ name }) => name)).size === used.length;
  return new Map(named ? used.map(({ name, notes }) => [notes[0]?.note ?? 0, name]) : []);
}

function playedTogether(smf: Smf, tracks: SmfTrack[], name: string): Performance {
  const { toTicks, ...conductor } = conductorOf(smf.division, tracks);
  const notes = tracks.flatMap((track) =>
    track.notes.map(({ tick, endTick, note, velocity }) => ({
      tick: toTicks(tick),
      note,
      velocity,
      durationTicks: endTick === undefined ? undefined : toTicks(endTick) - toTicks(tick),
    })),
  );
  return { ...conductor, name, notes, drumNames: namesFromTracks(tracks) };
}

/** Format 2: each track is a pattern with a tempo and meter of its own, and the song plays them in turn. */
function playedInTurn(smf: Smf, tracks: SmfTrack[], name: string): Performance {
  const whole: Performance = {
    name,
    notes: [],
    tempos: [],
    meters: [],
    markers: [],
    markersArePatterns: true,
  };
  let offset = 0;
  for (const [index, track] of tracks.entries()) {
    if (track.notes.length === 0) continue;
    const part = playedTogether(smf, [track], name);
    const last = layBars(part, Math.round(part.notes.at(-1)?.tick ?? 0)).at(-1);
    for (const note of part.notes) whole.notes.push({ ...note, tick: note.tick + offset });
    for (const mark of part.tempos) whole.tempos.push({ ...mark, tick: mark.tick + offset });
    for (const mark of [{ tick: 0, meter: COMMON_TIME }, ...part.meters])
      whole.meters.push({ ...mark, tick: mark.tick + offset });
    whole.markers.push({ tick: offset, name: track.name || `Track ${index + 1}` });
    offset += last ? last.startTick + last.lengthTicks : 0;
  }
  return { ...whole, endTick: offset };
}

export function readMidi(bytes: Uint8Array, options: ReadOptions): Reading {
  const smf = parseSmf(bytes);
  const parts = partsOf(smf, options);
  if (parts.length === 0) throw new UserError('The MIDI file has no notes.');
  const chart = findDrumChart(smf);
  const chosen = options.channels ?? options.tracks ?? options.parts;
  if (chart && !chosen && options.from !== 'midi') return readMidiChart(smf, chart, options);
  if (options.from === 'chart')
    throw new UserError('The MIDI file has no PART DRUMS track, so it is not a drum chart.');
  const taken = parts.filter((part) => part.taken);
  if (taken.length === 0) {
    throw new ChannelChoiceNeeded(
      chosen ? 'the chosen channels and tracks' : 'channel 10, where drums belong',
      parts,
    );
  }

  const wanted = new Set(taken.map(({ track, channel }) => track * 16 + channel));
  const tracks = smf.tracks.map((track, index) => ({
    ...track,
    notes: track.notes.filter(({ channel }) => wanted.has((index + 1) * 16 + channel)),
  }));
  const name = options.name ?? (smf.tracks[0]?.name || 'Untitled');
  const performance = (smf.format === 2 ? playedInTurn : playedTogether)(smf, tracks, name);
  const { project, summary, warnings } = arrange(performance);

  if (taken.some(({ channel }) => channel !== DRUM_CHANNEL))
    summary.push(`Taken from ${describeChannels(taken)}; the drums go out on channel 10.`);
  if (performance.tempos.length === 0) summary.push('The file states no tempo, so 120 BPM was assumed.');
  if (performance.meters.length === 0) summary.push('The file states no meter, so 4/4 was assumed.');
  const left = parts.filter((part) => !part.taken);
  const leftChannels = [...new Set(left.map(({ channel }) => channel))].sort((a, b) => a - b);
  const leftNotes = counted(
    left.reduce((sum, part) => sum + part.noteCount, 0),
    'note',
  );
  if (left.length > 0)
    warnings.push(
      `Left out: ${leftNotes} of other instruments, on channel${leftChannels.length > 1 ? 's' : ''} ${leftChannels.join(', ')}.`,
    );
  const otherEvents = smf.tracks.reduce((sum, track) => sum + track.otherEvents, 0);
  if (otherEvents > 0)
    warnings.push(`${counted(otherEvents, 'controller or other event')} could not be kept.`);
  return { project, summary, warnings: [...warnings, ...smf.warnings], parts };
}
