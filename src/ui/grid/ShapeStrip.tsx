import { memo, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { patchHits } from '../../music/edit/hits';
import { drumFamily, soundKeyOf } from '../../music/model/generalMidi';
import { clamp, LIMITS } from '../../music/model/limits';
import { exactStepTicks, stepCount } from '../../music/time/steps';
import { edit } from '../../store/project';
import { useCursorRow } from '../hooks/useCursorRow';
import { gestureOf } from '../controls/gesture';
import type { Drawn } from './geometry';

const QUANTITIES = ['Velocity', 'Nudge'] as const;
/** Near the middle line, a nudge snaps to none. */
const SNAP = 0.06;

/** A place in the strip: a step, and a height from 0 to 1. */
interface Point {
  step: number;
  height: number;
}

/** The velocities or nudges of the cursor's lane, drawn over with one stroke. The keys do the same on a selection. */
export const ShapeStrip = memo(function ShapeStrip({
  gridTicks,
  fromTick,
  toTick,
}: Drawn & { gridTicks: number }): ReactNode {
  const row = useCursorRow();
  const [quantity, setQuantity] = useState<(typeof QUANTITIES)[number]>('Velocity');
  const last = useRef<Point>(undefined);
  if (!row) return null;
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
    return { x: `${(100 * (step + 0.5) * stepTicks) / gridTicks}%`, y: `${100 * (1 - level)}%` };
  });
  return (
    <div className={`shape ${drumFamily(soundKeyOf(row.drum))}`}>
      <div className="lane-head" role="group" aria-label={`Shape the hits of ${row.drum.name}`}>
        {QUANTITIES.map((name) => (
          <button
            key={name}
            type="button"
            className="tiny"
            aria-pressed={name === quantity}
            onClick={() => setQuantity(name)}
          >
            {name}
          </button>
        ))}
      </div>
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
    </div>
  );
});
