// The `song` lines and their tempo marks, read and printed.
import { inRange, LIMITS, type Range } from '../../music/model/limits';
import type { Meter, Pattern, Section, TempoMark, Ticks } from '../../music/model/types';
import { barTicks, unitTicks } from '../../music/time/meter';
import type { Scanner } from '../scanning/Scanner';
import { printName, quoted, readName } from './names';
import { joined } from './joined';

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

export interface WrittenSection
  extends PatternLabel, Pick<Section, 'name' | 'repeats' | 'fill' | 'crash' | 'luck'> {
  fillIn?: PatternLabel & { length?: Length };
  skip?: Length;
  cut?: Length;
  marks: { bpm: number; bar: number; beat: number; ticks: number; ramp?: Length }[];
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
  const section: WrittenSection = { ...readPatternLabel(scanner), name: '', repeats: 1, marks: [] };
  for (;;) {
    if (scanner.take(/[x*](?= *\d)/y)) section.repeats = scanner.number('the repeats', LIMITS.repeats);
    else if (scanner.take(/as\b/y)) section.name = readName(scanner, 'the section’s name');
    else if (scanner.take(/fill\b/y)) section.fill = true;
    else if (scanner.take(/\+crash\b/y)) section.crash = true;
    else if (scanner.take(/\+luck\b/y)) section.luck = scanner.number('the luck', LIMITS.luck);
    else if (scanner.take(/\+skip\b/y)) section.skip = readLength(scanner);
    else if (scanner.take(/\+cut\b/y)) section.cut = readLength(scanner);
    else if (scanner.take(/\+fill\b/y)) {
      section.fillIn = readPatternLabel(scanner);
      if (!scanner.take(/\(/y)) continue;
      section.fillIn.length = readLength(scanner);
      scanner.expect(/\)/y, '")"');
    } else if (scanner.peek(/\+/y)) scanner.expected('+crash, +fill, +skip, +cut or +luck');
    else return section;
  }
}

/** What follows "tempo 120 at". */
export function readTempoMark(scanner: Scanner, bpm: number): WrittenSection['marks'][number] {
  const count = (what: string, min: number): number => scanner.number(what, { min, max: 2 ** 40 });
  scanner.expect(/bar\b/y, '"bar"');
  return {
    bpm,
    bar: count('the bar', 1),
    beat: scanner.take(/beat\b/y) ? count('the beat', 1) : 1,
    ticks: scanner.peek(/\+/y) ? count('the ticks', 0) : 0,
    ramp: scanner.take(/over\b/y) && readLength(scanner),
  };
}

export function buildSection(
  scanner: Scanner,
  written: WrittenSection,
  find: (label: PatternLabel) => Pattern,
): Section {
  const { offset, label, marks, fillIn, skip, cut, ...detail } = written;
  const { id, meter } = find({ label, offset });
  const tempoMarks = marks.map(({ bpm, bar, beat, ticks, ramp }) => ({
    tick: Math.min(2 ** 52, (bar - 1) * barTicks(meter) + (beat - 1) * unitTicks(meter) + ticks),
    bpm,
    ...(ramp && { rampTicks: ticksOf(scanner, ramp, meter) }),
  }));
  const section = {
    ...detail,
    ...(skip && { skipTicks: ticksOf(scanner, skip, meter, LIMITS.trimTicks) }),
    ...(cut && { cutTicks: ticksOf(scanner, cut, meter, LIMITS.trimTicks) }),
    id: '',
    patternId: id,
    tempoMarks: tempoMarks.sort((a, b) => a.tick - b.tick),
  };
  if (!fillIn) return section;
  const fill = find(fillIn);
  const lengthTicks = fillIn.length ? ticksOf(scanner, fillIn.length, meter) : fill.lengthTicks;
  return { ...section, fillIn: { patternId: fill.id, lengthTicks } };
}

function printTempoMark({ tick, bpm, rampTicks }: TempoMark, meter: Meter): string {
  const beat = Math.floor((tick % barTicks(meter)) / unitTicks(meter));
  const ticks = tick % unitTicks(meter);
  return joined(
    `  tempo ${bpm} at bar ${Math.floor(tick / barTicks(meter)) + 1}`,
    beat > 0 && `beat ${beat + 1}`,
    ticks > 0 && `+${ticks}`,
    rampTicks !== undefined && `over ${printLength(rampTicks, meter)}`,
  );
}

export function printSection(
  section: Section,
  find: (patternId: string) => { label: string; pattern: Pattern },
): string[] {
  const { name, repeats, fill, fillIn, crash, luck, skipTicks, cutTicks, tempoMarks } = section;
  const { label, pattern } = find(section.patternId);
  const isPart = fillIn && fillIn.lengthTicks !== find(fillIn.patternId).pattern.lengthTicks;
  const head = joined(
    'song',
    printName(label),
    repeats > 1 && `x${repeats}`,
    name && `as ${quoted(name)}`,
    fill && 'fill',
    skipTicks !== undefined && `+skip ${printLength(skipTicks, pattern.meter)}`,
    cutTicks !== undefined && `+cut ${printLength(cutTicks, pattern.meter)}`,
    crash && '+crash',
    fillIn && `+fill ${printName(find(fillIn.patternId).label)}`,
    isPart && `(${printLength(fillIn.lengthTicks, pattern.meter)})`,
    luck !== undefined && `+luck ${luck}`,
  );
  return [head, ...tempoMarks.map((mark) => printTempoMark(mark, pattern.meter))];
}
