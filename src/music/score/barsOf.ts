// The bars of a timeline, with all that stands over them, and no notes yet.
import type { Meter, Pattern, Project, Swing, TempoMark, Ticks } from '../model/types';
import { barInSpan } from '../song/bars';
import { barTicks, beatStarts, PPQ, unitTicks } from '../time/meter';
import { firstIndex } from '../time/search';
import { isTuplet } from '../time/steps';
import { swingOf } from '../time/swing';
import { barsFrom, endTickOf, partsOf, originTick, type Span, type Timeline } from '../time/timeline';
import type { Manner } from './manner';
import type { Bar } from './Score';

export interface EmptyBar extends Omit<Bar, 'voices' | 'isRounded' | 'swing' | 'isPartlySwung'> {
  bpm: number;
  /** Of its pattern. Undefined if that could be either straight or swung. */
  patternSwing: Swing | undefined;
  /** That swing is a setting, and was not guessed from nudges. */
  isSwingSet: boolean;
}

export const STRAIGHT: Swing = { percent: 50, unit: 8 };
/** A played performance may carry a tempo for every beat. A chart shows only changes that a player would notice. */
const LEAST_TEMPO_CHANGE = 0.02;
const MOST_TYPED_TEMPOS = 8;

/** Of a bar that is cut short. One of no written length is taken up to the next sixty-fourth. */
function meterLasting(lengthTicks: Ticks, { unit }: Meter): Meter {
  const fitting =
    [4, 8, 16, 32].find((other) => other >= unit && lengthTicks % ((4 * PPQ) / other) === 0) ?? 64;
  return { beats: Math.ceil((lengthTicks * fitting) / (4 * PPQ)), unit: fitting };
}

function beamedBeats(meter: Meter): Ticks[] {
  if (meter.unit <= 4) return Array.from({ length: barTicks(meter) / PPQ }, (_, beat) => beat * PPQ);
  if (meter.groups) return beatStarts(meter);
  if (meter.unit <= 16) return meter.beats <= 3 ? [0] : beatStarts(meter);
  return Array.from({ length: Math.ceil(barTicks(meter) / PPQ) }, (_, beat) => beat * PPQ);
}

/** Undefined for a pattern that could be either, since it is silent or all tuplets. */
function swingIn(project: Project, pattern: Pattern, manner: Manner | undefined): Swing | undefined {
  const swings = pattern.lanes
    .filter((lane) => lane.hits.length > 0 && (lane.swing ?? !isTuplet(lane.stepSize)))
    .map((lane) => swingOf(lane, project.swing));
  return (
    swings.find(({ percent }) => percent !== 50) ??
    manner?.swing ??
    (swings.length > 0 || manner?.isPlayed ? STRAIGHT : undefined)
  );
}

/** A span's tempo marks as the user set them, with ramps whole. They count from its start. */
function marksIn(project: Project, { section, startTick, endTick }: Span): TempoMark[] {
  if (!section) return [];
  const indexAt = (tick: Ticks): number =>
    firstIndex(project.tempos, (mark) => mark.tick >= section.songTick + tick);
  return project.tempos
    .slice(indexAt(0), indexAt(endTick - startTick))
    .map((mark) => ({ ...mark, tick: mark.tick - section.songTick }));
}

export function barsOf(project: Project, timeline: Timeline, manners: Map<string, Manner>): EmptyBar[] {
  const bars: EmptyBar[] = [];
  const parts = partsOf(timeline);
  const markCount = timeline.spans.reduce((count, span) => count + marksIn(project, span).length, 0);
  const isTempoPlayed = markCount > Math.max(MOST_TYPED_TEMPOS, endTickOf(timeline) / (8 * PPQ));
  const leastChange = isTempoPlayed ? LEAST_TEMPO_CHANGE : 0;
  let shownBpm = 0;
  for (const span of timeline.spans) {
    const { pattern } = span;
    const marks = marksIn(project, span);
    const opensOnMark = marks.some(({ tick, rampTicks }) => tick === 0 && !rampTicks);
    if (bars.length === 0 && !opensOnMark) marks.unshift({ tick: 0, bpm: span.bpm });
    const manner = manners.get(pattern.id);
    const swing = swingIn(project, pattern, manner);

    for (const { startTick, endTick, meter: full } of barsFrom({ spans: [span] }, span.startTick)) {
      const meter = endTick - startTick === barTicks(full) ? full : meterLasting(endTick - startTick, full);
      const tempos = marks
        .map((mark) => ({ ...mark, tick: mark.tick + span.startTick - startTick }))
        .filter(({ tick, bpm }) => {
          const isShown =
            tick >= 0 && tick < endTick - startTick && Math.abs(bpm - shownBpm) > leastChange * shownBpm;
          if (isShown) shownBpm = bpm;
          return isShown;
        });
      const part = parts[firstIndex(parts, ({ tick }) => tick >= startTick)];
      bars.push({
        number: barInSpan(span, startTick - originTick(span)),
        startTick,
        meter,
        lengthTicks: meter.beats * unitTicks(meter),
        isPickup: false,
        beats: beamedBeats(meter),
        name: part && part.tick < endTick ? part.name : '',
        tempos,
        patternSwing: swing,
        isSwingSet: swing !== manner?.swing,
        hidesTempo: marks.some(
          ({ tick, bpm }) =>
            tick + span.startTick >= startTick &&
            tick + span.startTick < endTick &&
            bpm !== shownBpm &&
            !tempos.some((shown) => shown.bpm === bpm),
        ),
        bpm: shownBpm,
      });
    }
  }
  const [first, second] = bars;
  if (first?.number === 0 && second && first.lengthTicks < second.lengthTicks)
    bars[0] = { ...first, isPickup: true, meter: second.meter };
  return bars;
}
