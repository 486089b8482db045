// What the marks on a note ask for.
import { PPQ } from '../../../music/time/meter';
import {
  allAt,
  childrenOf,
  elementAt,
  numberAt,
  textAt,
  toNumber,
  type XmlElement,
} from '../../xml/elements';
import { openingIn, stickingIn } from '../score/followWords';
import type { Opening, WrittenDrum, WrittenNote } from '../score/WrittenScore';
import { passesIn, ticksOfType } from './signs';

/** The standard gives loudness as a percentage of this velocity. */
const FORTE_VELOCITY = 90;
const OPENINGS = new Map<string, Opening>([
  ['open-string', 'open'],
  ['open', 'open'],
  ['harmonic', 'open'],
  ['half-muted', 'half'],
  ['stopped', 'closed'],
]);

export function velocityOfPercent(text: string | undefined): number | undefined {
  const percent = toNumber(text);
  return percent ? (percent * FORTE_VELOCITY) / 100 : undefined;
}

export function tupletRatio(note: XmlElement): number {
  return (
    (numberAt(note, 'time-modification', 'normal-notes') || 1) /
    (numberAt(note, 'time-modification', 'actual-notes') || 1)
  );
}

/** Each slash halves the strokes, as each flag does. */
function rollOf(note: XmlElement, tremolo: XmlElement): Pick<WrittenNote, 'rollTicks' | 'alternates'> {
  const { type } = tremolo.attributes;
  const slashes = toNumber(tremolo.text) ?? 3;
  if (type === 'unmeasured' || slashes === 0) return { rollTicks: 'buzz' };
  const alternates = type === 'start' ? 'first' : type === 'stop' ? 'second' : undefined;
  // Each of two alternating notes is written at the length of both, and halved as if by a tuplet.
  const ratio = tupletRatio(note) * (alternates && tupletRatio(note) <= 0.5 ? 2 : 1);
  const flagged = Math.min(PPQ, ticksOfType(textAt(note, 'type')) ?? PPQ);
  return { rollTicks: (flagged * ratio) / 2 ** slashes, alternates };
}

/** Everything in the notations of a chord's heads, two levels deep. */
export function marksOn(heads: XmlElement[]): XmlElement[] {
  const marks: XmlElement[] = [];
  for (const head of heads)
    for (const notations of childrenOf(head, 'notations'))
      for (const mark of childrenOf(notations)) marks.push(mark, ...childrenOf(mark));
  return marks;
}

/** An accent, a roll, a ring or a sticking on one head holds for the whole chord. */
export function chordMarks(heads: XmlElement[], marks: XmlElement[]): Partial<WrittenNote> {
  const [first] = heads;
  if (marks.length === 0 && !heads.some((head) => elementAt(head, 'lyric'))) return {};
  const tremolo = marks.find(({ name }) => name === 'tremolo');
  const fingerings = marks.filter(({ name }) => name === 'fingering').map(({ text }) => text.trim());
  const lyrics = heads.map((head) => textAt(head, 'lyric', 'text'));
  return {
    accent: marks.some(({ name }) => name === 'accent' || name === 'strong-accent'),
    opening: [...marks.map(({ name }) => OPENINGS.get(name)), ...fingerings.map(openingIn)].find(Boolean),
    sticking: [...lyrics, ...fingerings].map(stickingIn).find(Boolean),
    ...(first && tremolo && rollOf(first, tremolo)),
  };
}

export function noteOf(
  head: XmlElement,
  { note, drum }: WrittenDrum,
  { accent, opening, sticking, rollTicks, alternates }: Partial<WrittenNote>,
  tick: number,
  lengthTicks: number,
): WrittenNote {
  const ties = [...childrenOf(head, 'tie'), ...allAt(head, 'notations', 'tied')];
  const timeOnly = head.attributes['time-only'];
  const passes = timeOnly ? passesIn(timeOnly) : [];
  // Every field is named, since spreading objects took a third of the time for a long score.
  return {
    note,
    drum,
    tick,
    lengthTicks,
    accent,
    opening,
    sticking,
    rollTicks,
    alternates,
    voice: numberAt(head, 'voice') ?? 1,
    ghost: elementAt(head, 'notehead')?.attributes.parentheses === 'yes',
    velocity: velocityOfPercent(head.attributes.dynamics),
    tied: ties.some(({ attributes }) => attributes.type === 'stop'),
    passes: passes.length > 0 ? passes : undefined,
  };
}
