// Writes a whole song: each part's groove, its turns, the fills and crashes between parts, the band's stops, and the ending.
import type { Steering, StyleId } from '../model/drummer';
import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import type { TickRange } from '../time/timeline';
import { offBeatTicks, weaknessAt, type CountedBar } from './bars';
import { pick, randomFor, type Random } from './chance';
import { withFill, type FillRequest } from './fills';
import { backbeatAt, crashAskedFor, drivesOn, movesInHalfTime, withBandsKick, type BandBar } from './follow';
import { roleOf, type Role } from './form';
import { grooveBar, grooveOf, type Groove, type Manner } from './groove';
import { LEAST_BASS } from './hearing';
import { playable } from './playable';
import { lastStrokeOf, stopsOf, type Stop } from './stops';
import { atLoudness, hasAt, isBackbeat, isKick, isSnare, VELOCITIES, type Stroke } from './strokes';
import { STYLES, type Style } from './styles';
import { withBuild, withTransition } from './transitions';
import { compingIn, withTurn } from './turns';

/** Bars are indexes into the chart's, and `endBar` is left out. */
export interface ChartPart {
  name: string;
  firstBar: number;
  endBar: number;
  steering: Steering;
}

/** All that the drummer is given. */
export interface Chart {
  style: StyleId;
  seed: number;
  bars: CountedBar[];
  /** The same bars, where there is a band. */
  band?: BandBar[];
  /** End to end. Bars before the first are a pickup, or silence. */
  parts: ChartPart[];
  /** Grows the user's own beat from one of the style's grooves. */
  ownBeat?: (groove: Groove) => Groove;
}

/** One part being written. */
interface Passage extends Manner {
  part: ChartPart;
  role: Role;
  bars: CountedBar[];
  band: BandBar[] | undefined;
  follow: number;
  fills: number;
  /** Of the song's last stroke. */
  lastTick: Ticks | undefined;
  /** Parts of one kind roll the same dice, so the second verse recalls the first. */
  recalled(...keys: (string | number)[]): Random;
  fresh(...keys: (string | number)[]): Random;
}

const PHRASE_BARS = 4;
/** A part this much louder than the last is a drop, which a programmed style builds up to. */
const DROP_LIFT = 0.14;

function passageOf(chart: Chart, part: ChartPart, lastTick: Ticks | undefined, isDriven: boolean): Passage {
  const style = STYLES[chart.style];
  const { loudPercent, busyPercent, hand, followPercent, fillsPercent, take } = part.steering;
  const role = roleOf(part.name);
  const [bars, band] = [
    chart.bars.slice(part.firstBar, part.endBar),
    chart.band?.slice(part.firstBar, part.endBar),
  ];
  // Successive seeds and takes go through the grooves in turn, so that another take is never the same one.
  const grooves = style.grooves.filter(
    ({ hats }) => !hats || style.isFixed || (!chart.ownBeat && (bars[0]?.bpm ?? 0) < 150),
  );
  const groove = grooveOf(
    style,
    grooves[(chart.seed + grooves.length - 1 + take) % grooves.length] ?? style.grooves[0],
  );
  const recalled: Passage['recalled'] = (...keys) => randomFor(chart.style, chart.seed, role, take, ...keys);
  const [slowest, fastest] = style.tempoRange;
  const usual = backbeatAt(bars[0]?.bpm ?? style.bpm, [slowest, isDriven ? 1.18 * fastest : fastest]);
  const mayHalve = usual === 'normal' && !style.isFixed && !style.transitions && !chart.ownBeat;
  const halves = band
    ? followPercent > 0 && movesInHalfTime(band)
    : role === 'bridge' && style.halfTimeBridge && (bars[0]?.bpm ?? 0) >= 100 && recalled('half')() < 0.6;
  return {
    style,
    groove: chart.ownBeat?.(groove) ?? groove,
    loud: loudPercent / 100,
    busy: busyPercent / 100,
    hand,
    backbeat: chart.ownBeat ? 'normal' : mayHalve && halves ? 'half' : usual,
    part,
    role,
    bars,
    band,
    follow: band ? followPercent / 100 : 0,
    fills: fillsPercent / 100,
    lastTick,
    recalled,
    fresh: (...keys) => recalled(part.firstBar, ...keys),
  };
}

/** A programmed track is arranged by leaving layers out. */
function layered(strokes: Stroke[], { style, role, loud, bars, band }: Passage, index: number): Stroke[] {
  if (!style.transitions || band) return strokes;
  const isFirstHalf = index < bars.length / 2;
  if (role === 'bridge' && loud < 0.5)
    return strokes.filter((one) => !isKick(one) && !(isFirstHalf && isSnare(one)));
  const isBare = (role === 'intro' && isFirstHalf && loud < 0.5) || (role === 'outro' && !isFirstHalf);
  return isBare ? strokes.filter((stroke) => (style.isFixed ? !isSnare(stroke) : !isKick(stroke))) : strokes;
}

function withTurns(groove: Stroke[], passage: Passage, bar: CountedBar, index: number): Stroke[] {
  const { style, busy, loud, follow, band } = passage;
  const place = (index + 1) % (2 * PHRASE_BARS);
  const isPhraseEnd = place % PHRASE_BARS === 0;
  const random = (isPhraseEnd ? passage.recalled : passage.fresh)('turn', index);
  const chance = isPhraseEnd ? 0.65 + busy : place % 2 === 0 ? 0.6 * busy : 0.5 * (busy - 0.3);
  if (random() >= chance || loud < 0.12 || index === 0) return groove;
  const length = bar.endTick - bar.startTick;
  const turns = style.turns.filter((turn) => turn !== 'snare' || (isPhraseEnd && loud > 0.4));
  const favour = (turn: string, tick: Ticks): number => {
    const step = band?.[index]?.heard.steps[bar.steps.findIndex((one) => one.tick === tick)];
    // An added kick must not fight the bass, nor a sixteenth the eighths of a plain part.
    if (turn === 'kick' && step && follow > 0.5 && step.bass < LEAST_BASS) return 0;
    const isFine =
      weaknessAt(bar, tick) === 2 && turn !== 'ghost' && (style.habits === 'rock' || bar.pulse === 'shuffle');
    return (isFine ? Math.max(0, busy - 0.7) : 1) * (isPhraseEnd && tick < length / 2 ? 0.05 : 1);
  };
  const turned = withTurn(groove, bar, style, turns, random, favour);
  return place === 0 && random() < busy ? withTurn(turned, bar, style, turns, random, favour) : turned;
}

/** The fill that ends a bar, if it has one. */
function fillAt(passage: Passage, next: Passage | undefined, index: number): FillRequest | undefined {
  const { style, busy, loud, fills, bars } = passage;
  const left = bars.length - 1 - index;
  // A part gets to start before it is interrupted.
  const mostBeats = index === 0 ? 2 : 4;
  const luck = passage.fresh('has fill', index)();
  if (bars[index]?.endTick === passage.lastTick && fills > 0)
    return { style, busy, size: 0.4 + 0.5 * fills, lift: 0.2, leastBeats: 2, mostBeats };
  if (left === 0) {
    const lift = (next?.loud ?? loud) - loud;
    const size = Math.min(1, Math.max(0, 0.15 + 0.5 * fills + 0.25 * loud + 1.1 * lift));
    return next && luck < fills * (lift > 0.1 ? 6 : 3) ? { style, busy, size, lift, mostBeats } : undefined;
  }
  const every = [8, 4, 2].find((count) => (index + 1) % count === 0);
  const chance = { 8: 3 * fills - 0.6, 4: 1.8 * fills - 0.75, 2: 2 * fills - 1.7 }[every ?? 0] ?? 0;
  return left > 1 && luck < chance
    ? { style, busy, size: (every === 8 ? 0.5 : 0.3) * fills, lift: 0 }
    : undefined;
}

/** How many of the part's last bars are a build. */
function buildBars({ style, role, loud, fills, bars }: Passage, next: Passage | undefined): number {
  if (!style.transitions?.includes('build') || !next || fills < 0.2) return 0;
  if (role === 'build') return Math.min(bars.length, 8);
  return next.loud - loud >= DROP_LIFT && next.role !== 'build' && next.loud > 0.65
    ? Math.min(bars.length, fills > 0.7 ? 4 : 2)
    : 0;
}

function crashAt(tick: Ticks, under: 'kick' | 'snare' = 'kick', velocity = VELOCITIES.full): Stroke[] {
  return [
    { voice: 'crash', tick, velocity },
    { voice: under, tick, velocity },
  ];
}

function withCrash(strokes: Stroke[], { style, busy }: Passage): Stroke[] {
  // The one drop keeps beat 1 empty, and crashes with its backbeat.
  const drop = style.feel === 'reggae' && busy < 0.5 && strokes.find(isBackbeat);
  return drop
    ? [...strokes, ...crashAt(drop.tick)]
    : [...strokes, ...crashAt(0, 'kick', style.comping && VELOCITIES.light)];
}

function opensWithCrash(
  passage: Passage,
  before: Passage | undefined,
  index: number,
  followsFill: boolean,
): boolean {
  const { loud, style } = passage;
  if (index === 0) return loud >= 0.45 || (before?.loud ?? 0) >= 0.55 || (followsFill && loud >= 0.3);
  if (style.transitions || style.isFixed) return loud >= 0.7 && index % 8 === 0;
  const isPhraseHeard = (passage.band?.[index]?.odds[0]?.crash ?? 1) > 0.1;
  const every = loud >= 0.72 && style.habits === 'rock' && !style.snareFills ? PHRASE_BARS : 2 * PHRASE_BARS;
  return (followsFill && loud >= 0.45) || (loud >= 0.55 && index % every === 0 && isPhraseHeard);
}

function writePart(passage: Passage, before: Passage | undefined, next: Passage | undefined): Stroke[][] {
  const { style, bars, band, busy, follow } = passage;
  const building = buildBars(passage, next);
  let followsFill = before !== undefined && fillAt(before, passage, before.bars.length - 1) !== undefined;
  let followsCrash = false;
  return bars.map((bar, index) => {
    let strokes = layered(grooveBar(bar, index, passage), passage, index);
    if (style.comping && !passage.groove.drums[0]?.meter)
      strokes.push(...compingIn(bar, style.comping, busy, passage.fresh('comp', index)));
    if (band) strokes = withBandsKick(strokes, band, index, follow, busy);
    const fill = fillAt(passage, next, index);
    const intoBuild = index - (bars.length - building);
    if (intoBuild >= 0) strokes = withBuild(strokes, bar, intoBuild, building);
    else if (fill)
      strokes = (style.transitions ? withTransition : withFill)(
        strokes,
        bar,
        fill,
        passage.fresh('fill', index),
      );
    else strokes = layered(withTurns(strokes, passage, bar, index), passage, index);
    if (opensWithCrash(passage, before, index, followsFill)) strokes = withCrash(strokes, passage);
    const heard = follow > 0.5 && passage.loud >= 0.45 && !fill && !followsCrash ? band?.[index] : undefined;
    const asked = heard && crashAskedFor(heard);
    if (asked !== undefined && hasAt(strokes, asked, (one) => isKick(one) || isBackbeat(one)))
      strokes = [...strokes, { voice: 'crash', tick: asked, velocity: VELOCITIES.full }];
    followsCrash = strokes.some(({ voice }) => voice === 'crash');
    followsFill = fill !== undefined;
    return strokes.map((stroke) => atLoudness(stroke, passage.loud));
  });
}

/** The song being written, for edits that cross bar lines. Ticks are the song's. */
class Sheet {
  readonly strokes: Stroke[][];

  constructor(readonly bars: CountedBar[]) {
    this.strokes = bars.map(() => []);
  }

  indexAt(tick: Ticks): number {
    return firstIndex(this.bars, ({ endTick }) => endTick > tick);
  }

  clear(fromTick: Ticks, toTick: Ticks): void {
    for (
      let index = this.indexAt(fromTick), bar = this.bars[index];
      bar && bar.startTick < toTick;
      bar = this.bars[++index]
    ) {
      const { startTick } = bar;
      this.strokes[index] =
        this.strokes[index]?.filter(
          ({ tick }) => startTick + tick < fromTick || startTick + tick >= toTick,
        ) ?? [];
    }
  }

  add(strokes: Stroke[]): void {
    for (const stroke of strokes) {
      const index = this.indexAt(stroke.tick);
      this.strokes[index]?.push({ ...stroke, tick: stroke.tick - (this.bars[index]?.startTick ?? 0) });
    }
  }
}

function stopWithBand(
  sheet: Sheet,
  { fromTick, toTick, stabs, isHeld }: Stop,
  { loud, style }: Passage,
): void {
  const lastIndex = sheet.indexAt(toTick - 1);
  const last = sheet.bars[lastIndex];
  // A held chord is where a drummer fills, so what was written for its last beat stays if it is a fill.
  const fillTick = (last?.startTick ?? 0) + (last?.beats.at(-2)?.tick ?? 0);
  const hasFill =
    isHeld &&
    last?.endTick === toTick &&
    !sheet.strokes[lastIndex]?.some(
      ({ voice, tick }) =>
        ['hat', 'openHat', 'ride', 'crash2'].includes(voice) && last.startTick + tick >= toTick - PPQ,
    );
  sheet.clear(stabs[0] ?? fromTick, hasFill ? fillTick : toTick);
  const velocity = atLoudness({ voice: 'kick', tick: 0, velocity: VELOCITIES.hard }, loud).velocity;
  for (const [index, tick] of stabs.entries()) {
    // A crash would ring through a short, dry stop, or drown a soft one.
    const rings = loud >= 0.4 && (index === stabs.length - 1 || (stabs[index + 1] ?? 0) - tick >= PPQ);
    sheet.add(
      rings
        ? crashAt(tick, 'kick', velocity)
        : [
            { voice: 'kick', tick, velocity },
            { voice: style.backbeat ?? 'snare', tick, velocity },
          ],
    );
  }
}

/** Where the band comes in an eighth before a part and holds over the bar line, the crash does too. */
function pushWithBand(sheet: Sheet, band: BandBar[], index: number, loud: number): void {
  const [before, bar] = [band[index - 1], band[index]];
  const lastBeat = before?.beats.at(-1);
  if (!before || !bar || !lastBeat) return;
  const tick = lastBeat.tick + offBeatTicks(before);
  const [push, downbeat] = [
    before.heard.steps[before.steps.findIndex((step) => step.tick === tick)],
    bar.heard.steps[0],
  ];
  if (
    !push ||
    !downbeat ||
    push.accent < 0.7 ||
    downbeat.accent > 0.35 * push.accent ||
    downbeat.bass > LEAST_BASS
  )
    return;
  const hasCrash = hasAt(sheet.strokes[index] ?? [], 0, ({ voice }) => voice === 'crash');
  if (!hasCrash) return;
  sheet.clear(before.startTick + tick, bar.startTick + 1);
  sheet.add(crashAt(before.startTick + tick).map((stroke) => atLoudness(stroke, loud)));
}

/** A last stroke or figure, and nothing after. */
function end(sheet: Sheet, tick: Ticks, passage: Passage): void {
  const { style, loud, band } = passage;
  const index = sheet.indexAt(tick);
  sheet.clear(tick, Infinity);
  const bar = sheet.bars[index];
  const hasRoom = !band && !style.transitions && bar && bar.beats.length >= 4;
  const figure = (hasRoom && pick(passage.fresh('last bar'), endingsOf(style, bar))) || [0];
  const velocity = atLoudness(
    { voice: 'kick', tick, velocity: style.comping ? VELOCITIES.medium : VELOCITIES.hard },
    loud,
  ).velocity;
  for (const [at, offset] of figure.entries())
    sheet.add(crashAt(tick + offset, at < figure.length - 1 && at % 2 === 1 ? 'snare' : 'kick', velocity));
  if (loud >= 0.55 && !style.transitions)
    sheet.add([{ voice: 'crash2', tick: tick + (figure.at(-1) ?? 0), velocity }]);
}

/** With no band to end with: one stroke, or a short figure. */
function endingsOf({ habits }: Style, bar: CountedBar): Ticks[][] {
  const and = offBeatTicks(bar);
  if (bar.pulse === 'shuffle') return [[0], [0, PPQ + and]];
  return habits === 'rock' ? [[0], [0], [0, PPQ + and, 3 * PPQ]] : [[0], [0, PPQ + and]];
}

/** The strokes of each bar, right for those in `range`. The same chart always gives the same strokes. */
export function draft(chart: Chart, { fromTick, toTick }: TickRange): Stroke[][] {
  const { bars, band } = chart;
  const sheet = new Sheet(bars);
  const lastTick = band
    ? lastStrokeOf(band)
    : bars.length >= PHRASE_BARS
      ? bars.at(-1)?.startTick
      : undefined;
  const isDriven = band !== undefined && drivesOn(band);
  const passages = chart.parts.map((part) => passageOf(chart, part, lastTick, isDriven));
  const passageAt = (tick: Ticks): Passage | undefined => {
    const index = sheet.indexAt(tick);
    return passages[firstIndex(passages, ({ part }) => part.endBar > index)];
  };
  for (const [index, passage] of passages.entries()) {
    // The part after the range is written too, since its crash may come early.
    if ((passage.bars[0]?.startTick ?? 0) > toTick || (passage.bars.at(-1)?.endTick ?? 0) <= fromTick)
      continue;
    for (const [at, strokes] of writePart(passage, passages[index - 1], passages[index + 1]).entries())
      sheet.strokes[passage.part.firstBar + at] = strokes;
  }

  const last = passageAt(lastTick ?? Infinity);
  if (last && lastTick !== undefined) end(sheet, lastTick, last);
  if (band) {
    for (const { part, follow, loud } of passages)
      for (let index = part.firstBar; follow > 0 && index < part.endBar; index++)
        pushWithBand(sheet, band, index, loud);
    for (const stop of stopsOf(band)) {
      const passage = passageAt(stop.stabs[0] ?? stop.fromTick);
      if (passage && passage.follow > 0 && stop.fromTick <= (lastTick ?? 0))
        stopWithBand(sheet, stop, passage);
    }
  }
  return bars.map((bar, index) => playable(sheet.strokes[index] ?? [], bar, STYLES[chart.style]));
}
