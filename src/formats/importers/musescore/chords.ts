import { inRange, LIMITS } from '../../../music/model/limits';
import { PPQ } from '../../../music/time/meter';
import { allAt, childrenOf, elementAt, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { markedVelocity, wholeVelocity } from '../score/velocities';
import type { WrittenDrum, WrittenNote } from '../score/WrittenScore';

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

/** `r16` is two slashes, and each halves the strokes as each flag does. Version 1 counts them from 0. */
function rollOf(chord: XmlElement, tupletRatio: number): WrittenNote['rollTicks'] {
  const tremolo = childrenOf(chord).find(({ name }) => name.startsWith('Tremolo'));
  if (!tremolo) return undefined;
  const kind = textAt(tremolo, 'subtype');
  if (kind === 'buzzroll') return 'buzz';
  const slashes = /^[rc]\d+$/.test(kind) ? Math.log2(Number(kind.slice(1))) - 2 : (Number(kind) % 3) + 1 || 1;
  const flagged = (16 * PPQ) / 2 ** DURATIONS.indexOf(textAt(chord, 'durationType'));
  return (Math.min(PPQ, flagged) * tupletRatio) / 2 ** slashes;
}

function isTiedOver(note: XmlElement): boolean {
  return (
    !!elementAt(note, 'endSpanner') ||
    childrenOf(note, 'Spanner').some(
      (spanner) => spanner.attributes.type === 'Tie' && elementAt(spanner, 'prev'),
    )
  );
}

function isGhost(note: XmlElement): boolean {
  const symbols = allAt(note, 'Symbol', 'name').map(({ text }) => text);
  return (
    textAt(note, 'ghost') === '1' ||
    /both|left/.test(textAt(note, 'parentheses')) ||
    symbols.some((name) => /paren/i.test(name))
  );
}

/** Before version 4 a note's velocity is a percentage to add, unless it is marked as the user's own. */
function velocityOf(note: XmlElement, marked: number, isVersion4: boolean): number {
  const own = numberAt(note, 'velocity');
  if (!own) return marked;
  const kind = textAt(note, 'veloType');
  return wholeVelocity(
    kind === 'user' || kind === '1' || (isVersion4 && !kind) ? own : marked * (1 + own / 100),
  );
}

export interface ChordContext {
  tick: number;
  lengthTicks: number;
  tupletRatio: number;
  dynamic: number;
  isVersion4: boolean;
  drumOn(key: number): WrittenDrum;
}

export function notesOfChord(
  chord: XmlElement,
  { tick, lengthTicks, tupletRatio, dynamic, isVersion4, drumOn }: ChordContext,
): WrittenNote[] {
  const accent = allAt(chord, 'Articulation', 'subtype').some(({ text }) =>
    /accent|marcato|sforzato/i.test(text),
  );
  const rollTicks = rollOf(chord, tupletRatio);
  const hand = textAt(chord, 'Lyrics', 'text');
  const sticking = hand === 'R' || hand === 'L' ? hand : undefined;
  return childrenOf(chord, 'Note').flatMap((note) => {
    const key = numberAt(note, 'pitch') ?? -1;
    if (!inRange(key, LIMITS.note) || textAt(note, 'play') === '0' || (isTiedOver(note) && !rollTicks))
      return [];
    const velocity = velocityOf(note, markedVelocity(dynamic, { accent, ghost: isGhost(note) }), isVersion4);
    return { ...drumOn(key), tick, lengthTicks, velocity, rollTicks, sticking };
  });
}
