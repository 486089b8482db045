// One bar of a groove, at any loudness and busyness and in any meter.
import type { Hand } from '../model/drummer';
import type { Meter, Ticks } from '../model/types';
import { PPQ, sameMeter } from '../time/meter';
import {
  EIGHTH_TICKS,
  offBeatTicks,
  secondsOf,
  SIXTEENTH_TICKS,
  TRIPLET_TICKS,
  type Beat,
  type CountedBar,
} from './bars';
import { hasAt, isGhost, isKick, isSnare, VELOCITIES, type Stroke, type Voice } from './strokes';
import type { Style, TimeRows, WrittenGroove } from './styles';

/** Strokes that repeat. Ticks count from the start of the line. */
export interface Line {
  lengthTicks: Ticks;
  /** Absent: 4/4, to be fitted to the bar. */
  meter?: Meter;
  /** Each plays once the part is `fromBusy` busy. */
  strokes: (Stroke & { fromBusy: number })[];
}

/** The right hand's lines, from the simplest. */
export type TimeLines = { fromBusy: number; line: Line }[];

export interface Groove {
  drums: Line[];
  hats: TimeLines;
  ride: TimeLines;
  /** Of the user's own beat: which of the two it keeps time on. */
  ownHand?: Hand;
}

export type Backbeat = 'half' | 'normal' | 'double';

/** How a part is played. Amounts run from 0 to 1. */
export interface Manner {
  style: Style;
  groove: Groove;
  loud: number;
  busy: number;
  hand: Hand;
  backbeat: Backbeat;
}

/** The least time between the strokes of one hand, kept up for bars. */
const FASTEST_TIME_SECONDS = 0.138;
const FASTEST_CRASH_RIDE_SECONDS = 0.165;
/** Below this loudness there is no backbeat. */
const BACKBEAT_FROM = 0.15;
const HALF_TIME = [0, 2, 1, 3];

type Cell = (sign: string) => Partial<Line['strokes'][number]>;

function lineOf(row: string, voice: Voice, cell: Cell): Line {
  const beats = row.split(' ');
  const strokes = beats.flatMap((word, beat) =>
    [...word].flatMap((sign, step) =>
      sign === '-'
        ? []
        : { voice, tick: PPQ * beat + (PPQ * step) / word.length, velocity: 0, fromBusy: 0, ...cell(sign) },
    ),
  );
  return { lengthTicks: beats.length * PPQ, strokes };
}

export function drumLine(row: string, voice: Voice): Line {
  const { full, medium, light, soft, ghost } = VELOCITIES;
  const isMain = voice === 'kick' || voice === 'snare';
  const velocities: Record<string, number> = {
    X: isMain ? full : medium,
    x: isMain ? medium : light,
    g: ghost,
  };
  const joining = voice === 'kick' ? medium : voice === 'snare' ? ghost : soft;
  return lineOf(row, voice, (sign) => ({
    velocity: velocities[sign] ?? joining,
    fromBusy: Number(sign) / 10 || 0,
  }));
}

function timeLines(rows: TimeRows, voice: Voice, open: Voice): TimeLines {
  const { medium, light, soft } = VELOCITIES;
  const velocities: Record<string, number> = { X: medium, o: medium, g: soft };
  const cell: Cell = (sign) => ({
    velocity: velocities[sign] ?? light,
    ...(sign === 'o' && { voice: open }),
    ...(Number(sign) && { detail: { ratchet: { count: Number(sign), rampPercent: 0 } } }),
  });
  return Object.entries(rows).map(([tenths, row]) => ({
    fromBusy: Number(tenths) / 10,
    line: lineOf(row, voice, cell),
  }));
}

export function grooveOf(style: Style, { kick, snare, also, hats, ride }: WrittenGroove): Groove {
  return {
    drums: [drumLine(kick, 'kick'), drumLine(snare, 'snare'), ...(also ? [drumLine(also[1], also[0])] : [])],
    hats: timeLines(hats ?? style.hats, 'hat', 'openHat'),
    ride: timeLines(ride ?? style.ride, 'ride', 'bell'),
  };
}

/** Where a stroke that is written this far into a quarter note falls in a beat of the bar: nowhere, once or twice. */
function placesIn(beat: Beat, bar: CountedBar, offset: Ticks): Ticks[] {
  const isOffBeat = offset === EIGHTH_TICKS || offset === 2 * TRIPLET_TICKS;
  if (offset === 0) return [0];
  if (bar.pulse !== 'straight')
    return isOffBeat ? [offBeatTicks(bar)] : offset === TRIPLET_TICKS ? [offBeatTicks(bar) / 2] : [];
  if (!isOffBeat && offset % SIXTEENTH_TICKS !== 0) return [];
  const place = isOffBeat ? EIGHTH_TICKS : offset;
  // The long beat of 7/8 plays its second eighth twice.
  return place >= EIGHTH_TICKS ? [place, place + EIGHTH_TICKS] : [place];
}

/** What a line plays in the `index`th bar of a part. `beatOf` says which of its beats each beat of the bar takes. */
export function barOfLine(
  line: Line,
  bar: CountedBar,
  index: number,
  beatOf: (beat: Beat, place: number) => number = (_, place) => place,
): Line['strokes'] {
  const cut = (fromTick: Ticks, ticks: Ticks): Line['strokes'] =>
    line.strokes
      .map((stroke) => ({ ...stroke, tick: stroke.tick - (fromTick % line.lengthTicks) }))
      .filter(({ tick }) => tick >= 0 && tick < ticks);
  const barLength = bar.endTick - bar.startTick;
  if (line.meter && sameMeter(line.meter, bar.meter)) return cut(index * barLength, barLength);
  const firstBeat = index * (bar.beats.length === 2 ? 2 : 4);
  return bar.beats.flatMap((beat, place) =>
    cut((firstBeat + beatOf(beat, place)) * PPQ, PPQ).flatMap((stroke) =>
      placesIn(beat, bar, stroke.tick)
        .filter((offset) => offset < beat.lengthTicks)
        .map((offset) => ({ ...stroke, tick: beat.tick + offset })),
    ),
  );
}

function doubled(line: Line): Line {
  const strokes = line.strokes
    .filter(({ tick }) => tick % EIGHTH_TICKS === 0)
    .map((stroke) => ({ ...stroke, tick: stroke.tick / 2 }));
  const again = strokes.map((stroke) => ({ ...stroke, tick: stroke.tick + line.lengthTicks / 2 }));
  return { ...line, strokes: [...strokes, ...again] };
}

function drumsIn(bar: CountedBar, index: number, { groove, busy, backbeat }: Manner): Stroke[] {
  const halves = backbeat === 'half' && bar.beats.length === 4;
  const plays = (beat: Beat): number => (halves ? (HALF_TIME[beat.plays] ?? 0) : beat.plays);
  const weak = bar.beats.filter((beat) => beat.isWeak || (halves && beat.plays % 2 === 1));
  const strokes = groove.drums.flatMap((line) => {
    // A drum that marks every beat goes on doing so in any meter.
    const onBeats = line.strokes.filter(({ tick, fromBusy }) => tick % PPQ === 0 && fromBusy <= busy);
    const isFitted = halves || (!line.meter && onBeats.length < line.lengthTicks / PPQ);
    const source = backbeat === 'double' ? doubled(line) : line;
    return barOfLine(halves ? { ...source, meter: undefined } : source, bar, index, plays).filter(
      (stroke) => stroke.fromBusy <= busy && !(isFitted && weak.some(({ tick }) => tick === stroke.tick)),
    );
  });
  // 7/8 would else end on a kick, with its one backbeat far behind.
  const last = bar.beats.at(-1);
  if (bar.pulse !== 'straight' || last?.plays !== 2 || last.lengthTicks <= PPQ || groove.drums[0]?.meter)
    return strokes;
  const tick = last.tick + PPQ;
  return [
    ...strokes.filter((stroke) => stroke.tick < tick),
    { voice: 'snare', tick, velocity: VELOCITIES.full },
  ];
}

function isTooFast(strokes: Stroke[], bar: CountedBar): boolean {
  return strokes.some(({ tick }, index) => {
    const later = strokes[index + 4];
    return later !== undefined && secondsOf(bar, later.tick - tick) < 4 * FASTEST_TIME_SECONDS;
  });
}

function onEvery(bar: CountedBar, voice: Voice, withOffBeats: boolean): Stroke[] {
  return bar.steps
    .filter(({ offsetTicks }) =>
      withOffBeats && bar.pulse !== 'shuffle'
        ? offsetTicks % EIGHTH_TICKS === 0
        : offsetTicks === 0 || (withOffBeats && offsetTicks === offBeatTicks(bar)),
    )
    .map(({ tick, offsetTicks }) => ({
      voice,
      tick,
      velocity: offsetTicks ? VELOCITIES.light : VELOCITIES.medium,
    }));
}

function timeIn(bar: CountedBar, index: number, { style, groove, busy, loud, hand }: Manner): Stroke[] {
  const eighthSeconds = secondsOf(bar, EIGHTH_TICKS);
  if (hand === 'crash')
    return onEvery(
      bar,
      'crash2',
      busy >= 0.5 && !style.doublePedal && eighthSeconds >= FASTEST_CRASH_RIDE_SECONDS,
    );
  if (hand === 'toms') return onEvery(bar, 'floorTom', busy >= 0.2 && eighthSeconds >= FASTEST_TIME_SECONDS);
  const lines = groove[hand].filter(({ fromBusy }) => fromBusy <= busy);
  const bars = lines.map(({ line }) => ({ line, strokes: barOfLine(line, bar, index) }));
  const chosen = bars.findLast(
    ({ line, strokes }) => line.meter || style.transitions || !isTooFast(strokes, bar),
  );
  if (chosen?.line.meter) return chosen.strokes;
  const voice = hand === 'hats' ? 'hat' : 'ride';
  let strokes: Stroke[] = chosen?.strokes ?? onEvery(bar, voice, false);
  // A slow shuffle is 12/8, and both are kept on every eighth.
  const isSlowShuffle = bar.pulse === 'shuffle' && bar.bpm < 72 && !style.comping;
  if (
    strokes.length > bar.beats.length &&
    (isSlowShuffle || (bar.pulse === 'dotted' && eighthSeconds >= FASTEST_TIME_SECONDS))
  )
    strokes = bar.steps
      .filter(({ offsetTicks }) => offsetTicks % (offBeatTicks(bar) / 2) === 0)
      .map(
        ({ tick }) =>
          strokes.find((stroke) => stroke.tick === tick) ?? { voice, tick, velocity: VELOCITIES.light },
      );
  const isOpen =
    hand === 'hats' && loud >= (style.openHatsFrom ?? Infinity) && strokes.length <= 2 * bar.beats.length;
  return isOpen ? strokes.map((stroke) => ({ ...stroke, voice: 'openHat' })) : strokes;
}

/** The snare row on the drum that suits the style and the loudness. */
function voiced(stroke: Stroke, drums: Stroke[], { style, loud }: Manner): Stroke[] {
  if (stroke.voice !== 'snare') return [stroke];
  if (loud < BACKBEAT_FROM && !style.isFixed) return [];
  if (stroke.drumId) return [stroke];
  if (style.backbeat) return [{ ...stroke, voice: isGhost(stroke) ? 'snare' : style.backbeat }];
  const isOnTheSnare = drums.filter(isGhost).length > drums.length / 3;
  if (loud >= (style.sideStickBelow ?? 0) || isOnTheSnare) return [stroke];
  // A hand that lies across the rim plays no ghost notes. Where they are the style's own, they are side sticks too.
  if (!isGhost(stroke)) return [{ ...stroke, voice: 'sideStick' }];
  return style.isFixed ? [{ ...stroke, voice: 'sideStick', velocity: VELOCITIES.light }] : [];
}

/** The `index`th bar of a part, before turns, fills and crashes, and at half loudness. */
export function grooveBar(bar: CountedBar, index: number, manner: Manner): Stroke[] {
  const { style, groove, hand } = manner;
  const written = drumsIn(bar, index, manner);
  const drums = written.flatMap((stroke) => voiced(stroke, written, manner));
  // The floor tom gives way to the backbeat, and is not doubled by ghost notes.
  const time = timeIn(bar, index, manner);
  const isOnToms = hand === 'toms';
  const hasFoot =
    style.foot &&
    hand !== 'hats' &&
    hand !== groove.ownHand &&
    !drums.some(({ voice }) => voice === 'pedalHat');
  const foot = hasFoot && style.foot ? barOfLine(drumLine(style.foot, 'pedalHat'), bar, index) : [];
  return [
    ...drums.filter((stroke) => !(isOnToms && isGhost(stroke) && !stroke.drumId)),
    ...time.filter(
      ({ tick }) =>
        !(isOnToms && style.transitions && hasAt(drums, tick, (one) => isKick(one) || isSnare(one))),
    ),
    ...foot,
  ];
}
