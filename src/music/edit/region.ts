import type { Fraction, Hit, Pattern, Project, Ticks } from '../model/types';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import { inTurn, isEmptyLane, patched, type Edit, type Row, type RowRef } from './change';
import { mergedHits, placedAt, updateHits } from './hits';
import { setStepSize } from './lanes';
import { rowOf } from './rows';

/** A stretch of time across rows. It holds the steps that begin in it, and never a hidden one. */
export interface Region {
  rows: RowRef[];
  fromTick: Ticks;
  /** Infinity takes each row to its own end. */
  toTick: Ticks;
}

export interface StepRange {
  first: number;
  /** Not included. */
  end: number;
}

export function stepsOf(
  { pattern, lane, alternate }: Row,
  { fromTick, toTick }: Omit<Region, 'rows'>,
): StepRange {
  const stepFrom = (tick: Ticks): number => Math.max(0, Math.ceil(stepsIn(lane.stepSize, tick - 0.5)));
  return { first: stepFrom(fromTick), end: Math.min(stepCount(pattern, lane, alternate), stepFrom(toTick)) };
}

export function isInside({ step }: Pick<Hit, 'step'>, { first, end }: StepRange): boolean {
  return step >= first && step < end;
}

export function isWholeLanes({ fromTick, toTick }: Region): boolean {
  return fromTick === 0 && toTick === Infinity;
}

/** Every lane and every alternate. */
export function wholePattern({ id, lanes }: Pattern): Region {
  const rows = lanes.flatMap(({ drumId, alternates }) =>
    [undefined, ...alternates.keys()].map((alternate) => ({ patternId: id, drumId, alternate })),
  );
  return { rows, fromTick: 0, toTick: Infinity };
}

export function hitsIn(project: Project, region: Region): Hit[] {
  return region.rows.flatMap((ref) => {
    const row = rowOf(project, ref);
    const range = stepsOf(row, region);
    return row.hits.filter((hit) => isInside(hit, range));
  });
}

/** Replaces the hits inside the region, row by row. */
export function reshape(
  region: Region,
  update: (inside: Hit[], range: StepRange, row: Row, project: Project) => Hit[],
): Edit {
  return inTurn(
    region.rows.map((ref) =>
      updateHits(ref, (row, project) => {
        const range = stepsOf(row, region);
        if (range.end <= range.first) return row.hits;
        const inside = row.hits.filter((hit) => isInside(hit, range));
        return [...row.hits.filter((hit) => !isInside(hit, range)), ...update(inside, range, row, project)];
      }),
    ),
  );
}

/** Takes the hits out of a region, to make room or to move them. Hidden hits stay. */
export function lift(region: Region): Edit {
  return reshape(region, () => []);
}

/** A row that is cleared from end to end loses its hidden hits too, which would come back if the pattern grew. */
export function clear(region: Region): Edit {
  return inTurn(
    region.rows.map((ref) =>
      updateHits(ref, (row) => {
        const range = stepsOf(row, region);
        const isWhole = range.first === 0 && range.end === stepCount(row.pattern, row.lane, row.alternate);
        return isWhole ? [] : row.hits.filter((hit) => !isInside(hit, range));
      }),
    ),
  );
}

export function patchRegion(region: Region, patchFor: (hit: Hit) => Partial<Hit>): Edit {
  return reshape(region, (hits) => hits.map((hit) => patched(hit, patchFor(hit))));
}

/** Copied hits, timed from the start of their region. */
export interface Clip {
  lengthTicks: Ticks;
  rows: { stepSize: Fraction; hits: { offsetTicks: number; hit: Hit }[] }[];
}

export function copy(project: Project, region: Region): Clip {
  let lengthTicks = 0;
  const rows = region.rows.map((ref) => {
    const row = rowOf(project, ref);
    const { stepSize } = row.lane;
    const range = stepsOf(row, region);
    lengthTicks = Math.max(
      lengthTicks,
      Math.min(region.toTick, Math.round(exactStepTicks(stepSize, range.end))) - region.fromTick,
    );
    const hits = row.hits.filter((hit) => isInside(hit, range));
    return {
      stepSize,
      hits: hits.map((hit) => ({ hit, offsetTicks: exactStepTicks(stepSize, hit.step) - region.fromTick })),
    };
  });
  return { lengthTicks, rows };
}

/** Lays a clip over what is there. An empty lane takes the clip's step size; in any other, hits keep their time by a nudge. */
export function overlay(clip: Clip, rows: RowRef[], atTick: Ticks): Edit {
  return inTurn(
    rows.flatMap((ref, index) => {
      const source = clip.rows[index];
      if (!source || source.hits.length === 0) return [];
      const adopt: Edit = (project) =>
        isEmptyLane(rowOf(project, ref).lane) ? setStepSize(ref, source.stepSize)(project) : project;
      const add = updateHits(ref, ({ hits, lane }) =>
        mergedHits(
          hits,
          source.hits.map(({ hit, offsetTicks }) => placedAt(hit, atTick + offsetTicks, lane.stepSize)),
        ),
      );
      return [adopt, add];
    }),
  );
}

export function paste(clip: Clip, rows: RowRef[], atTick: Ticks): Edit {
  const target = {
    rows: rows.slice(0, clip.rows.length),
    fromTick: atTick,
    toTick: atTick + clip.lengthTicks,
  };
  return inTurn([lift(target), overlay(clip, rows, atTick)]);
}

/** Takes the region's hits to other rows or another time, on top of what is there. */
export function move(region: Region, rows: RowRef[], atTick: Ticks): Edit {
  return (project) => inTurn([lift(region), overlay(copy(project, region), rows, atTick)])(project);
}
