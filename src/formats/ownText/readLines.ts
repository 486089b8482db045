import { articulationById, UNKNOWN } from '../../music/maps/articulations';
import { COMMON_TIME, FIRST_PATTERN_NAME } from '../../music/model/create';
import {
  LIMITS,
  MAX_CONTROL_LANES,
  MAX_NAME_LENGTH,
  MAX_PATTERNS,
  MAX_SECTIONS,
} from '../../music/model/limits';
import { KIT_IDS, type Drum, type KitId, type Meter, type Project } from '../../music/model/types';
import type { Scanner } from '../scanning/Scanner';
import { CellReader } from './cells';
import { readControl, type WrittenControl } from './controlLines';
import { readDrummer, type WrittenDrummer } from './drummerLines';
import { readFeel } from './feelLine';
import { takeMeter } from './meters';
import { readName, STATEMENTS } from './names';
import { readPitched } from './pitchWords';
import { applyPlayed, readPlayed } from './played';
import { readRow, readSwing, type WrittenRow } from './rows';
import {
  readPart,
  readPatternLabel,
  readPlace,
  readSection,
  readTempoMark,
  type PatternLabel,
  type WrittenSection,
} from './sections';

const SYNONYMS = new Map([
  ['bpm', 'tempo'],
  ['time', 'meter'],
  ['humanize', 'humanise'],
]);
const STATEMENT = new RegExp(`(${STATEMENTS})\\b(?! *[|=]) *:?`, 'iy');

export interface WrittenPattern {
  offset: number;
  label: string;
  name: string;
  meter: Meter;
  length?: { count: number; unit: 'bars' | 'ticks' };
  rows: (WrittenRow & { label: string })[];
  controls: WrittenControl[];
  fillPattern?: PatternLabel;
  asPlayed?: boolean;
}

/** A text as it was written, before names are looked up and lengths worked out. */
export interface Written {
  settings: Partial<Project>;
  drums: Map<string, Partial<Drum> & { offset: number }>;
  patterns: WrittenPattern[];
  song: WrittenSection[];
  fillPattern?: PatternLabel;
  drummer?: WrittenDrummer;
  /** What each line that is not a row is about, by the offset of its start. */
  topics: Map<number, string>;
}

function readKit(scanner: Scanner): KitId {
  const word = scanner.take(/\w+/y)?.[0].toLowerCase();
  return (
    KIT_IDS.find((kit) => kit === word) ?? scanner.fail(`expected one of the kits ${KIT_IDS.join(', ')}`)
  );
}

function readDrumOptions(scanner: Scanner): Partial<Drum> {
  const drum: Partial<Drum> = {};
  for (;;) {
    if (scanner.take(/note\b/y)) drum.note = scanner.number('the note', LIMITS.note);
    else if (scanner.take(/channel\b/y)) drum.channel = scanner.number('the channel', LIMITS.channel);
    else if (scanner.take(/gate\b/y)) drum.gateTicks = scanner.number('the gate', LIMITS.noteTicks);
    else if (scanner.take(/sound\b/y)) drum.soundKey = scanner.number('the sound', LIMITS.note);
    else if (scanner.take(/\+kit\b/y)) drum.kit = readKit(scanner);
    else if (scanner.take(/\+pitched\b/y)) drum.pitched = readPitched(scanner);
    else if (scanner.take(/\+unpitched\b/y)) drum.pitched = undefined;
    else if (scanner.take(/name\b/y)) drum.name = readName(scanner, 'a name');
    else if (scanner.take(/mute\b/y)) drum.muted = true;
    else if (scanner.take(/solo\b/y)) drum.solo = true;
    else if (scanner.take(/\(/y)) {
      drum.articulation = scanner.expect(/[\w.]{1,60}/y, 'an articulation such as snare.rimshot')[0];
      if (drum.articulation !== UNKNOWN && !articulationById(drum.articulation))
        scanner.fail(
          `expected an articulation such as snare.rimshot or hat.half, but found "${drum.articulation}"`,
        );
      scanner.expect(/\)/y, '")"');
    } else if (scanner.take(/\+device\b/y)) {
      const devices = new Set<number>();
      do devices.add(scanner.number('the MIDI output', LIMITS.device));
      while (scanner.take(/,/y));
      drum.devices = [...devices].sort((a, b) => a - b);
    } else return drum;
  }
}

function readPattern(scanner: Scanner, offset: number, usualMeter: Meter): WrittenPattern {
  const label = readName(scanner, 'the pattern’s name');
  const pattern: WrittenPattern = {
    offset,
    label,
    name: label,
    meter: takeMeter(scanner) ?? usualMeter,
    rows: [],
    controls: [],
  };
  const [, count, unit] = scanner.take(/(\d+) *(bar|tick)s?\b/y) ?? [];
  if (count) pattern.length = { count: Number(count), unit: unit === 'bar' ? 'bars' : 'ticks' };
  if (scanner.take(/name\b/y)) pattern.name = readName(scanner, 'a name');
  if (scanner.take(/\+fill\b/y)) pattern.fillPattern = readPatternLabel(scanner);
  if (scanner.take(/\+asplayed\b/y)) pattern.asPlayed = true;
  return pattern;
}

/** A line that starts with "+". No name can, so these words take nothing away from drums and patterns. */
function readExtra(scanner: Scanner, written: Written): void {
  const { offset } = scanner;
  const [, word] = scanner.expect(
    /\+(played|control|pressure|feel|fill|pickup|part|drummer|crash)\b/y,
    '+played, +control, +pressure, +feel, +fill, +pickup, +part, +drummer or +crash',
  );
  const lastPattern = (): WrittenPattern =>
    written.patterns.at(-1) ?? scanner.fail(`expected a pattern’s rows before +${word}`);
  if (word === 'control' || word === 'pressure') {
    if (lastPattern().controls.push(readControl(scanner, word === 'pressure')) > MAX_CONTROL_LANES)
      scanner.fail(`expected at most ${MAX_CONTROL_LANES} control lines in a pattern`, offset);
  } else if (word === 'part' || word === 'crash') {
    const section = written.song.at(-1) ?? scanner.fail(`expected a "song" line before +${word}`);
    if (word === 'part') section.parts.push(readPart(scanner));
    else section.crashes.push(scanner.expect(/at\b/y, '"at" and the bar') && readPlace(scanner));
    written.topics.set(offset, 'song');
  } else if (word === 'played') {
    const label = readName(scanner, 'a drum’s name');
    const row = lastPattern().rows.find((found) => found.label === label && !found.rule);
    scanner.expect(/:/y, '":"');
    const played = readPlayed(scanner);
    // With its row commented out, it is idle.
    if (!row) return;
    applyPlayed(row.cells, played);
    row.playedOffset = offset;
  } else {
    if (word === 'pickup') written.settings.pickup = true;
    else if (word === 'drummer') written.drummer = readDrummer(scanner);
    else if (word === 'feel') written.settings.feel = readFeel(scanner);
    else written.fillPattern = readPatternLabel(scanner);
    written.topics.set(offset, `+${word}`);
  }
}

/** Returns what the line was about. */
function readStatement(scanner: Scanner, keyword: string, written: Written, usual: { meter: Meter }): string {
  const { settings, patterns, song } = written;
  const offset = scanner.tokenOffset;
  if (keyword === 'title')
    settings.name = scanner.peek(/"/y)
      ? readName(scanner, 'a title')
      : scanner
          .expect(/(?:(?!\/\/).){1,999}/y, 'a title')[0]
          .trim()
          .slice(0, MAX_NAME_LENGTH);
  else if (keyword === 'swing') settings.swing = readSwing(scanner);
  else if (keyword === 'seed') settings.seed = scanner.number('the seed', LIMITS.seed);
  else if (keyword === 'kit') settings.kit = readKit(scanner);
  else if (keyword === 'humanise') {
    const timingTicks = scanner.take(/time\b/y)
      ? scanner.number('the time in ticks', LIMITS.humaniseTicks)
      : 0;
    settings.humanise = {
      timingTicks,
      velocity: scanner.take(/velocity\b/y) ? scanner.number('the velocity', LIMITS.humaniseVelocity) : 0,
    };
  } else if (keyword === 'meter') {
    usual.meter = takeMeter(scanner) ?? scanner.expected('a meter such as 7/8');
    const current = patterns.at(-1);
    if (current && (current.rows.length === 0 || patterns.length === 1)) current.meter = usual.meter;
  } else if (keyword === 'drum') {
    const label = readName(scanner, 'the drum’s name');
    written.drums.set(label, { ...readDrumOptions(scanner), offset });
    return `drum ${label}`;
  } else if (keyword === 'pattern') {
    if (patterns.push(readPattern(scanner, offset, usual.meter)) > MAX_PATTERNS)
      scanner.fail(`expected at most ${MAX_PATTERNS} patterns`);
    return `pattern ${patterns.length - 1}`;
  } else if (keyword === 'song') {
    do
      if (song.push(readSection(scanner)) > MAX_SECTIONS)
        scanner.fail(`expected at most ${MAX_SECTIONS} sections`);
    while (scanner.take(/,/y));
    return 'song';
  } else {
    const bpm = scanner.number('the tempo', LIMITS.bpm);
    scanner.take(/bpm\b/iy);
    if (scanner.take(/at\b/y)) {
      const section = song.at(-1) ?? scanner.fail('expected a "song" line before a tempo mark');
      section.tempos.push(readTempoMark(scanner, bpm));
      return 'song';
    }
    settings.bpm = bpm;
  }
  return keyword;
}

export function readLines(scanner: Scanner, keepsOffsets = false): Written {
  const written: Written = { settings: {}, drums: new Map(), patterns: [], song: [], topics: new Map() };
  const cellReader = new CellReader(scanner, keepsOffsets);
  const usual = { meter: COMMON_TIME };
  while (!scanner.done) {
    if (scanner.take(/\n+/y)) continue;
    const { offset } = scanner;
    const snippet = scanner.take(/\$?(\w+) *=/y)?.[1];
    const keyword = snippet ? undefined : scanner.take(STATEMENT)?.[1]?.toLowerCase();
    if (snippet) cellReader.snippets.set(snippet, cellReader.row());
    else if (!keyword && scanner.peek(/\+/y)) readExtra(scanner, written);
    else if (keyword)
      written.topics.set(offset, readStatement(scanner, SYNONYMS.get(keyword) ?? keyword, written, usual));
    else {
      const label = readName(scanner, 'a drum’s name, a word such as tempo or pattern, or // for a comment');
      if (written.patterns.length === 0)
        written.patterns.push({
          offset,
          label: FIRST_PATTERN_NAME,
          name: FIRST_PATTERN_NAME,
          meter: usual.meter,
          rows: [],
          controls: [],
        });
      written.patterns.at(-1)?.rows.push({ label, ...readRow(scanner, cellReader, offset) });
    }
    if (!scanner.done) scanner.expect(/\n/y, 'the end of the line');
  }
  return written;
}
