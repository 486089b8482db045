import { inRange, LIMITS } from '../../../music/model/limits';
import { PPQ } from '../../../music/time/meter';
import { allAt, childrenOf, elementAt, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { openingIn, stickingIn } from '../score/followWords';
import { inWords } from '../score/unfollowed';
import type { WrittenNote } from '../score/WrittenScore';

const DURATIONS = [
  'long',
  'breve',
  'whole',
  'half',
  'quarter',
  'eighth',
  '16th',
  '32nd',
  '64th',
  '128th',
  '256th',
  '512th',
  '1024th',
];

/** Of a fraction of a whole note, such as "-1/4". */
export function ticksOfFraction(text: string | undefined): number | undefined {
  const [, num, den] = /^(-?\d+)\/([1-9]\d*)$/.exec(text ?? '') ?? [];
  return num === undefined ? undefined : (4 * PPQ * Number(num)) / Number(den);
}

/** As written, outside any tuplet. Undefined: it fills the bar. */
export function writtenTicks(chordOrRest: XmlElement): number | undefined {
  const index = DURATIONS.indexOf(textAt(chordOrRest, 'durationType'));
  const dots = numberAt(chordOrRest, 'dots') ?? 0;
  return (
    ticksOfFraction(textAt(chordOrRest, 'duration')) ??
    (index < 0 ? undefined : ((16 * PPQ) / 2 ** index) * (2 - 0.5 ** dots))
  );
}

export function graceKind(chord: XmlElement): 'before' | 'after' | undefined {
  const mark = childrenOf(chord).find(({ name }) =>
    /^(acciaccatura|appoggiatura|grace\d+(after)?)$/.test(name),
  );
  return mark && (mark.name.endsWith('after') ? 'after' : 'before');
}

/** MuseScore marks what is written but is not to be played. */
export function isPlayed(element: XmlElement): boolean {
  return textAt(element, 'play') !== '0';
}

/** `r16` is two slashes, and each halves the strokes as each flag does. `c16` alternates with the next chord. */
function rollOf(chord: XmlElement, tupletRatio: number): Pick<WrittenNote, 'rollTicks' | 'alternates'> {
  const tremolo = childrenOf(chord).find(({ name }) => name.startsWith('Tremolo'));
  if (!tremolo || !isPlayed(tremolo)) return {};
  const kind = textAt(tremolo, 'subtype');
  if (kind === 'buzzroll') return { rollTicks: 'buzz' };
  const slashes = /^[rc]\d+$/.test(kind) ? Math.log2(Number(kind.slice(1))) - 2 : (Number(kind) % 3) + 1 || 1;
  const flagged = (16 * PPQ) / 2 ** DURATIONS.indexOf(textAt(chord, 'durationType'));
  return {
    rollTicks: (Math.min(PPQ, flagged) * tupletRatio) / 2 ** slashes,
    alternates: kind.startsWith('c') ? 'first' : undefined,
  };
}

function isTiedOver(note: XmlElement): boolean {
  return (
    !!elementAt(note, 'endSpanner') ||
    childrenOf(note, 'Spanner').some(
      (spanner) => spanner.attributes.type === 'Tie' && elementAt(spanner, 'prev'),
    )
  );
}

/** What articulations and symbols ask for, by their names in any version. The first that matches is taken. */
const SYMBOLS: [RegExp, Partial<WrittenNote>][] = [
  [/^(?!.*soft).*(accent|marcato|sforzato)/i, { accent: true }],
  [/paren/i, { ghost: true }],
  [/^(brassMuteHalfClosed|pictHalfOpen\d|guitarHalfOpenPedal)$/, { opening: 'half' }],
  [/^(brassMuteOpen|ouvert|stringsHarmonic|pictOpen|guitarOpenPedal)$/, { opening: 'open' }],
  [/^(brassMuteClosed|plusstop|pluckedLeftHandPizzicato|guitarClosePedal)$/, { opening: 'closed' }],
  [/^buzzRoll$/, { rollTicks: 'buzz' }],
  [/^(artic)?tenuto(Above|Below)?$|^articLaissezVibrer/i, {}],
];

export function marksOfSymbol(name: string): Partial<WrittenNote> | undefined {
  return SYMBOLS.find(([pattern]) => pattern.test(name))?.[1];
}

/** "articStaccatoAbove" is "staccato". */
export function symbolInWords(name: string): string {
  return inWords(name.replace(/^(artic|pict|ornament)(?=[A-Z])|(Above|Below)$/g, ''));
}

/** Before version 4 a note's velocity is a percentage to add, unless it is marked as the user's own. */
function velocityOf(note: XmlElement, isVersion4: boolean): Pick<WrittenNote, 'velocity' | 'velocityFactor'> {
  const own = numberAt(note, 'velocity');
  if (!own) return {};
  const kind = textAt(note, 'veloType');
  const isAbsolute = kind === 'user' || kind === '1' || (isVersion4 && !kind);
  return isAbsolute ? { velocity: own } : { velocityFactor: 1 + own / 100 };
}

export interface ChordContext extends Pick<WrittenNote, 'tick' | 'lengthTicks' | 'voice'> {
  tupletRatio: number;
  isVersion4: boolean;
  report(what: string): void;
}

/** Its notes have their keys as the file gives them, whatever the instrument. */
export function notesOfChord(
  chord: XmlElement,
  { tick, lengthTicks, voice, tupletRatio, isVersion4, report }: ChordContext,
): WrittenNote[] {
  const marksOf = (names: string[]): Partial<WrittenNote> =>
    names.reduce((marks, name) => {
      const found = marksOfSymbol(name);
      if (!found && !/fermata/i.test(name)) report(symbolInWords(name));
      return { ...marks, ...found };
    }, {});
  const heads = childrenOf(chord, 'Note');
  const fingerings = allAt(chord, 'Note', 'Fingering', 'text').map(({ text }) => text.trim());
  const shared = {
    sticking: [textAt(chord, 'Lyrics', 'text'), ...fingerings].map(stickingIn).find(Boolean),
    opening: fingerings.map((text) => openingIn(text === '0' ? 'o' : text)).find(Boolean),
    ...marksOf(
      childrenOf(chord, 'Articulation')
        .filter(isPlayed)
        .map((one) => textAt(one, 'subtype')),
    ),
    ...rollOf(chord, tupletRatio),
  };
  const bracketed = allAt(chord, 'NoteParenGroup', 'Notes').flatMap((list) =>
    childrenOf(list).map(({ text }) => text.trim()),
  );
  const symbolsOf = (note: XmlElement): Partial<WrittenNote> =>
    marksOf(childrenOf(note, 'Symbol').map((symbol) => textAt(symbol, 'name')));
  // A ring or an accent is fixed to whichever head is nearest. Only brackets belong to one head.
  const symbols = heads.map(symbolsOf);
  const onAnyHead = symbols.reduce((marks, more) => ({ ...marks, ...more }), {});
  return heads.flatMap((note, index) => {
    const key = numberAt(note, 'pitch') ?? -1;
    if (!isPlayed(note) && textAt(note, 'head') === 'slash') report('slashes, which name no drum');
    if (!inRange(key, LIMITS.note) || !isPlayed(note)) return [];
    const ghost =
      !!symbols[index]?.ghost ||
      textAt(note, 'ghost') === '1' ||
      /both|left/.test(textAt(note, 'parentheses')) ||
      !!elementAt(note, 'Parenthesis') ||
      bracketed.includes(textAt(note, 'eid'));
    const own = { note: key, tick, lengthTicks, voice, tied: isTiedOver(note) };
    return Object.assign(own, shared, onAnyHead, { ghost }, velocityOf(note, isVersion4));
  });
}
