import { Environment, importer, io, Logger, LogLevel, Settings, type model } from '@coderline/alphatab';
import { strToU8, zipSync } from 'fflate';
import { LimitError, messageOf, UserError } from '../../../music/model/UserError';
import { WESTERN } from '../../scanning/codePage';
import { counted } from '../../words';
import { withOwnKeys } from './drumKeys';

const MOST_BARS = 20_000;
const MOST_BEATS = 1024;
const DRUM_CHANNEL_INDEX = 9;

/** The insides of alphaTab's reader of versions 3 to 5 that are corrected here. Tests pin each of them. */
interface BinaryImporter extends importer.ScoreImporter {
  constructor: {
    _gp5PercussionInstrumentMap: Map<number, number>;
    _maxBarCount: number;
    _maxBeatCount: number;
  };
  _score: model.Score;
  _lyricsTrack: number;
  _versionNumber: number;
  readTrack(): void;
  readMixTableChange(beat: model.Beat): void;
}

/** The beats over which a tempo change of versions 3 to 5 is spread, by the beat that holds it. alphaTab drops them. */
export const TEMPO_CHANGE_BEATS = new WeakMap<model.Beat, number>();

/** A change has an instrument, six levels and a tempo, and then a length for each that is set. Version 5 adds a sound and a name. */
function tempoChangeBeats(change: Uint8Array, isVersion5: boolean): number {
  const view = new DataView(change.buffer, change.byteOffset, change.length);
  const levelsAt = isVersion5 ? 17 : 1;
  const tempoAt = levelsAt + 6 + (isVersion5 ? 4 + view.getInt32(levelsAt + 6, true) : 0);
  const levelsSet = change.subarray(levelsAt, levelsAt + 6).filter((level) => level < 128).length;
  return view.getInt32(tempoAt, true) < 0 ? 0 : Math.max(0, view.getInt8(tempoAt + 4 + levelsSet));
}

const END_OF_DATA = 'Unexpected end of data';

function damaged(error: unknown): UserError {
  if (/bar count/i.test(messageOf(error)))
    return new LimitError(
      `The Guitar Pro file states more than ${counted(MOST_BARS, 'bar')}, which is the limit.`,
    );
  const cause = messageOf(error).replace(/\.$/, '');
  return new UserError(
    cause.startsWith(END_OF_DATA)
      ? 'The Guitar Pro file is cut short or damaged: it ends before its last bar.'
      : `The Guitar Pro file is damaged: ${cause}.`,
  );
}

/** alphaTab's buffer gives -1 past its end, which would be read as music. */
function strictBuffer(bytes: Uint8Array): io.ByteBuffer {
  const buffer = io.ByteBuffer.fromBuffer(bytes);
  const [readByte, read] = [buffer.readByte.bind(buffer), buffer.read.bind(buffer)];
  const require = (count: number): void => {
    if (buffer.position + count > bytes.length) throw new Error(END_OF_DATA);
  };
  buffer.readByte = () => (require(1), readByte());
  buffer.read = (target, offset, count) => (require(count), read(target, offset, count));
  return buffer;
}

export function loadBinary(bytes: Uint8Array): model.Score {
  const reader = (Environment as unknown as { buildImporters(): [BinaryImporter] }).buildImporters()[0];
  // It would move keys 27, 28 and 32 to other drums, and refuse songs of over 1,000 bars.
  reader.constructor._gp5PercussionInstrumentMap.clear();
  Object.assign(reader.constructor, { _maxBarCount: MOST_BARS, _maxBeatCount: MOST_BEATS });
  const readTrack = reader.readTrack.bind(reader);
  reader.readTrack = () => {
    readTrack();
    const track = reader._score.tracks.at(-1);
    // A track on channel 10 is drums even without the flag. alphaTab counts two channels for each of the file's.
    if (track?.staves[0] && (track.playbackInfo.primaryChannel / 2) % 16 === DRUM_CHANNEL_INDEX)
      track.staves[0].isPercussion = true;
    // Laying out lyrics and guitar effects takes time, fails on some real files, and forgets which drum notes are tied.
    reader._lyricsTrack = -1;
    reader._score.finish = () => undefined;
  };
  const buffer = strictBuffer(bytes);
  const readChange = reader.readMixTableChange.bind(reader);
  reader.readMixTableChange = (beat) => {
    const start = buffer.position;
    readChange(beat);
    TEMPO_CHANGE_BEATS.set(
      beat,
      tempoChangeBeats(bytes.subarray(start, buffer.position), reader._versionNumber >= 500),
    );
  };
  const settings = new Settings();
  settings.importer.encoding = WESTERN;
  settings.importer.maxDecodingBufferSize = 2 ** 20;
  reader.init(buffer, settings);
  try {
    return reader.readScore();
  } catch (error) {
    throw damaged(error);
  }
}

/** The XML of versions 6 and later, handed to alphaTab as the plainest file that holds it. */
export function loadXml(xml: string): model.Score {
  Logger.logLevel = LogLevel.None;
  try {
    return importer.ScoreLoader.loadScoreFromBytes(
      zipSync({ 'Content/score.gpif': strToU8(withOwnKeys(xml)) }, { level: 0 }),
    );
  } catch (error) {
    throw damaged(error);
  }
}
