// Neither @tonejs/midi nor midi-file is used to read: both run off the end of a damaged track without a word, refuse
// harmless oddities in meta events, and build an object for every event before a limit can be checked.
import { counted } from '../../words';
import { readChunks, type Division, type TrackChunk } from './chunks';
import { damaged, noteOnsAmong, truncated, type Damage } from './damage';
import { emptyTrack, type SmfTrack } from './SmfTrack';
import { CUT_SHORT, EVENT_LIMITS, TrackReader } from './TrackReader';

const END_OF_TRACK_BYTES = 3;
const DRUM_NOTE_ON = 0x99;
/** One random byte in 64 begins what looks like a note-on. */
const MOST_CHANCE_NOTES = 1 / 25;

export interface Smf extends Damage {
  format: number;
  division: Division;
  tracks: SmfTrack[];
}

/** Some sequencers keep their settings in a track that is not MIDI. */
function isPrivate({ track, fault }: TrackReader, bytes: Uint8Array): boolean {
  if (fault === undefined || track.notes.length > 0) return false;
  const noteOns = noteOnsAmong(bytes);
  return !noteOns.includes(DRUM_NOTE_ON) && noteOns.length <= bytes.length * MOST_CHANCE_NOTES;
}

/** Whether all that the file lacks of a track's stated length is its end-of-track event, or part of it. */
function lacksOnlyItsEnd(
  reader: TrackReader,
  { bytes, statedBytes }: TrackChunk,
  othersEnded: boolean,
): boolean {
  const missing = statedBytes - bytes.length;
  const rest = bytes.subarray(reader.readTo);
  if (rest.at(-1) === 0xff) return missing === END_OF_TRACK_BYTES - 1;
  // So few bytes could also be one note, if the writer were one that ends no track.
  const isDelta = rest.every((byte, at) => byte >= 0x80 === at < rest.length - 1);
  return othersEnded && isDelta && missing === END_OF_TRACK_BYTES + Number(rest.length === 0);
}

/** Reads on past an end-of-track event that came too early. Gives whether notes may lie there. */
function hasNotesAfterEnd(reader: TrackReader, bytes: Uint8Array): boolean {
  const { notes, endTick } = reader.track;
  const [before, rest] = [notes.length, bytes.subarray(reader.readTo)];
  if (rest.every((byte) => byte === rest[0])) return false;
  const lists = Object.values(reader.track).filter((value): value is unknown[] => Array.isArray(value));
  const lengths = lists.map(({ length }) => length);
  while (reader.ended && reader.readTo < bytes.length) reader.read();
  if (noteOnsAmong(rest).length > 0 || (reader.ended && notes.length > before)) return true;
  // It was only litter, so whatever was made of it goes.
  for (const [index, list] of lists.entries()) list.length = lengths[index] ?? 0;
  reader.track.endTick = endTick;
  return false;
}

/** Why notes of a track may be lost, or undefined if none can be. Lesser flaws are added to `flaws`. */
function lossIn(
  reader: TrackReader,
  chunk: TrackChunk,
  name: string,
  othersEnded: boolean,
  flaws: Set<string>,
): string | undefined {
  const { bytes, statedBytes } = chunk;
  const { ended, fault, doubt, readTo } = reader;
  for (const flaw of reader.flaws) flaws.add(flaw);
  if (ended) {
    if (hasNotesAfterEnd(reader, bytes)) return damaged(`${name} goes on after its end-of-track event`);
    if (doubt && bytes.subarray(readTo).some((byte) => byte !== 0)) return damaged(`${name} ${doubt}`);
    if (statedBytes !== bytes.length && reader.flaws.size === 0)
      flaws.add('The lengths that the file gives for its tracks are wrong.');
    else if (bytes.subarray(readTo).some((byte) => byte !== 0))
      flaws.add(`Passed over ${counted(bytes.length - readTo, 'stray byte')} after the end of ${name}.`);
    return undefined;
  }
  if (doubt) return damaged(`${name} ${doubt}`);
  if (fault !== undefined && fault !== CUT_SHORT) return damaged(`${name} ${fault}`);
  if (statedBytes > bytes.length) {
    if (!lacksOnlyItsEnd(reader, chunk, othersEnded))
      return truncated(`${name} claims ${statedBytes} bytes, and only ${bytes.length} are left`);
    flaws.add(`The end of ${name} is missing, but none of its notes.`);
    return undefined;
  }
  if (statedBytes < bytes.length)
    return damaged(
      `${name} has no end, and ${counted(bytes.length - statedBytes, 'byte')} lie beyond its stated length`,
    );
  return fault && truncated(`${name} ${fault}`);
}

/** All that can be read of a file. It throws only where nothing can be, or a limit is passed. */
export function parseSmf(file: Uint8Array): Smf {
  const damage: Damage = { flaws: new Set(), losses: [] };
  const { format, division, tracks: chunks } = readChunks(file, damage);
  const room = { ...EVENT_LIMITS };
  const losses: string[] = [];
  let [othersEnded, hasNotes] = [false, false];
  const tracks = chunks.map((chunk, index) => {
    const reader = new TrackReader(chunk.bytes, room);
    reader.read();
    if (hasNotes && chunk.statedBytes <= chunk.bytes.length && isPrivate(reader, chunk.bytes)) {
      damage.flaws.add(`Track ${index + 1} is not MIDI and holds no notes, so it was passed over.`);
      return emptyTrack();
    }
    const { ended } = reader;
    const loss = lossIn(reader, chunk, `track ${index + 1}`, othersEnded, damage.flaws);
    if (loss) losses.push(loss);
    othersEnded = ended;
    hasNotes ||= reader.track.notes.length > 0;
    return reader.track;
  });
  return { format, division, tracks, flaws: damage.flaws, losses: [...losses, ...damage.losses] };
}
