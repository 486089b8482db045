import { COMMON_TIME } from '../../../music/model/create';
import { clamp, LIMITS, MAX_NOTES } from '../../../music/model/limits';
import { LimitError, UserError } from '../../../music/model/UserError';
import { toByteString } from '../../../music/model/base64';
import { arrange } from '../../arrange/arrange';
import type { Performance, SourcePattern } from '../../arrange/performance';
import { decodeUtf8OrLegacy } from '../../scanning/decodeText';
import { counted, listed } from '../../words';
import { allAt, childrenOf, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { readXml } from '../../xml/readXml';
import { meterLasting } from '../score/meters';
import type { Reading, ReadOptions } from '../types';
import { Instruments } from './Instruments';
import { PatternReader, USUAL_LENGTH_TICKS, type HydrogenPattern } from './PatternReader';
import { unfollowedIn } from './unfollowedIn';

/** Patterns that start together. */
interface Column {
  patterns: HydrogenPattern[];
  name: string;
  spare?: boolean;
}

/** Early versions, which write no XML declaration, spell each byte of UTF-8 as a character of its own. */
function withPlainLetters(bytes: Uint8Array): Uint8Array {
  if (toByteString(bytes.subarray(0, 64)).replaceAll('\0', '').includes('<?xml') || bytes.includes(0))
    return bytes;
  const text = decodeUtf8OrLegacy(bytes).replace(/(?:&#x[89a-f][\da-f];)+/gi, (spelt) =>
    decodeUtf8OrLegacy(Uint8Array.from(spelt.match(/[\da-f]{2}/gi) ?? [], (hex) => parseInt(hex, 16))),
  );
  return new TextEncoder().encode(text);
}

function columnsOf(root: XmlElement, patterns: HydrogenPattern[], missing: Set<string>): Column[] {
  const byName = new Map(patterns.toReversed().map((pattern) => [pattern.name, pattern]));
  const namesIn = (parent: XmlElement, tag: string): string[] =>
    childrenOf(parent, tag).map((element) => textAt(element));
  const companions = new Map(
    allAt(root, 'virtualPatternList', 'pattern').map((one) => [textAt(one, 'name'), namesIn(one, 'virtual')]),
  );
  // The first versions list the song's patterns with no groups around them.
  const ungrouped = allAt(root, 'patternSequence', 'patternID').map((element) => [textAt(element)]);
  const groups = [
    ...ungrouped,
    ...allAt(root, 'patternSequence', 'group').map((group) => namesIn(group, 'patternID')),
  ];
  return groups.slice(0, groups.findLastIndex((names) => names.length > 0) + 1).map((names) => {
    const all = new Set(names);
    for (const name of all) for (const companion of companions.get(name) ?? []) all.add(companion);
    for (const name of all) if (!byName.has(name)) missing.add(name);
    return { patterns: [...all].flatMap((name) => byName.get(name) ?? []), name: names.join(' + ') };
  });
}

function perform(root: XmlElement, columns: Column[]): Omit<Performance, 'name'> {
  const byColumn = (list: string, item: string): Map<number | undefined, XmlElement> =>
    new Map(allAt(root, list, item).map((element) => [numberAt(element, 'BAR'), element]));
  const timeline = byColumn(textAt(root, 'isTimelineActivated') === 'false' ? '' : 'BPMTimeLine', 'newBPM');
  const tags = byColumn('timeLineTag', 'newTAG');
  const patterns: SourcePattern[] = [];
  const performance: Omit<Performance, 'name'> = {
    notes: [],
    tempos: [{ tick: 0, bpm: numberAt(root, 'bpm') ?? 120 }],
    meters: [],
    markers: [],
    patterns,
  };
  let tick = 0;
  for (const [index, { patterns: together, name, spare }] of columns.entries()) {
    const { lengthTicks = USUAL_LENGTH_TICKS, unit = 4 } =
      together.toSorted((a, b) => b.lengthTicks - a.lengthTicks)[0] ?? {};
    const isCommon = unit === 4 && lengthTicks % USUAL_LENGTH_TICKS === 0;
    performance.meters.push({
      tick,
      meter: isCommon ? COMMON_TIME : meterLasting(lengthTicks, Math.max(4, unit)),
      exact: true,
    });
    patterns.push({ tick, name, spare });
    const bpm = numberAt(timeline.get(index), 'BPM');
    if (bpm && !spare) performance.tempos.push({ tick, bpm });
    if (tags.has(index) && !spare) performance.markers.push({ tick, name: textAt(tags.get(index), 'TAG') });
    for (const { notes } of together)
      for (const note of notes) performance.notes.push({ ...note, tick: tick + note.tick });
    if (performance.notes.length > MAX_NOTES)
      throw new LimitError(`The song has more than ${counted(MAX_NOTES, 'note')}, which is the limit.`);
    tick += lengthTicks;
  }
  return { ...performance, endTick: tick };
}

export function readHydrogen(bytes: Uint8Array, options: ReadOptions): Reading {
  const root = readXml(withPlainLetters(bytes), 'Hydrogen file', [
    { name: 'note', within: 'document', most: MAX_NOTES, noun: 'note' },
  ]);
  if (root.name !== 'song' && root.name !== 'drumkit_pattern')
    throw new UserError(`This is not a Hydrogen song or pattern: it starts with <${root.name}>.`);
  const instruments = new Instruments(root);
  const swingFactor = clamp(numberAt(root, 'swing_factor') ?? 0, LIMITS.amount);
  const reader = new PatternReader(instruments, swingFactor);
  const patterns = [...allAt(root, 'patternList', 'pattern'), ...childrenOf(root, 'pattern')].map((pattern) =>
    reader.read(pattern),
  );
  if (patterns.every(({ notes }) => notes.length === 0))
    throw new UserError('The Hydrogen file has no notes.');

  const missing = new Set<string>();
  const sequenced = columnsOf(root, patterns, missing);
  const song = sequenced.some((column) => column.patterns.some(({ notes }) => notes.length > 0))
    ? sequenced
    : [];
  const used = new Set(song.flatMap((column) => column.patterns));
  const spares = patterns
    .filter((pattern) => !used.has(pattern) && pattern.notes.length > 0)
    .map((pattern) => ({ patterns: [pattern], name: pattern.name, spare: true }));
  const title = root.name === 'song' ? textAt(root, 'name').replace(/^Untitled Song$/i, '') : '';
  const { project, summary, warnings } = arrange({
    ...perform(root, [...song, ...spares]),
    name: title || (options.name ?? 'Untitled'),
    swing: swingFactor > 0 ? { percent: 50 + 25 * swingFactor, unit: 16 } : undefined,
  });

  if (song.length > 0 && spares.length > 0)
    summary.push(`The song does not play ${listed(spares.map(({ name }) => `“${name}”`))}.`);
  if (swingFactor > 0) summary.push(`Swing is ${Number(project.swing.percent.toFixed(1))}%.`);
  if (root.name !== 'song') summary.push('A pattern file has no tempo, so 120 BPM was assumed.');
  if (numberAt(root, 'humanize_time') || numberAt(root, 'humanize_velocity'))
    summary.push('Hydrogen’s random humanising was left off.');
  if (missing.size > 0)
    warnings.push(`The song names patterns that the file lacks: ${listed([...missing])}.`);
  return {
    project,
    summary,
    warnings: [...instruments.guesses, ...reader.warnings, ...unfollowedIn(root), ...warnings],
  };
}
