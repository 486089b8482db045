// The `song` lines and the marks below them, read and printed.
import { inRange, LIMITS, type Range } from '../../music/model/limits';
import type { Meter, Part, Pattern, Project, Section, Ticks } from '../../music/model/types';
import { crashDrumOf } from '../../music/notes/crash';
import type { MarkedSection } from '../../music/song/markedSections';
import { PartNamer } from '../../music/song/parts';
import { barTicks, unitTicks } from '../../music/time/meter';
import { songSpans, type Span } from '../../music/time/timeline';
import type { Scanner } from '../scanning/Scanner';
import { printSteering, readSteering } from './drummerLines';
import { printName, quoted, readName } from './names';
import { joined, nothingLeft } from './printing';

interface Length {
  count: number;
  unit: 'bar' | 'beat' | 'tick';
  offset: number;
}

/** A pattern's name, and where it was written. */
export interface PatternLabel {
  label: string;
  offset: number;
}

/** Counted from 1, at the start of the section above. */
interface Place {
  bar: number;
  beat: number;
  ticks: number;
}

const START: Place = { bar: 1, beat: 1, ticks: 0 };

export interface WrittenSection
  extends PatternLabel, Pick<MarkedSection, 'repeats' | 'fill' | 'luck' | 'scatterTick' | 'unnamed'> {
  fillIn?: PatternLabel & { length?: Length };
  skip?: Length;
  cut?: Length;
  tempos: { place: Place; bpm: number; ramp?: Length }[];
  parts: { place: Place; part: Omit<Part, 'tick'> }[];
  crashes: Place[];
}

export function readPatternLabel(scanner: Scanner): PatternLabel {
  const label = readName(scanner, 'the name of a pattern');
  return { label, offset: scanner.tokenOffset };
}

function readLength(scanner: Scanner): Length {
  const [, count, unit] = scanner.expect(/(\d+) *(bar|beat|tick)s?\b/y, 'a length such as 2 bars or 3 beats');
  return { count: Number(count), unit: unit as Length['unit'], offset: scanner.tokenOffset };
}

function ticksOf(
  scanner: Scanner,
  { count, unit, offset }: Length,
  meter: Meter,
  range: Range = LIMITS.patternTicks,
): Ticks {
  const ticks = count * { bar: barTicks(meter), beat: unitTicks(meter), tick: 1 }[unit];
  return inRange(ticks, range)
    ? ticks
    : scanner.fail(`expected a length of ${range.min} to ${range.max} ticks`, offset);
}

function printLength(ticks: Ticks, meter: Meter): string {
  const [unit, size] = (
    [
      ['bar', barTicks(meter)],
      ['beat', unitTicks(meter)],
    ] as const
  ).find(([, whole]) => ticks % whole === 0) ?? ['tick', 1];
  return `${ticks / size} ${unit}${ticks === size ? '' : 's'}`;
}

export function readSection(scanner: Scanner): WrittenSection {
  const section: WrittenSection = {
    ...readPatternLabel(scanner),
    repeats: 1,
    tempos: [],
    parts: [],
    crashes: [],
  };
  for (;;) {
    if (scanner.take(/[x*](?= *\d)/y)) section.repeats = scanner.number('the repeats', LIMITS.repeats);
    else if (scanner.take(/as\b/y)) {
      const name = readName(scanner, 'the part’s name');
      section.parts = name ? [{ place: START, part: { name } }] : [];
    } else if (scanner.take(/\+unnamed\b/y)) section.unnamed = true;
    else if (scanner.take(/fill\b/y)) section.fill = true;
    else if (scanner.take(/\+crash\b/y)) section.crashes.push(START);
    else if (scanner.take(/\+luck\b/y)) section.luck = scanner.number('the luck', LIMITS.luck);
    else if (scanner.take(/\+scatter\b/y))
      section.scatterTick = scanner.number('the tick', LIMITS.scatterTick) + 0;
    else if (scanner.take(/\+skip\b/y)) section.skip = readLength(scanner);
    else if (scanner.take(/\+cut\b/y)) section.cut = readLength(scanner);
    else if (scanner.take(/\+fill\b/y)) {
      section.fillIn = readPatternLabel(scanner);
      if (!scanner.take(/\(/y)) continue;
      section.fillIn.length = readLength(scanner);
      scanner.expect(/\)/y, '")"');
    } else if (scanner.peek(/\+/y))
      scanner.expected('+crash, +fill, +skip, +cut, +luck, +scatter or +unnamed');
    else return section;
  }
}

/** What follows "at". */
export function readPlace(scanner: Scanner): Place {
  const count = (what: string, min: number): number => scanner.number(what, { min, max: 2 ** 40 });
  scanner.expect(/bar\b/y, '"bar"');
  return {
    bar: count('the bar', 1),
    beat: scanner.take(/beat\b/y) ? count('the beat', 1) : 1,
    ticks: scanner.peek(/\+/y) ? count('the ticks', 0) : 0,
  };
}

/** What follows "tempo 120 at". */
export function readTempoMark(scanner: Scanner, bpm: number): WrittenSection['tempos'][number] {
  return { bpm, place: readPlace(scanner), ramp: scanner.take(/over\b/y) && readLength(scanner) };
}

/** What follows "+part". */
export function readPart(scanner: Scanner): WrittenSection['parts'][number] {
  const part: Omit<Part, 'tick'> = { name: readName(scanner, 'the part’s name') };
  scanner.expect(/at\b/y, '"at" and the bar');
  const place = readPlace(scanner);
  if (scanner.take(/feel\b/y)) part.feelPercent = scanner.number('the feel', LIMITS.feelPercent);
  if (scanner.take(/on\b/y)) part.steering = readSteering(scanner);
  return { place, part };
}

/** The words for whatever a part has beyond its place and name. */
function printPartSettings(part: Part): string {
  const { tick: _tick, name: _name, feelPercent, steering, ...rest } = part;
  nothingLeft(rest);
  return joined(feelPercent !== undefined && `feel ${feelPercent}`, steering && printSteering(steering));
}

export function buildSection(
  scanner: Scanner,
  written: WrittenSection,
  find: (label: PatternLabel) => Pattern,
): MarkedSection {
  const { offset, label, tempos, parts, crashes, fillIn, skip, cut, ...detail } = written;
  const { id, meter } = find({ label, offset });
  const tickOf = ({ bar, beat, ticks }: Place): Ticks =>
    (bar - 1) * barTicks(meter) + (beat - 1) * unitTicks(meter) + ticks;
  const section = {
    ...detail,
    ...(skip && { skipTicks: ticksOf(scanner, skip, meter, LIMITS.trimTicks) }),
    ...(cut && { cutTicks: ticksOf(scanner, cut, meter, LIMITS.trimTicks) }),
    id: '',
    patternId: id,
    tempos: tempos.map(({ place, bpm, ramp }) => ({
      tick: tickOf(place),
      bpm,
      ...(ramp && { rampTicks: ticksOf(scanner, ramp, meter) }),
    })),
    parts: parts.map(({ place, part }) => ({ tick: tickOf(place), ...part })),
    crashes: crashes.map(tickOf),
  };
  if (!fillIn) return section;
  const fill = find(fillIn);
  const lengthTicks = fillIn.length ? ticksOf(scanner, fillIn.length, meter) : fill.lengthTicks;
  return { ...section, fillIn: { patternId: fill.id, lengthTicks } };
}

function printPlace(tick: Ticks, meter: Meter): string {
  const beat = Math.floor((tick % barTicks(meter)) / unitTicks(meter));
  const ticks = tick % unitTicks(meter);
  return joined(
    `at bar ${Math.floor(tick / barTicks(meter)) + 1}`,
    beat > 0 && `beat ${beat + 1}`,
    ticks > 0 && `+${ticks}`,
  );
}

type FindPattern = (patternId: string) => { label: string; pattern: Pattern };

/** `naming` says which part starts with it. */
function printSection(section: Section, naming: string, crash: boolean, find: FindPattern): string {
  const {
    id: _id,
    patternId,
    repeats,
    fill,
    fillIn,
    luck,
    scatterTick,
    skipTicks,
    cutTicks,
    ...rest
  } = section;
  nothingLeft(rest);
  const { label, pattern } = find(patternId);
  const isPartial = fillIn && fillIn.lengthTicks !== find(fillIn.patternId).pattern.lengthTicks;
  return joined(
    'song',
    printName(label),
    repeats > 1 && `x${repeats}`,
    naming,
    fill && 'fill',
    skipTicks !== undefined && `+skip ${printLength(skipTicks, pattern.meter)}`,
    cutTicks !== undefined && `+cut ${printLength(cutTicks, pattern.meter)}`,
    crash && '+crash',
    fillIn && `+fill ${printName(find(fillIn.patternId).label)}`,
    isPartial && `(${printLength(fillIn.lengthTicks, pattern.meter)})`,
    luck !== undefined && `+luck ${luck}`,
    scatterTick !== undefined && `+scatter ${scatterTick}`,
  );
}

/** A line for each section, and below it a line for each mark that its own line cannot say. */
export function printSong(project: Project, find: FindPattern): string[] {
  const namer = new PartNamer();
  // With its drum removed a crash is silent, and in text it would bring the drum back.
  const hasCrash = crashDrumOf(project) !== undefined;
  let nextTempo = 0;
  const temposIn = ({ startTick, endTick, pattern: { meter } }: Span): string[] => {
    const lines: string[] = [];
    for (
      let mark = project.tempos[nextTempo];
      mark && mark.tick < endTick;
      mark = project.tempos[++nextTempo]
    ) {
      const ramp = mark.rampTicks !== undefined && `over ${printLength(mark.rampTicks, meter)}`;
      lines.push(joined(`tempo ${mark.bpm}`, printPlace(mark.tick - startTick, meter), ramp));
    }
    return lines;
  };
  return songSpans(project).flatMap((span, index) => {
    const { pattern, parts } = span;
    const section = project.song[index];
    if (!section) return [];
    const crashes = hasCrash ? span.crashes : [];
    const opening = parts.find(({ tick }) => tick === 0);
    const named = opening?.name && !printPartSettings(opening) ? opening : undefined;
    const implied = namer.impliedBy(pattern);
    namer.pass(pattern, opening?.name ?? '');
    const naming = !named
      ? implied && !opening
        ? '+unnamed'
        : ''
      : named.name === implied
        ? ''
        : `as ${quoted(named.name)}`;
    const marks = [
      ...parts
        .filter((part) => part !== named)
        .map((part) =>
          joined(`+part ${quoted(part.name)}`, printPlace(part.tick, pattern.meter), printPartSettings(part)),
        ),
      ...crashes.filter((tick) => tick > 0).map((tick) => `+crash ${printPlace(tick, pattern.meter)}`),
      ...temposIn(span),
    ];
    return [printSection(section, naming, crashes[0] === 0, find), ...marks.map((line) => `  ${line}`)];
  });
}
