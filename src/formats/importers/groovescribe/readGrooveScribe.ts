import { clamp, LIMITS, type Range } from '../../../music/model/limits';
import type { Meter, Swing } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barTicks, PPQ } from '../../../music/time/meter';
import { arrange } from '../../arrange/arrange';
import { counted, listed } from '../../words';
import { strokesOf } from '../score/strokesOf';
import { describeUnfollowed } from '../score/unfollowed';
import type { StruckNote, Unfollowed } from '../score/WrittenScore';
import type { Reading, ReadOptions } from '../types';
import { cellsOf, fitRow, ROWS, usualRow } from './rows';

const DIVISIONS = [4, 8, 16, 32, 64, 6, 12, 24, 48];
/** Beside the rows: first what is read, and after the bar what cannot change the notes. */
const PARAMETERS = new Set(
  'timesig div measures tempo swing title stickings | author comments metronomefreq mode debug gdb_author showmeasures'.split(
    ' ',
  ),
);
const ROW_WORDS = new Map(Object.entries({ h: 'hi-hat', s: 'snare', k: 'kick' }));

function decoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** By their names in lower case. A plus stays, since it is a stroke in the hat's row. */
function parametersOf(link: string): Map<string, string> {
  const query = link
    .slice(link.indexOf('?') + 1)
    .replace(/>?\s*$/, '')
    .replaceAll('&amp;', '&');
  const pairs = query.split('&').map((pair) => /^([^=]*)=?([^#]*)/.exec(pair) ?? []);
  return new Map(pairs.reverse().map(([, name = '', value = '']) => [name.toLowerCase(), decoded(value)]));
}

function meterOf(text: string): Meter {
  const [beats = 0, unit = 0] = text.split('/').map(Number);
  if (Number.isInteger(beats) && beats >= 1 && beats <= 32 && [2, 4, 8, 16].includes(unit))
    return { beats, unit };
  throw new UserError(`The link’s TimeSig is “${text.slice(0, 20)}”. It must be 1 to 32 over 2, 4, 8 or 16.`);
}

export function readGrooveScribe(link: string, options: ReadOptions): Reading {
  const given = parametersOf(link);
  if (!['timesig', 'div', 'h', 's', 'k'].some((name) => given.has(name)))
    throw new UserError(
      'This link holds no groove. GrooveScribe’s short links never do: open it, and copy the long address that it leads to.',
    );
  const warnings: string[] = [];
  const numberOf = (name: string, usual: number, range: Range): number => {
    const text = given.get(name.toLowerCase());
    const stated = text ? parseInt(text) : usual;
    const value = Number.isNaN(stated) ? usual : clamp(stated, range);
    if (value !== stated)
      warnings.push(`The link’s ${name} is “${text?.slice(0, 20)}”, so ${value} was taken.`);
    return value;
  };
  const meter = meterOf(given.get('timesig') || '4/4');
  const division = parseInt(given.get('div') || '16');
  if (!DIVISIONS.includes(division))
    throw new UserError(
      `The link’s Div is “${given.get('div')?.slice(0, 20)}”. It must be 8, 16 or 32, or 12, 24 or 48 for triplets.`,
    );
  const bars = numberOf('Measures', 1, { min: 1, max: 10 });
  const bpm = numberOf('Tempo', 80, { min: 20, max: 400 });
  const percent = 50 + numberOf('Swing', 0, { min: 0, max: 2 * (LIMITS.swingPercent.max - 50) }) / 2;
  const swing: Swing | undefined =
    percent > 50 && division % 3 !== 0 ? { percent, unit: division < 16 ? 8 : 16 } : undefined;

  const lengthTicks = (4 * PPQ) / division;
  const stepsInBar = Math.ceil(barTicks(meter) / lengthTicks);
  const steps = stepsInBar * bars;
  const hands = fitRow(given.get('stickings') ?? '', steps).map((cell) =>
    (['R', 'L'] as const).find((hand) => hand === cell.toUpperCase()),
  );
  const written = Array.from({ length: bars }, (): StruckNote[] => []);
  const unfollowed: Unfollowed[] = [];
  for (const [name, strokes] of Object.entries(ROWS)) {
    const cellCount = cellsOf(given.get(name) ?? '').length;
    if (cellCount > 0 && cellCount !== steps && /[^-|]/.test(given.get(name) ?? ''))
      warnings.push(
        `The link’s ${name.toUpperCase()} row has ${counted(cellCount, 'step')} for ${steps}, and was fitted as GrooveScribe fits it.`,
      );
    for (const [step, cell] of fitRow(
      given.get(name) || usualRow(name, stepsInBar, meter.beats, bars),
      steps,
    ).entries()) {
      if (cell !== '-' && !strokes.has(cell))
        unfollowed.push({
          bar: Math.floor(step / stepsInBar),
          what: `the mark ${cell} in row ${name.toUpperCase()}`,
        });
      const { keys = [], velocity = 0, graces = 0, buzz } = strokes.get(cell) ?? {};
      for (const note of keys) {
        const main: StruckNote = { note, velocity, tick: (step % stepsInBar) * lengthTicks, lengthTicks };
        const sticking = name === 'k' ? undefined : hands[step];
        if (sticking) hands[step] = undefined;
        const before = Array.from({ length: graces }, (_, index) => ({ ...main, grace: index + 1 }));
        written[Math.floor(step / stepsInBar)]?.push(...before, {
          ...main,
          sticking,
          rollTicks: buzz ? 'buzz' : undefined,
        });
      }
    }
  }
  const notes = written.flatMap((bar, index) =>
    strokesOf(bar, { at: () => swing }).map((note) => ({
      ...note,
      tick: note.tick + index * barTicks(meter),
    })),
  );
  if (notes.length === 0) throw new UserError('The groove in this link has no notes.');

  const reading = arrange({
    name: given.get('title')?.replaceAll('+', ' ').trim() || (options.name ?? 'Untitled'),
    notes,
    tempos: [{ tick: 0, bpm }],
    meters: [{ tick: 0, meter }],
    markers: [],
    patterns: [{ tick: 0, name: '' }],
    endTick: bars * barTicks(meter),
    swing,
  });
  const assumed = [...ROW_WORDS].flatMap(([name, word]) => (given.get(name) ? [] : word));
  if (assumed.length > 0)
    reading.summary.push(`The link has no row for ${listed(assumed)}, so GrooveScribe’s usual one plays.`);
  if (swing) reading.summary.push(`Swing is ${percent}%.`);
  const unknown = [...given].flatMap(([name, value]) =>
    value && !(name in ROWS) && !PARAMETERS.has(name) ? name.slice(0, 20) : [],
  );
  if (unknown.length > 0) warnings.push(`Not followed, in the link: ${listed(unknown.reverse())}.`);
  return {
    ...reading,
    warnings: [...warnings, ...describeUnfollowed(unfollowed, (bar) => bar + 1), ...reading.warnings],
  };
}
