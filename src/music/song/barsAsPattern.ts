// Some bars of the song, seen as one pattern: what the grid shows in a song. `editBars.ts` writes edits of it back.
import { isEmptyLane, laneOf, patched } from '../edit/change';
import { commonStepSize } from '../edit/regrid';
import { createLane, SIXTEENTH, sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { ControlLane, Fraction, Hit, Lane, Pattern, Project, Ticks } from '../model/types';
import { crashDrumOf, SONG_CRASH } from '../notes/crash';
import { layersOf, type Layer } from '../notes/layers';
import { passesFrom } from '../notes/passes';
import { conditionHolds } from '../notes/strokes';
import { barTicks, sameMeter } from '../time/meter';
import { exactStepTicks, isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { barsFrom, spansWithin, type TickRange } from '../time/timeline';
import { spansOf } from './bars';

/** How far an edit of a bar reaches: that bar alone, or wherever the song plays the same bar of the same pattern. */
export type Reach = 'bar' | 'repeats';

export interface SongBars extends TickRange {
  reach: Reach;
}

/** Serves wherever an edit takes a pattern's id. */
export function idOfBars({ fromTick, toTick, reach }: SongBars): string {
  return `bars ${fromTick} ${toTick} ${reach}`;
}

export function barsOfId(id: string): SongBars | undefined {
  if (!id.startsWith('bars ')) return undefined;
  const [, from, to, reach] = id.split(' ');
  return { fromTick: Number(from), toTick: Number(to), reach: reach === 'bar' ? reach : 'repeats' };
}

/** Up to `most` bars from the one that holds a tick, as far as `within` reaches and their meter stays the same. */
export function barsToShow(
  project: Project,
  tick: Ticks,
  within: TickRange | undefined,
  most: number,
): TickRange | undefined {
  const bars = barsFrom({ spans: spansOf(project) }, tick);
  const first = bars.next().value;
  if (!first) return undefined;
  const limitTick = within && tick >= within.fromTick ? within.toTick : 0;
  const bar = barTicks(first.meter);
  const mostTicks = Math.min(most * bar, LIMITS.patternTicks.max);
  let toTick = first.endTick;
  for (const { startTick, endTick, meter } of bars) {
    const continuesEvenly = sameMeter(meter, first.meter) && (startTick - first.startTick) % bar === 0;
    if (!continuesEvenly || startTick >= limitTick || endTick - first.startTick > mostTicks) break;
    toTick = endTick;
  }
  return { fromTick: first.startTick, toTick };
}

/** The pattern that is heard at a tick of the song, which may be a fill's. */
export function layerAt(project: Project, tick: Ticks): Layer | undefined {
  return layersIn(project, { fromTick: tick, toTick: tick + 1 })[0];
}

export function layersIn(project: Project, range: TickRange): Layer[] {
  return spansWithin(spansOf(project), range).flatMap((span) => layersOf(project, span, false));
}

/** A hit, and the exact tick of the song at which its step comes round. */
interface PlacedHit {
  hit: Hit;
  tick: number;
}

/** With `settled`, conditions are decided as they are there, so that the hits play the same in a pattern of their own. */
function hitsIn(layer: Layer, lane: Lane, settled: boolean): PlacedHit[] {
  const { pattern, originTick, fromTick, toTick, fillFromTick } = layer;
  const placed: PlacedHit[] = [];
  for (const pass of passesFrom(pattern, lane, fromTick - originTick - 1)) {
    if (originTick + pass.startTick >= toTick) break;
    for (const hit of (pass.alternate ?? lane).hits) {
      const tick = originTick + pass.startTick + exactStepTicks(lane.stepSize, hit.step);
      if (hit.step >= stepCount(pattern, lane, pass.alternate) || Math.round(tick) >= toTick) break;
      if (Math.round(tick) < fromTick) continue;
      const { condition } = hit;
      const inFill = tick >= fillFromTick;
      const waitsForFill = (condition === 'fill' || condition === 'notFill') && !inFill;
      if (!settled || !condition || waitsForFill) placed.push({ hit, tick });
      else if (conditionHolds(condition, pass.number, inFill))
        placed.push({ hit: patched(hit, { condition: undefined }), tick });
    }
  }
  return placed;
}

/** Steps that every hit lies on, if there are such. Otherwise nudges make up the difference. */
export function stepSizeFor(sizes: Fraction[], ticks: number[], lengthTicks: Ticks): Fraction {
  const usable = (size: Fraction): boolean =>
    isValidStepSize(size) && stepsIn(size, lengthTicks) <= LIMITS.laneSteps.max;
  const common = sizes.reduce(
    (all, size) => (usable(commonStepSize(all, size)) ? commonStepSize(all, size) : all),
    sizes[0] ?? SIXTEENTH,
  );
  const choices = [common, commonStepSize(common, SIXTEENTH)].filter(usable);
  const holdsAll = (size: Fraction): boolean =>
    ticks.every((tick) => Math.abs(exactStepTicks(size, Math.round(stepsIn(size, tick))) - tick) <= 0.5);
  return choices.find(holdsAll) ?? choices[0] ?? SIXTEENTH;
}

const movedHits = new WeakMap<Hit, Map<string, Hit>>();

/** Always the same object for the same place, since edits and the grid know a hit by its identity. */
function movedTo(hit: Hit, step: number, laterTicks: Ticks): Hit {
  if (hit.step === step && laterTicks === 0) return hit;
  const known = movedHits.get(hit) ?? new Map<string, Hit>();
  const place = `${step} ${laterTicks}`;
  const moved = known.get(place) ?? {
    ...hit,
    step,
    nudgeTicks: clamp(hit.nudgeTicks + laterTicks, LIMITS.nudgeTicks),
  };
  movedHits.set(hit, known.set(place, moved));
  return moved;
}

/** One drum's hits through some layers, on a plain lane that starts at the range's start. */
export function laneThrough(
  layers: Layer[],
  { fromTick, toTick }: TickRange,
  drumId: string,
  { settled = false, crashes = [] }: { settled?: boolean; crashes?: Ticks[] },
): Lane {
  const sources = layers.map((layer) => laneOf(layer.pattern, drumId));
  const used = sources.every(isEmptyLane)
    ? sources.slice(0, 1)
    : sources.filter((lane) => !isEmptyLane(lane));
  const own = layers.flatMap((layer) => hitsIn(layer, laneOf(layer.pattern, drumId), settled));
  const added = crashes.filter((tick) => !own.some((placed) => Math.round(placed.tick) === tick));
  const all = [...own, ...added.map((tick) => ({ hit: SONG_CRASH, tick }))];
  const stepSize = stepSizeFor(
    used.map((lane) => lane.stepSize),
    all.map(({ tick }) => tick - fromTick),
    toTick - fromTick,
  );
  const lastStep = Math.ceil(stepsIn(stepSize, toTick - fromTick)) - 1;
  const hits = all.map(({ hit, tick }) => {
    const step = Math.min(Math.round(stepsIn(stepSize, tick - fromTick)), lastStep);
    return movedTo(hit, step, Math.round(tick - fromTick - exactStepTicks(stepSize, step)) + 0);
  });
  return patched(createLane(drumId, { stepSize, hits: sortHits(hits) }), {
    swing: used[0]?.swing,
    locked: used[0]?.locked,
  });
}

function controlsThrough(layers: Layer[], startTick: Ticks): ControlLane[] {
  const lanes = new Map<string, ControlLane>();
  for (const { pattern, originTick, fromTick, toTick } of layers) {
    const { lengthTicks, controls = [] } = pattern;
    for (const source of controls) {
      const key = `${source.controller} ${source.drumId}`;
      const lane = lanes.get(key) ?? { ...source, points: [] };
      lanes.set(key, lane);
      for (let pass = fromTick - ((fromTick - originTick) % lengthTicks); pass < toTick; pass += lengthTicks)
        for (const { tick, value } of source.points)
          if (tick < lengthTicks && pass + tick >= fromTick && pass + tick < toTick)
            lane.points.push({ tick: pass + tick - startTick, value });
    }
  }
  return [...lanes.values()];
}

/**
 * What the song plays in a range, with its fills, as a pattern in the meter of its first bar. To be shown, it has the
 * song's crashes too. To be kept, its conditions are settled.
 */
export function patternOfRange(
  project: Project,
  range: TickRange,
  use: 'shown' | 'kept',
): Pattern | undefined {
  const spans = spansWithin(spansOf(project), range);
  const [first, last] = [spans[0], spans.at(-1)];
  if (!first || !last) return undefined;
  const played = { fromTick: first.startTick, toTick: last.endTick };
  const layers = layersIn(project, played);
  const crashes =
    use === 'shown' ? spans.flatMap((span) => span.crashes.map((tick) => span.startTick + tick)) : [];
  const crashId = crashes.length > 0 ? crashDrumOf(project)?.id : undefined;
  const drumIds = new Set(layers.flatMap(({ pattern }) => pattern.lanes.map(({ drumId }) => drumId)));
  if (crashId) drumIds.add(crashId);
  const controls = controlsThrough(layers, played.fromTick);
  return patched(first.pattern, {
    lengthTicks: played.toTick - played.fromTick,
    lanes: [...drumIds].map((drumId) =>
      laneThrough(layers, played, drumId, {
        settled: use === 'kept',
        crashes: drumId === crashId ? crashes : [],
      }),
    ),
    controls: controls.length > 0 ? controls : undefined,
  });
}

let latest: { project: Project; pattern: Pattern } | undefined;

/** The pattern that an id from `idOfBars` stands for. Undefined if the song has no such bars. */
export function barsAsPattern(project: Project, id: string): Pattern | undefined {
  if (latest?.project === project && latest.pattern.id === id) return latest.pattern;
  const bars = barsOfId(id);
  const found = bars && patternOfRange(project, bars, 'shown');
  if (!found) return undefined;
  // A lane that has not changed stays the same object, so the grid does not draw it again.
  const isSame = (a: Lane, b: Lane): boolean =>
    a.hits.length === b.hits.length &&
    a.hits.every((hit, index) => hit === b.hits[index]) &&
    JSON.stringify({ ...a, hits: [] }) === JSON.stringify({ ...b, hits: [] });
  const lanes = found.lanes.map((lane) => latest?.pattern.lanes.find((known) => isSame(known, lane)) ?? lane);
  latest = { project, pattern: { ...found, id, lanes } };
  return latest.pattern;
}

/** Such a lane comes round across the bar lines. */
export function hasOwnLength(lane: Lane): boolean {
  return [lane, ...lane.alternates].some(({ lengthSteps }) => lengthSteps !== undefined);
}

/** The stretches of the song that an edit of some bars would change. */
export function reachedRanges(project: Project, bars: SongBars): TickRange[] {
  if (bars.reach === 'bar') return [{ fromTick: bars.fromTick, toTick: bars.toTick }];
  const shown = layersIn(project, bars);
  const patterns = new Set(shown.map(({ pattern }) => pattern));
  const stretches: TickRange[] = [];
  for (const span of spansOf(project)) {
    if (!patterns.has(span.pattern) && !patterns.has(span.section?.fillIn?.pattern ?? span.pattern)) continue;
    for (const layer of layersOf(project, span, false)) {
      const { lengthTicks } = layer.pattern;
      for (const { pattern, originTick, fromTick, toTick } of shown) {
        if (pattern !== layer.pattern) continue;
        const ticks = toTick - fromTick;
        if (ticks >= lengthTicks || pattern.lanes.some(hasOwnLength)) stretches.push(layer);
        else {
          const sinceTicks =
            layer.fromTick - layer.originTick - ((fromTick - originTick) % lengthTicks) + lengthTicks;
          for (
            let start = layer.fromTick - (sinceTicks % lengthTicks);
            start < layer.toTick;
            start += lengthTicks
          )
            stretches.push({
              fromTick: Math.max(start, layer.fromTick),
              toTick: Math.min(start + ticks, layer.toTick),
            });
        }
      }
    }
  }
  const merged: TickRange[] = [];
  for (const { fromTick, toTick } of stretches.sort((a, b) => a.fromTick - b.fromTick)) {
    const last = merged.at(-1);
    if (last && fromTick <= last.toTick) last.toTick = Math.max(last.toTick, toTick);
    else if (fromTick < toTick) merged.push({ fromTick, toTick });
  }
  return merged;
}
