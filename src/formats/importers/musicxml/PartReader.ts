import { COMMON_TIME, VELOCITY } from '../../../music/model/create';
import type { Meter } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barTicks, PPQ } from '../../../music/time/meter';
import {
  allAt,
  childrenOf,
  elementAt,
  numberAt,
  textAt,
  toNumber,
  type XmlElement,
} from '../../xml/elements';
import { statedMeter } from '../score/meters';
import { asGraces } from '../score/strokesOf';
import { markedVelocity, velocityOfDynamic, wholeVelocity } from '../score/velocities';
import type { WrittenBar, WrittenNote, WrittenPart } from '../score/WrittenScore';
import type { PartKit, Staff } from './PartKit';
import { passesIn, readDirection, readSound, ticksOfType, wordsOf } from './signs';

/** The standard gives loudness as a percentage of this velocity. */
const FORTE_VELOCITY = 90;

function meterOf(time: XmlElement, barNumber: number): Meter | undefined {
  const units = childrenOf(time, 'beat-type').map(({ text }) => toNumber(text) ?? 0);
  if (units.length === 0) return undefined;
  const unit = Math.max(...units);
  const groups = childrenOf(time, 'beats').flatMap(({ text }, index) =>
    text.split('+').map((beats) => (Number(beats) * unit) / (units[index] ?? unit)),
  );
  const meter = statedMeter(
    groups.reduce((sum, beats) => sum + beats, 0),
    unit,
    barNumber,
  );
  return groups.length > 1 &&
    meter.unit === unit &&
    groups.every((size) => Number.isInteger(size) && size > 0)
    ? { ...meter, groups }
    : meter;
}

function stickingIn(text: string): WrittenNote['sticking'] {
  const hand = text.trim().toUpperCase();
  return hand === 'R' || hand === 'L' ? hand : undefined;
}

function tupletRatio(note: XmlElement): number {
  return (
    (numberAt(note, 'time-modification', 'normal-notes') || 1) /
    (numberAt(note, 'time-modification', 'actual-notes') || 1)
  );
}

/** Each slash halves the strokes, as each flag does. */
function rollOf(note: XmlElement): WrittenNote['rollTicks'] {
  const tremolo = elementAt(note, 'notations', 'ornaments', 'tremolo');
  if (!tremolo) return undefined;
  const slashes = toNumber(tremolo.text) ?? 3;
  if (tremolo.attributes.type === 'unmeasured' || slashes === 0) return 'buzz';
  return (Math.min(PPQ, ticksOfType(textAt(note, 'type')) ?? PPQ) * tupletRatio(note)) / 2 ** slashes;
}

/** Reads one part a measure at a time. Its signs go into the bars that all parts share. */
export class PartReader {
  readonly bars: WrittenPart['bars'] = [];
  /** It has a note that is a drum's. */
  isDrums = false;
  silentSlashes = 0;
  private divisions = 1;
  private meter = COMMON_TIME;
  private dynamic: number = VELOCITY.normal;
  private ending: number[] | undefined;
  private simile: number | undefined;
  private readonly staves = new Map<string, Staff>();
  private graces: WrittenNote[][] = [];
  private tick = 0;
  private hands = new Map<number, WrittenNote['sticking']>();

  constructor(readonly kit: PartKit) {}

  readMeasure(measure: XmlElement, bar: WrittenBar): void {
    const notes: WrittenNote[] = [];
    const elements = childrenOf(measure);
    let endTick = 0;
    this.tick = 0;
    this.hands = new Map();
    for (const [index, element] of elements.entries()) {
      const { name } = element;
      if (name === 'attributes') this.readAttributes(element);
      else if (name === 'backup') this.tick = Math.max(0, this.tick - this.ticksOf(element));
      else if (name === 'forward') this.tick += this.ticksOf(element);
      else if (name === 'direction') this.readDirection(element, bar);
      else if (name === 'sound') readSound(element, bar, this.tick);
      else if (name === 'note' && !elementAt(element, 'chord'))
        notes.push(...this.readChord(elements, index));
      endTick = Math.max(endTick, this.tick);
    }
    this.readBarlines(measure, bar);
    if (bar.lengthTicks === 0) bar.meter = this.meter;
    bar.lengthTicks = Math.max(bar.lengthTicks, endTick);
    const sticked = notes.map((note) => ({
      ...note,
      sticking: note.sticking ?? this.hands.get(Math.round(note.tick)),
    }));
    this.bars.push({ notes: sticked, simile: notes.length === 0 ? this.simile : undefined });
  }

  private ticksOf(element: XmlElement): number {
    return (Math.max(0, numberAt(element, 'duration') ?? 0) * PPQ) / this.divisions;
  }

  private staffOf(number: string | undefined): Staff {
    const staff = this.staves.get(number || '1') ?? { clef: '', lines: 5 };
    this.staves.set(number || '1', staff);
    return staff;
  }

  private readAttributes(attributes: XmlElement): void {
    const barNumber = this.bars.length + 1;
    if (elementAt(attributes, 'divisions')) this.divisions = numberAt(attributes, 'divisions') ?? 0;
    if (this.divisions <= 0)
      throw new UserError(
        `The MusicXML file is damaged: bar ${barNumber} has no divisions to a quarter note.`,
      );
    for (const time of childrenOf(attributes, 'time').slice(0, 1))
      this.meter = meterOf(time, barNumber) ?? this.meter;
    for (const clef of childrenOf(attributes, 'clef'))
      this.staffOf(clef.attributes.number).clef = textAt(clef, 'sign');
    for (const details of childrenOf(attributes, 'staff-details')) {
      const staff = this.staffOf(details.attributes.number);
      staff.lines = numberAt(details, 'staff-lines') ?? staff.lines;
    }
    for (const sign of allAt(attributes, 'measure-style', 'measure-repeat'))
      this.simile = sign.attributes.type === 'start' ? Math.round(toNumber(sign.text) ?? 1) : undefined;
  }

  private readDirection(direction: XmlElement, bar: WrittenBar): void {
    readDirection(direction, bar, this.tick);
    const mark = childrenOf(elementAt(direction, 'direction-type', 'dynamics'))[0]?.name ?? '';
    const percent = toNumber(elementAt(direction, 'sound')?.attributes.dynamics);
    const sounded = percent && !mark ? (percent * FORTE_VELOCITY) / 100 : undefined;
    this.dynamic = velocityOfDynamic(mark) ?? sounded ?? this.dynamic;
    const hand = stickingIn(wordsOf(direction));
    if (hand) this.hands.set(Math.round(this.tick), hand);
  }

  private readBarlines(measure: XmlElement, bar: WrittenBar): void {
    const endings = allAt(measure, 'barline', 'ending');
    const opened = endings.find(({ attributes }) => attributes.type === 'start');
    const repeats = allAt(measure, 'barline', 'repeat');
    const closing = repeats.find(({ attributes }) => attributes.direction === 'backward');
    if (repeats.some(({ attributes }) => attributes.direction === 'forward'))
      [bar.repeatStart, this.ending] = [true, undefined];
    if (opened)
      this.ending = [passesIn(opened.attributes.number ?? ''), passesIn(opened.text)].find(
        (passes) => passes.length > 0,
      );
    bar.ending ??= this.ending;
    if (closing) bar.repeatTimes ??= toNumber(closing.attributes.times) ?? 2;
    if (closing || endings.some(({ attributes }) => attributes.type !== 'start')) this.ending = undefined;
    for (const sign of ['segno', 'coda'])
      if (elementAt(measure, 'barline', sign)) bar.targets = [...(bar.targets ?? []), sign];
  }

  /** Where `divisions` cannot hold a tuplet its durations are rounded, and the written value is the true one. */
  private lengthOf(note: XmlElement): number {
    if (elementAt(note, 'rest')?.attributes.measure === 'yes')
      return Math.min(this.ticksOf(note) || Infinity, barTicks(this.meter));
    const stated = this.ticksOf(note);
    const written =
      (ticksOfType(textAt(note, 'type'), childrenOf(note, 'dot').length) ?? NaN) * tupletRatio(note);
    const isRounded = tupletRatio(note) !== 1 && Math.abs(written - stated) < PPQ / this.divisions;
    return isRounded || (stated === 0 && written > 0) ? written : stated;
  }

  /** The note at `index`, and those after it that share its stem. */
  private readChord(elements: XmlElement[], index: number): WrittenNote[] {
    const heads = elements.slice(index, index + 1);
    for (
      let next = elements[++index];
      next && (next.name !== 'note' || elementAt(next, 'chord'));
      next = elements[++index]
    )
      if (next.name === 'note') heads.push(next);
    const [first] = heads;
    if (!first) return [];
    const isGrace = !!elementAt(first, 'grace');
    const [tick, lengthTicks] = [this.tick, isGrace ? 0 : this.lengthOf(first)];
    this.tick += lengthTicks;
    const struck = heads.filter((head) => this.isStruck(head));
    const notes = struck.length > 0 ? this.notesOf(struck, heads, tick, lengthTicks) : [];
    if (isGrace) {
      this.graces.push(notes);
      return [];
    }
    return [...asGraces(this.graces.splice(0), tick), ...notes];
  }

  private isStruck(note: XmlElement): boolean {
    const { clef } = this.staffOf(textAt(note, 'staff'));
    const isDrum =
      elementAt(note, 'unpitched') ??
      (clef === 'percussion' || this.kit.isOnDrumChannel ? elementAt(note, 'pitch') : undefined);
    this.isDrums ||= !!isDrum || clef === 'percussion';
    if (!isDrum || elementAt(note, 'cue') || toNumber(note.attributes.dynamics) === 0) return false;
    if (
      textAt(note, 'notehead') === 'slash' &&
      (textAt(note, 'stem') === 'none' || !this.kit.isNamed(note))
    ) {
      this.silentSlashes++;
      return false;
    }
    const ties = [...childrenOf(note, 'tie'), ...allAt(note, 'notations', 'tied')];
    return !ties.some(({ attributes }) => attributes.type === 'stop') || rollOf(note) !== undefined;
  }

  /** An accent, a roll or a sticking on one head holds for the whole chord. */
  private notesOf(
    struck: XmlElement[],
    heads: XmlElement[],
    tick: number,
    lengthTicks: number,
  ): WrittenNote[] {
    const marks = heads.flatMap((head) =>
      allAt(head, 'notations', 'articulations').flatMap((list) => childrenOf(list)),
    );
    const accent = marks.some(({ name }) => name === 'accent' || name === 'strong-accent');
    const rollTicks = heads.map(rollOf).find(Boolean);
    const sticking = heads
      .map((head) =>
        stickingIn(textAt(head, 'lyric', 'text') || textAt(head, 'notations', 'technical', 'fingering')),
      )
      .find(Boolean);
    return struck.flatMap((head) => {
      const ghost = elementAt(head, 'notehead')?.attributes.parentheses === 'yes';
      const percent = toNumber(head.attributes.dynamics);
      const velocity = percent
        ? wholeVelocity((percent * FORTE_VELOCITY) / 100)
        : markedVelocity(this.dynamic, { accent, ghost });
      const drums = this.kit.drumsOf(head, this.staffOf(textAt(head, 'staff')));
      return drums.map((drum) => ({ ...drum, tick, lengthTicks, velocity, rollTicks, sticking }));
    });
  }
}
