// One long song in each format that a score or a drum program saves.
import { guitarPro6, guitarPro7, guitarProBinary } from '../unit/importers/buildGuitarPro';
import { museScore, musicXml, tag, zipped } from '../unit/importers/buildScores';

const KEYS = { Kick: 36, Snare: 38, 'Closed HH': 42 };
const fields = (values) => Object.entries(values).map(([name, value]) => tag(name, value));

/** Every bar is a pattern of its own. */
function hydrogen(bars) {
  const notesOf = ({ beats }) =>
    beats.flatMap(({ keys }, step) =>
      keys.map((instrument) => tag('note', fields({ instrument, position: 12 * step, velocity: 0.8 }))),
    );
  return tag('song', [
    tag('bpm', 120),
    tag(
      'instrumentList',
      Object.entries(KEYS).map(([name, id]) => tag('instrument', fields({ id, name, midiOutNote: id }))),
    ),
    tag(
      'patternList',
      bars.map((bar, at) =>
        tag('pattern', [fields({ name: `P${at}`, size: 192 }), tag('noteList', notesOf(bar))]),
      ),
    ),
    tag(
      'patternSequence',
      bars.map((_, at) => tag('group', tag('patternID', `P${at}`))),
    ),
  ]);
}

const container = (path) => tag('container', tag('rootfiles', `<rootfile full-path="${path}"/>`));

/** By the name of the file. Each takes the bars of `longSong`. */
export const WRITERS = {
  'song.musicxml': musicXml,
  'song.mxl': (bars) =>
    zipped({ 'META-INF/container.xml': container('song.xml'), 'song.xml': musicXml(bars) }),
  'song.mscx': museScore,
  'song.mscz': (bars) =>
    zipped({ 'META-INF/container.xml': container('song.mscx'), 'song.mscx': museScore(bars) }),
  'song.gp5': (bars) => guitarProBinary(bars, 5),
  'song.gpx': guitarPro6,
  'song.gp': guitarPro7,
  'song.h2song': hydrogen,
};
