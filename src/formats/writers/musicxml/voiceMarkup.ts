import type { Fraction } from '../../../music/model/types';
import type { Chord, Head, HeadShape, Voice } from '../../../music/score/Score';
import { fraction } from '../../../music/time/fraction';
import { tag, textTag } from '../markup';
import type { Instruments } from './Instruments';

const TYPES: Record<number, string> = {
  1: 'whole',
  2: 'half',
  4: 'quarter',
  8: 'eighth',
  16: '16th',
  32: '32nd',
  64: '64th',
  128: '128th',
};
const NOTEHEADS: Record<HeadShape, string> = {
  oval: 'normal',
  slashed: 'slashed',
  cross: 'x',
  circledCross: 'circle-x',
  diamond: 'diamond',
  triangle: 'triangle',
  square: 'la',
  downTriangle: 'inverted triangle',
};
/** The standard gives loudness as a percentage of this velocity. */
const FORTE_VELOCITY = 90;

export interface VoiceSetting {
  number: number;
  divisions: number;
  instruments: Instruments;
}

export function quartersOf({ value, dotted, tuplet }: Chord): Fraction {
  return fraction((dotted ? 6 : 4) * (tuplet?.inTimeOf ?? 1), value * (tuplet?.count ?? 1));
}

function placeOf({ look }: Head): string {
  const fromC4 = look.height + 2;
  return tag(
    'unpitched',
    {},
    textTag('display-step', 'CDEFGAB'.charAt(fromC4 % 7)),
    textTag('display-octave', 4 + Math.floor(fromC4 / 7)),
  );
}

function noteheadOf({ look, mark }: Head): string | false {
  return (
    (look.shape !== 'oval' || mark === 'ghost') &&
    textTag('notehead', NOTEHEADS[look.shape], { parentheses: mark === 'ghost' ? 'yes' : undefined })
  );
}

/** One `beam` for each of a note's flags. Rests under the beam are passed over. */
function beamsOf(chord: Chord, { beams }: Voice): string[] {
  const notes = beams.find((beam) => beam.includes(chord))?.filter(({ heads }) => heads.length > 0) ?? [];
  const index = notes.indexOf(chord);
  return Array.from({ length: index < 0 ? 0 : Math.log2(chord.value) - 2 }, (_, level) => {
    const [joinsLast, joinsNext] = [-1, 1].map((side) => (notes[index + side]?.value ?? 0) >= 8 * 2 ** level);
    const hook = index === 0 ? 'forward hook' : 'backward hook';
    return textTag('beam', joinsLast ? (joinsNext ? 'continue' : 'end') : joinsNext ? 'begin' : hook, {
      number: level + 1,
    });
  });
}

function notationsOf(chord: Chord, { chords, beams, stems }: Voice): string | false {
  const { heads, slashes, tuplet } = chord;
  const own = tuplet ? chords.filter((other) => other.tuplet === tuplet) : [];
  const isBeamed = beams.some((beam) => beam[0] === own[0] && beam.at(-1) === own.at(-1));
  const placement = stems === 'up' ? 'above' : 'below';
  const articulations = [
    heads.some(({ mark }) => mark === 'accent') && tag('accent', { placement }),
    heads.some(({ choked }) => choked) && textTag('breath-mark', 'comma'),
  ];
  const marks = [
    own[0] === chord && tag('tuplet', { type: 'start', bracket: isBeamed ? 'no' : 'yes', placement }),
    own.at(-1) === chord && tag('tuplet', { type: 'stop' }),
    articulations.some(Boolean) && tag('articulations', {}, ...articulations),
    heads.some(({ ring }) => ring) && tag('technical', {}, tag('open-string', { placement })),
    slashes > 0 && tag('ornaments', {}, textTag('tremolo', slashes, { type: 'single' })),
  ];
  return marks.some(Boolean) && tag('notations', {}, ...marks);
}

function gracesOf({ heads }: Chord, { stems }: Voice, { number, instruments }: VoiceSetting): string[] {
  const count = Math.max(0, ...heads.map(({ graces }) => graces));
  return Array.from({ length: count }, (_, index) =>
    heads.filter(({ graces }) => graces >= count - index),
  ).flatMap((graced, index) =>
    graced.map((head, place) =>
      tag(
        'note',
        {},
        tag('grace', { slash: count === 1 ? 'yes' : undefined }),
        place > 0 && tag('chord'),
        placeOf(head),
        tag('instrument', { id: instruments.idOf(head) }),
        textTag('voice', number),
        textTag('type', count === 1 ? 'eighth' : '16th'),
        textTag('stem', stems),
        noteheadOf({ ...head, mark: undefined }),
        ...(count > 1 && place === 0
          ? [1, 2].map((level) => textTag('beam', index === 0 ? 'begin' : 'end', { number: level }))
          : []),
      ),
    ),
  );
}

/** A voice's `note` elements. The standard fixes the order of their children. */
export function voiceMarkup(voice: Voice, setting: VoiceSetting): string[] {
  const { number, divisions, instruments } = setting;
  return voice.chords.flatMap((chord) => {
    const { num, den } = quartersOf(chord);
    const { tuplet, heads } = chord;
    const duration = textTag('duration', (divisions * num) / den);
    const length = [
      textTag('voice', number),
      textTag('type', TYPES[chord.value] ?? 'breve'),
      chord.dotted && tag('dot'),
      tuplet &&
        tag(
          'time-modification',
          {},
          textTag('actual-notes', tuplet.count),
          textTag('normal-notes', tuplet.inTimeOf),
          textTag('normal-type', TYPES[tuplet.value] ?? 'breve'),
        ),
    ];
    if (heads.length === 0)
      return tag('note', {}, tag('rest'), duration, ...length, notationsOf(chord, voice));
    const hands = [...new Set(heads.toReversed().flatMap(({ sticking }) => sticking ?? []))].join('');
    const notes = heads.map((head, index) =>
      tag(
        'note',
        { dynamics: ((100 * head.velocity) / FORTE_VELOCITY).toFixed(2) },
        index > 0 && tag('chord'),
        placeOf(head),
        duration,
        tag('instrument', { id: instruments.idOf(head) }),
        ...length,
        textTag('stem', voice.stems),
        noteheadOf(head),
        ...(index > 0
          ? []
          : [
              ...beamsOf(chord, voice),
              notationsOf(chord, voice),
              hands && tag('lyric', {}, textTag('text', hands)),
            ]),
      ),
    );
    return [...gracesOf(chord, voice, setting), ...notes];
  });
}
