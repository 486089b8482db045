import { COMMON_TIME } from '../../../music/model/create';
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
import { inWords, unknownIn } from '../score/unfollowed';
import { dynamicNamed } from '../score/velocities';
import {
  emptyPart,
  type Hairpin,
  type Place,
  type Unfollowed,
  type WrittenBar,
  type WrittenNote,
  type WrittenPart,
} from '../score/WrittenScore';
import { KNOWN, PAUSES } from './knownElements';
import { chordMarks, marksOn, noteOf, tupletRatio, velocityOfPercent } from './noteMarks';
import type { PartKit, Staff } from './PartKit';
import { passesIn, readDirection, readSound, ticksOfType } from './signs';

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

/** Reads one part a measure at a time. Its signs go into the bars that all parts share. */
export class PartReader {
  readonly part: WrittenPart;
  private divisions = 1;
  private meter = COMMON_TIME;
  private ending: number[] | undefined;
  private simile: number | undefined;
  private readonly staves = new Map<string, Staff>();
  /** By their numbers. */
  private readonly openHairpins = new Map<string, Hairpin>();
  private graces: WrittenNote[][] = [];
  private tick = 0;

  /** `forAll` takes what is not followed and concerns every part. */
  constructor(
    readonly kit: PartKit,
    private readonly forAll: Unfollowed[],
  ) {
    this.part = emptyPart(kit.name, false);
  }

  readMeasure(measure: XmlElement, bar: WrittenBar): void {
    const notes: WrittenNote[] = [];
    const elements = childrenOf(measure);
    let endTick = 0;
    let meter = this.meter;
    this.tick = 0;
    for (const [index, element] of elements.entries()) {
      const { name } = element;
      if (name === 'attributes') this.readAttributes(element);
      else if (name === 'backup') this.tick = Math.max(0, this.tick - this.ticksOf(element));
      else if (name === 'forward') this.tick += this.ticksOf(element);
      else if (name === 'direction') this.readDirection(element, bar);
      else if (name === 'sound') this.readSound(element, bar, this.tick);
      else if (name === 'note' && !elementAt(element, 'chord'))
        notes.push(...this.readChord(elements, index));
      endTick = Math.max(endTick, this.tick);
      // A time signature after a bar's notes is the next bar's.
      if (endTick === 0) meter = this.meter;
    }
    // Grace notes that end a bar lead to its bar line.
    notes.push(...asGraces(this.graces.splice(0), this.tick));
    this.readBarlines(measure, bar);
    if (bar.lengthTicks === 0) bar.meter = meter;
    bar.lengthTicks = Math.max(bar.lengthTicks, endTick);
    // In a timewise score the element is a part, with a measure's children.
    for (const element of elements) {
      const unknown = KNOWN.get('measure')?.has(element.name) ? unknownIn(element, KNOWN) : [element];
      for (const { name } of unknown) this.report(inWords(name));
    }
    this.part.bars.push({ notes, simile: this.simile });
  }

  private placeAt(tick: number): Place {
    return { bar: this.part.bars.length, tick };
  }

  private report(what: string, list = this.part.unfollowed): void {
    list.push({ bar: this.part.bars.length, what });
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
    const barNumber = this.part.bars.length + 1;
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

  /** An offset moves the sound if it says so. A tempo or a hairpin has no other way to stand between two notes. */
  private offsetTick(owner: XmlElement, movesUnlessTold: boolean): number | undefined {
    const offset = elementAt(owner, 'offset');
    if (!offset || (offset.attributes.sound ?? (movesUnlessTold ? 'yes' : 'no')) !== 'yes') return undefined;
    return Math.max(0, this.tick + ((toNumber(offset.text) ?? 0) * PPQ) / this.divisions);
  }

  private readSound(sound: XmlElement, bar: WrittenBar, usualTick: number, hasMark = false): void {
    const tick = this.offsetTick(sound, true) ?? usualTick;
    if (!readSound(sound, bar, tick)) this.report('sign for some passes only', this.forAll);
    const level = velocityOfPercent(sound.attributes.dynamics);
    if (level && !hasMark) this.part.dynamics.push({ ...this.placeAt(tick), level });
    this.kit.change(sound);
  }

  private readDirection(direction: XmlElement, bar: WrittenBar): void {
    const shown = childrenOf(direction, 'direction-type').flatMap((type) => childrenOf(type));
    const sound = elementAt(direction, 'sound');
    const isTimed =
      !!sound?.attributes.tempo || shown.some(({ name }) => name === 'metronome' || name === 'wedge');
    const tick = this.offsetTick(direction, isTimed) ?? this.tick;
    const marks = shown.filter(({ name }) => name === 'dynamics');
    const hasMark = this.readDynamics(marks, tick, !!sound?.attributes.dynamics);
    if (sound) this.readSound(sound, bar, tick, hasMark);
    const { words, unfollowed } = readDirection(direction, bar, tick);
    if (words) this.part.words.push({ ...this.placeAt(tick), text: words });
    if (unfollowed) this.report(unfollowed, this.forAll);
    for (const wedge of shown) if (wedge.name === 'wedge') this.readWedge(wedge, tick);
  }

  /** Gives whether there was a mark that is known. One that is not needs no report if the file gives its level. */
  private readDynamics(lists: XmlElement[], tick: number, hasLevel: boolean): boolean {
    const name = lists
      .flatMap((list) => childrenOf(list))
      .map((mark) => (mark.name === 'other-dynamics' ? mark.text.trim() : mark.name))
      .join('');
    const dynamic = dynamicNamed(name.replace(/^sub(ito|\.)? ?| ?sub(ito|\.)?$/, ''));
    if (dynamic) this.part.dynamics.push({ ...this.placeAt(tick), ...dynamic });
    else if (name && !hasLevel) this.part.words.push({ ...this.placeAt(tick), text: name });
    return !!dynamic;
  }

  private readWedge({ attributes: { type, number = '1' } }: XmlElement, tick: number): void {
    const place = this.placeAt(tick);
    const open = this.openHairpins.get(number);
    if (type === 'stop' && open) open.to = place;
    if (type !== 'crescendo' && type !== 'diminuendo') return;
    const hairpin = { from: place, to: place, grows: type === 'crescendo' };
    this.openHairpins.set(number, hairpin);
    this.part.hairpins.push(hairpin);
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
    if (closing?.attributes['after-jump'] === 'yes') bar.repeatsAfterJump = true;
    if (elementAt(measure, 'barline', 'fermata')) this.report('fermata', this.forAll);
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
    const marks = marksOn(heads);
    for (const mark of marks) {
      if (PAUSES.includes(mark.name)) this.report(inWords(mark.name), this.forAll);
      if (mark.name === 'dynamics') this.readDynamics([mark], tick, false);
    }
    const notes: WrittenNote[] = [];
    const shared = chordMarks(heads, marks);
    for (const head of heads)
      if (this.isStruck(head))
        for (const drum of this.kit.drumsOf(head, this.staffOf(textAt(head, 'staff'))))
          notes.push(noteOf(head, drum, shared, tick, lengthTicks));
    if (isGrace) {
      this.graces.push(notes);
      return [];
    }
    return [...asGraces(this.graces.splice(0), tick), ...notes];
  }

  private isStruck(note: XmlElement): boolean {
    const { clef } = this.staffOf(textAt(note, 'staff'));
    this.part.isDrums ||= clef === 'percussion';
    if (elementAt(note, 'rest') || elementAt(note, 'cue') || toNumber(note.attributes.dynamics) === 0)
      return false;
    if (!this.kit.isDrum(note, clef)) {
      this.report('notes for a tuned instrument');
      return false;
    }
    this.part.isDrums = true;
    const isSlash =
      textAt(note, 'notehead') === 'slash' && (textAt(note, 'stem') === 'none' || !this.kit.isNamed(note));
    if (isSlash) this.report('slashes, which name no drum');
    return !isSlash;
  }
}
