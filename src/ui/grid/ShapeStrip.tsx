import { Spline } from 'lucide-react';
import { memo, Suspense, useDeferredValue, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { patchHits } from '../../music/edit/hits';
import { articulationOf } from '../../music/maps/drumArticulation';
import { clamp, LIMITS } from '../../music/model/limits';
import { exactStepTicks, stepCount } from '../../music/time/steps';
import { edit } from '../../store/project';
import { useCursorRow, type CursorRow } from '../hooks/useCursorRow';
import { gestureOf } from '../controls/gesture';
import { lazyPart } from '../controls/lazyPart';
import { sixteenthsIn, type Drawn } from './geometry';

const ControlStrip = lazyPart(() => import('./ControlStrip'));
const QUANTITIES = ['Velocity', 'Nudge'] as const;
/** Near the middle line, a nudge snaps to none. */
const SNAP = 0.06;

/** A place in the strip: a step, and a height from 0 to 1. */
interface Point {
  step: number;
  height: number;
}

type Quantity = (typeof QUANTITIES)[number];
type Extent = Drawn & { gridTicks: number };

/** The velocities or nudges of a lane, drawn over with one stroke. The keys do the same on a selection. */
function HitShapes({
  row,
  quantity,
  gridTicks,
  fromTick,
  toTick,
}: Extent & { row: CursorRow; quantity: Quantity }): ReactNode {
  const last = useRef<Point>(undefined);
  const stepTicks = exactStepTicks(row.lane.stepSize);
  const steps = stepCount(row.pattern, row.lane, row.alternate);
  const reachTicks = Math.min(stepTicks / 2, LIMITS.nudgeTicks.max);

  const shape = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const to = {
      step: Math.floor((((clientX - left) / width) * gridTicks) / stepTicks),
      height: clamp(1 - (clientY - top) / height, LIMITS.amount),
    };
    const from = last.current ?? to;
    last.current = to;
    edit(
      patchHits(row.ref, ({ step }) => {
        if (
          step >= steps ||
          (step - from.step) * (step - to.step) > 0 ||
          (step === from.step && step !== to.step)
        )
          return undefined;
        const level =
          step === to.step
            ? to.height
            : from.height + ((to.height - from.height) * (step - from.step)) / (to.step - from.step);
        if (quantity === 'Velocity') return { velocity: clamp(Math.round(level * 127), LIMITS.velocity) };
        return { nudgeTicks: Math.abs(level - 0.5) < SNAP ? 0 : Math.round((2 * level - 1) * reachTicks) };
      }),
      gestureOf('strip'),
    );
  };

  const shown = row.hits.filter(
    ({ step }) => step < steps && (step + 1) * stepTicks >= fromTick && step * stepTicks <= toTick,
  );
  const stems = shown.map(({ step, velocity, nudgeTicks }) => {
    const level =
      quantity === 'Velocity' ? velocity / 127 : 0.5 + clamp(nudgeTicks / reachTicks, LIMITS.bipolar) / 2;
    return {
      x: `${(100 * (step + 0.5 / sixteenthsIn(stepTicks)) * stepTicks) / gridTicks}%`,
      y: `${100 * (1 - level)}%`,
    };
  });
  return (
    <div
      className="track"
      title={
        quantity === 'Velocity'
          ? `Drag across to shape the velocities of ${row.drum.name}`
          : `Drag across to nudge ${row.drum.name}: up is late, down is early`
      }
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        last.current = undefined;
        shape(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && shape(event)}
    >
      <svg aria-hidden>
        {quantity === 'Nudge' && <line className="axis" x2="100%" y1="50%" y2="50%" />}
        {stems.map(({ x, y }, index) => (
          <g key={index}>
            <line x1={x} x2={x} y1={quantity === 'Velocity' ? '100%' : '50%'} y2={y} />
            <circle cx={x} cy={y} r="4" />
          </g>
        ))}
      </svg>
    </div>
  );
}

/** Under the grid: the cursor's lane's velocities or nudges, or the pattern's controllers. */
export const ShapeStrip = memo(function ShapeStrip(extent: Extent): ReactNode {
  const row = useCursorRow();
  const [chosen, choose] = useState<Quantity | 'Controllers'>();
  const laneCount = row?.pattern.controls?.length ?? 0;
  const shown = useDeferredValue(chosen ?? (laneCount > 0 ? 'Controllers' : 'Velocity'), 'Velocity');
  if (!row) return null;
  return (
    <div className={`shape ${articulationOf(row.drum).family}`}>
      <div className="lane-head" role="group" aria-label={`Shape the hits of ${row.drum.name}`}>
        {QUANTITIES.map((name) => (
          <button
            key={name}
            type="button"
            className="tiny"
            aria-pressed={name === shown}
            onClick={() => choose(name)}
          >
            {name}
          </button>
        ))}
        <button
          type="button"
          className="tiny"
          aria-label="Controllers"
          title="Controllers: the hat pedal, chokes, a drum machine’s knobs"
          aria-pressed={shown === 'Controllers'}
          onClick={() => choose('Controllers')}
        >
          <Spline size={14} aria-hidden />
          {laneCount > 0 && laneCount}
        </button>
      </div>
      <Suspense>
        {shown === 'Controllers' ? (
          <ControlStrip gridTicks={extent.gridTicks} />
        ) : (
          <HitShapes row={row} quantity={shown} {...extent} />
        )}
      </Suspense>
    </div>
  );
});
