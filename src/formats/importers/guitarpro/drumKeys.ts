import type { model } from '@coderline/alphatab';
import { articulationById } from '../../../music/maps/articulations';
import { inRange, LIMITS } from '../../../music/model/limits';
import { drumOnKey } from '../score/namedDrums';
import type { WrittenDrum } from '../score/WrittenScore';

/** alphaTab drops a note's own key, so it is handed over as an articulation this much higher, past any real one. */
const OWN_KEY = 1000;
const OWN_ELEMENT = 2000;

/** Guitar Pro 6's elements, each with Guitar Pro's number for every variation. */
// prettier-ignore
const ELEMENTS = [
  [36], [38, 91, 37], [56], [56], [56], [43], [45], [47], [48], [50], [42, 92, 46], [44], [57], [49], [55], [51, 59, 53], [52],
];

/** The General MIDI keys for Guitar Pro's own numbers, from 91 up. A choke is a stroke on its cymbal. */
// prettier-ignore
const FURTHER_KEYS = [
  38, 46, 51, 51, 55, 52, 49, 57, 56, 56, 56, 56, 56, 60, 60, 61, 61, 64, 64, 63, 54, 54, 54, 43, 49, 49, 69, 70, 70, 70,
  82, 82, 84, 62, 62, 59, 53,
];
const FIRST_FURTHER = 91;
const ARTICULATIONS = new Map([
  [91, 'snare.rimshot'],
  [92, 'hat.half'],
  [93, 'ride.edge'],
]);

/** Guitar Pro 6's hand percussion, whose elements are not the kit's: the keys for each instrument's elements in turn. */
// prettier-ignore
const HAND_PERCUSSION = new Map(Object.entries({
  hclap: [39], cngKit: [63, 64], tmblKit: [65, 66], agogoKit: [67, 68], cbs: [69], mrcs: [70], whstlKit: [71, 72], bngKit: [60, 61],
  vbrslp: [58], tmbrn: [54], cuicaKit: [78, 79], trngl: [81], clvs: [75], shkr: [82], 'jngl-bell': [83], 'bell-tree': [84],
  wdblckKit: [76, 77], guiro: [73], cstnt: [85], surdo: [87],
}));

/** Gives every note of a score's XML an articulation that says all that the note does about its drum. */
export function withOwnKeys(xml: string): string {
  const withOwnKey = (note: string): string => {
    const numberIn = (tag: string): number | undefined => {
      const digits = new RegExp(`${tag}>\\s*(\\d{1,3})\\s*<`).exec(note)?.[1];
      return digits === undefined ? undefined : Number(digits);
    };
    const plain = note.replace('name="Element"', 'name="Unused"');
    if (note.includes('<InstrumentArticulation>')) return plain;
    const element = numberIn('<Element');
    const key =
      numberIn('name="Midi">\\s*<Number') ?? (element === undefined ? numberIn('<Fret') : undefined);
    const articulation =
      key === undefined
        ? OWN_ELEMENT + 10 * (element ?? OWN_KEY) + (numberIn('<Variation') ?? 0)
        : OWN_KEY + key;
    return `${plain}<InstrumentArticulation>${articulation}</InstrumentArticulation>`;
  };
  const pieces = xml.split('</Note>');
  return pieces
    .map((piece, index) => {
      const start = index < pieces.length - 1 ? piece.lastIndexOf('<Note ') : -1;
      return start < 0 ? piece : piece.slice(0, start) + withOwnKey(piece.slice(start));
    })
    .join('</Note>');
}

function drumNumbered(
  number: number | undefined,
  key = FURTHER_KEYS[(number ?? 0) - FIRST_FURTHER] ?? number,
): WrittenDrum | undefined {
  if (key === undefined || !inRange(key, LIMITS.note)) return undefined;
  return drumOnKey(key, articulationById(ARTICULATIONS.get(number ?? 0)));
}

/** Guitar Pro's own numbers for a cymbal that is struck and caught. */
const CHOKES = { min: 94, max: 98 };
/** In version 6 a cymbal's last variation is its choke. */
const CHOKE_ELEMENTS = [121, 131, 141, 153, 161];

export function isChoke({ percussionArticulation: number }: model.Note, track: model.Track): boolean {
  if (number >= OWN_ELEMENT) return CHOKE_ELEMENTS.includes(number - OWN_ELEMENT);
  return inRange(
    number >= OWN_KEY ? number - OWN_KEY : (track.percussionArticulations[number]?.id ?? number),
    CHOKES,
  );
}

export function isHandPercussion(
  { percussionArticulation }: model.Note,
  instrument: string | undefined,
): boolean {
  return percussionArticulation >= OWN_ELEMENT && HAND_PERCUSSION.has(instrument ?? '');
}

/** `instrument` is what Guitar Pro 6 calls the track's instrument, such as `drmkt`. */
export function drumOf(
  note: model.Note,
  track: model.Track,
  instrument: string | undefined,
): WrittenDrum | undefined {
  const number = note.percussionArticulation;
  if (number >= OWN_ELEMENT) {
    const [element, variation] = [Math.floor((number - OWN_ELEMENT) / 10), number % 10];
    const hand = HAND_PERCUSSION.get(instrument ?? '');
    return drumNumbered(
      hand ? (hand[element] ?? hand[0]) : (ELEMENTS[element]?.[variation] ?? ELEMENTS[element]?.[0]),
    );
  }
  if (number >= OWN_KEY) return drumNumbered(number - OWN_KEY);
  const listed = track.percussionArticulations[number];
  // In the older files a grace note has only its fret, which is its key.
  return listed
    ? drumNumbered(listed.id, listed.outputMidiNumber)
    : drumNumbered(number < 0 ? note.fret : number);
}
