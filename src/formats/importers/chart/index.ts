import { inRange, LIMITS, METER_UNITS } from '../../../music/model/limits';
import { PPQ } from '../../../music/time/meter';
import type { Performance } from '../../arrange/performance';
import { arrangeChart, PAD, pickDifficulty, sectionName, type PadHit } from './pads';
import { groupBy } from '../../groupBy';
import { TextError, type TextPosition } from '../../scanning/TextError';
import { DIFFICULTIES, type ChartReadOptions } from '../options';
import type { Notation, Reading } from '../types';

const SECOND_KICK = 32;
/** Added to a pad's number, these give its flags. */
const FLAG = { accent: 33, ghost: 39, cymbal: 64 };

interface Entry {
  key: string;
  value: string;
  position: TextPosition;
}

function readBlocks(text: string): Map<string, Entry[]> {
  const blocks = new Map<string, Entry[]>();
  let name: string | undefined;
  let open: Entry[] | undefined;
  let position = { line: 1, column: 1 };
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.trim();
    if (!line) continue;
    position = { line: index + 1, column: raw.search(/\S/) + 1 };
    const equals = line.indexOf('=');
    if (open && line === '}') open = name = undefined;
    else if (open && equals > 0)
      open.push({ key: line.slice(0, equals).trim(), value: line.slice(equals + 1).trim(), position });
    else if (open) throw new TextError(position, 'expected "key = value" or "}"');
    else if (name !== undefined && line === '{') blocks.set(name.toLowerCase(), (open = []));
    else if (name !== undefined) throw new TextError(position, `expected "{" after [${name}]`);
    else {
      name = /^\[(.*)\]$/.exec(line)?.[1];
      if (name === undefined) throw new TextError(position, 'expected a header such as [Song]');
    }
  }
  if (name !== undefined)
    throw new TextError(position, `expected "}" to close [${name}]: the chart is cut short`);
  return blocks;
}

function wholeNumber(word: string | undefined, what: string, { position }: Entry): number {
  if (word === undefined || !/^\d{1,12}$/.test(word))
    throw new TextError(position, `expected ${what} as a whole number`);
  return Number(word);
}

function unquoted(value: string): string {
  return value.replace(/^"|"$/g, '');
}

function read(text: string, options: ChartReadOptions): Reading {
  const blocks = readBlocks(text);
  const songField = (key: string): Entry | undefined =>
    blocks.get('song')?.find((entry) => entry.key.toLowerCase() === key);
  const stated = songField('resolution');
  const resolution = stated ? wholeNumber(unquoted(stated.value), 'the resolution', stated) : 192;
  if (stated && resolution === 0) throw new TextError(stated.position, 'expected a resolution above 0');
  const eventsOf = (block: string, kind: string): { tick: number; words: string[]; entry: Entry }[] =>
    (blocks.get(block) ?? []).flatMap((entry) => {
      const [type, ...words] = entry.value.split(/\s+/);
      return type === kind
        ? [{ tick: (wholeNumber(entry.key, 'a tick', entry) * PPQ) / resolution, words, entry }]
        : [];
    });
  const textsOf = (block: string): { tick: number; text: string }[] =>
    eventsOf(block, 'E').map(({ tick, words }) => ({ tick, text: unquoted(words.join(' ')) }));

  const frame: Omit<Performance, 'notes'> = {
    name: unquoted(songField('name')?.value ?? '') || (options.name ?? 'Chart'),
    tempos: eventsOf('synctrack', 'B').map(({ tick, words, entry }) => ({
      tick,
      bpm: wholeNumber(words[0], 'a tempo', entry) / 1000,
    })),
    meters: eventsOf('synctrack', 'TS').map(({ tick, words, entry }) => {
      const beats = wholeNumber(words[0], 'the beats', entry);
      const unit = METER_UNITS[wholeNumber(words[1] ?? '2', 'the unit', entry)];
      if (!unit || !inRange(beats, LIMITS.beats))
        throw new TextError(entry.position, 'expected a meter of 1 to 255 beats and an exponent of 0 to 8');
      return { tick, meter: { beats, unit } };
    }),
    markers: textsOf('events').map(({ tick, text: event }) => ({ tick, name: sectionName(event) ?? '' })),
  };

  const offered = DIFFICULTIES.filter((level) =>
    blocks.get(`${level}drums`)?.some(({ value }) => value.startsWith('N')),
  );
  const difficulty = pickDifficulty(offered, options.difficulty);
  const marks = eventsOf(`${difficulty}drums`, 'N').map(({ tick, words, entry }) => ({
    tick,
    type: wholeNumber(words[0], 'a note', entry),
  }));
  const hits = [...groupBy(marks, ({ tick }) => tick)].flatMap(([tick, together]) => {
    const types = new Set(together.map(({ type }) => (type === SECOND_KICK ? PAD.kick : type)));
    return [...types]
      .filter((pad) => pad <= PAD.fifth)
      .map((pad): PadHit => {
        const has = (flag: number): boolean => pad !== PAD.kick && types.has(pad + flag);
        return {
          tick,
          pad,
          cymbal: has(FLAG.cymbal),
          dynamic: has(FLAG.accent) ? 'accent' : has(FLAG.ghost) ? 'ghost' : 'normal',
        };
      });
  });
  const flagged = marks.some(
    ({ type }) => type >= FLAG.cymbal + PAD.yellow && type <= FLAG.cymbal + PAD.green,
  );
  return arrangeChart({ difficulty, hits, flagged, events: textsOf(`${difficulty}drums`) }, frame, offered);
}

export const notation: Notation = {
  recognise: (text) => (/^ *\[(Song|SyncTrack|\w+Drums)\] *\n *\{/im.test(text) ? 1 : 0),
  read,
  example: `[Song]\n{\n  Resolution = 192\n}\n[SyncTrack]\n{\n  0 = B 112000\n}\n[ExpertDrums]\n{\n${[
    [0, 0],
    [0, 2],
    [96, 2],
    [192, 1],
    [192, 2],
    [288, 2],
    [384, 0],
    [384, 2],
    [480, 0],
    [480, 2],
    [576, 1],
    [576, 2],
    [672, 2],
  ]
    .map(([tick, pad]) => `  ${tick} = N ${pad} 0\n`)
    .join('')}}\n`,
};
