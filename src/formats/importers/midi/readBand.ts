// A MIDI file as a band to play along with, and not as drums.
import { withSongTime, type SongTime } from '../../../music/backing/songBars';
import type { Edit } from '../../../music/edit/change';
import type { BandPart } from '../../../music/model/backing';
import { clamp, LIMITS, MAX_NAME_LENGTH } from '../../../music/model/limits';
import type { Part as SongPart, Pattern } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { PPQ } from '../../../music/time/meter';
import { TempoMap } from '../../../music/time/TempoMap';
import { layBars } from '../../arrange/bars';
import { conductorOf } from './conductorOf';
import { drumChannels } from './drumChannels';
import { parseSmf, type Smf } from './parseSmf';
import { isNamedAsDrums, noteCount, partsOf, type Part } from './parts';

const PITCHED_NAMES =
  /bass(?! ?drum)|guit|gtr|piano|keys|organ|rhodes|synth|lead|pad\b|string|violin|cello|brass|horn|sax|trumpet|flute|vocal|voice|vox|melod|chord|harp|choir/i;
/** General MIDI 2's drums, with the keys that electronic kits add below them. */
const DRUM_KEYS = { min: 21, max: 87 };

export interface Band {
  parts: BandPart[];
  time: SongTime;
  markers: SongPart[];
  seconds: number;
}

function programOf({ tracks }: Smf, { track, channel, notes }: Part): number | undefined {
  const changes = [...tracks.slice(track - 1, track), ...tracks].map(({ others }) =>
    others.filter((other) => other.kind === 'program' && other.channel === channel),
  );
  const own = changes.find(({ length }) => length > 0);
  return (own?.findLast(({ tick }) => tick <= (notes[0]?.tick ?? 0)) ?? own?.[0])?.value;
}

/** By its name, then its program, then its notes. Many programs send program 0 whatever a track holds. */
function isPitched(smf: Smf, part: Part): boolean {
  const { notes, trackName } = part;
  if (/\b(kit|beat|fill)\b/i.test(trackName)) return false;
  const share = (test: (note: Part['notes'][number]) => boolean): number =>
    notes.filter(test).length / notes.length;
  const kit = [
    [35, 36],
    [37, 38, 39, 40],
    [22, 26, 42, 44, 46, 51],
  ];
  const isKit = kit.every((keys) => share(({ note }) => keys.includes(note)) > 0.05);
  const quarter = 'ticksPerQuarter' in smf.division ? smf.division.ticksPerQuarter : Infinity;
  const isHeld = share(({ tick, endTick = tick }) => endTick - tick > 0.6 * quarter) > 0.3;
  // Drums sound together, and a bass line in the same keys does not.
  const starts = new Set(notes.map(({ tick }) => Math.round((tick * 8) / quarter)));
  if (isKit && !isHeld && starts.size < 0.9 * notes.length) return false;
  if (PITCHED_NAMES.test(trackName) || (programOf(smf, part) ?? 0) > 0) return true;
  const isOutside = share(({ note }) => note < DRUM_KEYS.min || note > DRUM_KEYS.max) > 0.1;
  const keys = new Set(notes.map(({ note }) => note));
  // Congas and bongos are up there too, but on keys side by side.
  const isHigh = share(({ note }) => note >= 55) > 0.8 && Math.max(...keys) - Math.min(...keys) > keys.size;
  const isLine =
    starts.size === notes.length && share(({ tick, endTick = tick }) => endTick - tick > 0.3 * quarter) > 0.8;
  return !isKit && keys.size >= 3 && (isHeld || isOutside || (keys.size >= 5 && (isHigh || isLine)));
}

/** It has instruments that are plainly not drums, and no track that says it is drums. */
export function isPlainlyBand(bytes: Uint8Array): boolean {
  const smf = parseSmf(bytes);
  const parts = partsOf(smf.tracks);
  const channels = drumChannels(smf.tracks);
  if (smf.losses.length > 0 || parts.some((part) => channels.has(part.channel) || isNamedAsDrums(part)))
    return false;
  return noteCount(parts.filter((part) => isPitched(smf, part))) > noteCount(parts) / 2;
}

export function readBand(bytes: Uint8Array): Band {
  const smf = parseSmf(bytes);
  const [loss] = smf.losses;
  if (loss) throw new UserError(loss);
  const { toTicks, ...conductor } = conductorOf(smf.division, smf.tracks);
  const channels = drumChannels(smf.tracks);
  const parts = partsOf(smf.tracks).map((part): BandPart => ({
    name: part.trackName,
    program: programOf(smf, part) ?? (/bass/i.test(part.trackName) ? 33 : 0),
    isDrums: channels.has(part.channel) || isNamedAsDrums(part),
    notes: part.notes.map(({ tick, endTick, note, velocity }) => ({
      tick: Math.round(toTicks(tick)),
      lengthTicks: endTick === undefined ? PPQ : Math.max(1, Math.round(toTicks(endTick) - toTicks(tick))),
      key: note,
      velocity,
    })),
  }));
  if (parts.length === 0) throw new UserError('The MIDI file has no notes.');
  // A last chord that is held a moment past the bar line adds no bar.
  const lastTick = parts
    .flatMap(({ notes }) => notes)
    .reduce((last, { tick, lengthTicks }) => Math.max(last, tick, tick + lengthTicks - PPQ / 2), 0);
  const bars = layBars({ ...conductor, name: '', notes: [] }, lastTick);
  const endTick = bars.reduce((sum, { lengthTicks }) => sum + lengthTicks, 0);
  const marks = [{ tick: 0, bpm: 120 }, ...conductor.tempos]
    .map(({ tick, bpm }) => ({ tick: Math.round(tick), bpm: clamp(bpm, LIMITS.bpm) }))
    .filter(({ tick }, index, all) => tick < endTick && tick !== all[index + 1]?.tick)
    .filter(({ bpm }, index, all) => bpm !== all[index - 1]?.bpm);
  return {
    parts,
    time: {
      bpm: marks[0]?.bpm ?? 120,
      tempos: marks.slice(1),
      bars: bars.map(({ meter, lengthTicks }) => ({ meter, lengthTicks })),
    },
    markers: bars.flatMap(({ startTick, name }) =>
      name ? [{ tick: startTick, name: name.slice(0, MAX_NAME_LENGTH) }] : [],
    ),
    seconds: new TempoMap(marks.values()).secondsAt(endTick),
  };
}

/** Gives the song a band's bars, tempos and markers. Without `loop`, a project with no song gets rests. */
export function withBandTime({ time, markers }: Band, loop?: Pattern): Edit {
  return (project) => {
    const next = withSongTime(time, loop)(project);
    return markers.length > 0 ? { ...next, parts: markers } : next;
  };
}
