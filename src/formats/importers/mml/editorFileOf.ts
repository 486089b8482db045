// The files of MabiIcco and 3MLE, which keep MML among their settings.
import { inRange, LIMITS, METER_UNITS } from '../../../music/model/limits';
import { PPQ } from '../../../music/time/meter';
import type { Performance } from '../../arrange/performance';
import { listed } from '../../words';

const MABIICCO_TICK = PPQ / 96;
const DRUM_KIT_PROGRAM = '27';

/** Where in the text some MML is. */
export interface Track {
  from: number;
  to: number;
  /** When each of its comma-parted voices starts, where that is not at once. */
  startTicks?: number[];
}

export interface EditorFile extends Partial<Pick<Performance, 'name' | 'tempos' | 'meters' | 'markers'>> {
  editor: string;
  /** Its tracks are played on Mabinogi's drum kit. */
  isKit?: boolean;
  tracks: Track[];
  warnings: string[];
}

function setting(text: string, key: string): string | undefined {
  return new RegExp(`^ *${key}=(.*)`, 'im').exec(text)?.[1]?.trim() || undefined;
}

/** The "tick=value" lines under a heading. */
function placed(text: string, heading: string): { tick: number; value: string }[] {
  const body = new RegExp(`^\\[${heading}\\]([^[]*)`, 'm').exec(text)?.[1] ?? '';
  return [...body.matchAll(/^(\d{1,9})=(.*)/gm)].map(([, tick, value = '']) => ({
    tick: Number(tick) * MABIICCO_TICK,
    value,
  }));
}

function readMabiIcco(text: string): EditorFile {
  const lines = [...text.matchAll(/^ *mml-track=(.*)/gm)];
  const startTicks = Number(setting(text, 'startOffset')) * MABIICCO_TICK || 0;
  const all = lines.map(({ 0: line, 1: mml = '', index }, place) => {
    // A track's delays stand before it, and its name and instrument after.
    const before = text.slice(lines[place - 1]?.index ?? 0, index);
    const after = text.slice(index, lines[place + 1]?.index);
    const start = (key: string): number =>
      Math.max(0, startTicks + (Number(setting(before, key)) * MABIICCO_TICK || 0));
    const [played, sung] = [start('startDelta'), start('startSongDelta')];
    const name = setting(after, 'name') ?? `Track ${place + 1}`;
    const isDrums = setting(after, 'program') === DRUM_KIT_PROGRAM || /drum/i.test(name);
    return {
      from: index + line.length - mml.length,
      to: index + line.length,
      startTicks: [played, played, played, sung],
      name,
      isDrums,
    };
  });
  const others = all.some(({ isDrums }) => isDrums) ? all.filter(({ isDrums }) => !isDrums) : [];
  const meters = [{ tick: 0, value: setting(text, 'time') ?? '' }, ...placed(text, 'time-signature')].flatMap(
    ({ tick, value }) => {
      const [beats = 0, unit = 0] = value.split('/').map(Number);
      return inRange(beats, LIMITS.beats) && METER_UNITS.some((known) => known === unit)
        ? [{ tick, meter: { beats, unit } }]
        : [];
    },
  );
  return {
    editor: 'MabiIcco',
    isKit: text.split('\n').some((line) => line.trim() === `program=${DRUM_KIT_PROGRAM}`),
    name: setting(text, 'title'),
    tracks: all.filter((track) => !others.includes(track)),
    tempos: [...(setting(text, 'tempo') ?? '').matchAll(/(\d{1,9})T(\d{1,4})/g)].map(([, tick, bpm]) => ({
      tick: Number(tick) * MABIICCO_TICK,
      bpm: Number(bpm),
    })),
    meters,
    markers: placed(text, 'marker').map(({ tick, value }) => ({ tick, name: value })),
    warnings:
      others.length > 0
        ? [`Left out, as they are not drums: ${listed(others.map(({ name }) => name))}.`]
        : [],
  };
}

function read3mle(text: string): EditorFile {
  const headings = [...text.matchAll(/^ *\[(.*)\] *$/gm)];
  const tracks = headings.flatMap(({ 0: line, 1: heading = '', index }, place) =>
    /^Channel\d+$/i.test(heading)
      ? [{ from: index + line.length, to: headings[place + 1]?.index ?? text.length }]
      : [],
  );
  return { editor: '3MLE', name: setting(text, 'Title'), tracks, warnings: [] };
}

export function editorFileOf(text: string): EditorFile | undefined {
  if (/^ *\[mml-score\]/m.test(text)) return readMabiIcco(text);
  return /^ *\[Channel\d+\] *$/im.test(text) ? read3mle(text) : undefined;
}
