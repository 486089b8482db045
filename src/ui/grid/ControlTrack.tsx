import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { inTurn, type Edit } from '../../music/edit/change';
import { drawControl } from '../../music/edit/controls';
import { clamp, LIMITS } from '../../music/model/limits';
import type { ControlLane, Ticks } from '../../music/model/types';
import { RESTING_VALUE } from '../../music/notes/controlsBetween';
import { exactStepTicks, stepsIn, stepTick } from '../../music/time/steps';
import type { TickRange } from '../../music/time/timeline';
import { edit } from '../../store/project';
import { gestureOf } from '../controls/gesture';
import type { CursorRow } from '../hooks/useCursorRow';
import { spanStyle } from './geometry';

const TOP = LIMITS.controlValue.max;
const VALUE_KEYS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1, PageUp: 16, PageDown: -16 };
const STEP_KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
const MOST_LANES_BEHIND = 8;

interface Props {
  /** Values are drawn on the steps of this row. */
  row: CursorRow;
  lane: ControlLane;
  name: string;
  gridTicks: Ticks;
  erasing: boolean;
}

/** A staircase from the first point to the pattern's end, since each value holds until the next. */
function stairsOf({ points }: ControlLane, endTick: Ticks): string {
  const moves = points
    .filter(({ tick }) => tick < endTick)
    .map(({ tick, value }, index) => (index === 0 ? `M${tick} ${TOP - value}` : `H${tick}V${TOP - value}`));
  return moves.length > 0 ? `${moves.join('')}H${endTick}` : '';
}

/** One controller lane, drawn in with the pointer or set step by step with the keys. */
export function ControlTrack({ row, lane, name, gridTicks, erasing }: Props): ReactNode {
  const { pattern } = row;
  const { stepSize } = row.lane;
  const steps = { min: 0, max: Math.ceil(stepsIn(stepSize, pattern.lengthTicks)) - 1 };
  const [wantedStep, setStep] = useState(0);
  const marker = useRef<HTMLDivElement>(null);
  const last = useRef<{ step: number; value: number }>(undefined);
  const step = clamp(wantedStep, steps);
  const ticksOf = (at: number): TickRange => ({
    fromTick: stepTick(stepSize, at),
    toTick: stepTick(stepSize, at + 1),
  });
  const drawAt = (at: number, value: number | undefined): Edit =>
    drawControl(pattern.id, lane, ticksOf(at), value);
  const { fromTick, toTick } = ticksOf(step);
  const held = lane.points.findLast(({ tick }) => tick < toTick);

  const drag = ({ currentTarget, clientX, clientY, buttons, altKey }: PointerEvent): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const to = {
      step: clamp(Math.floor((((clientX - left) / width) * gridTicks) / exactStepTicks(stepSize)), steps),
      value: clamp(Math.round(TOP * (1 - (clientY - top) / height)), LIMITS.controlValue),
    };
    const from = last.current ?? to;
    last.current = to;
    const erases = erasing || altKey || buttons === 2;
    // A quick stroke skips steps, which get the values on a line between its ends.
    const count = Math.max(1, Math.abs(to.step - from.step));
    const between = (a: number, b: number, index: number): number =>
      Math.round(a + ((b - a) * (index + 1)) / count);
    const edits = Array.from({ length: count }, (_, index) =>
      drawAt(between(from.step, to.step, index), erases ? undefined : between(from.value, to.value, index)),
    );
    edit(inTurn(edits), gestureOf('controls'));
    setStep(to.step);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const [stepsBy, valueBy] = [STEP_KEYS[key], VALUE_KEYS[key]];
    const set = (value: number | undefined): void => edit(drawAt(step, value), gestureOf('controls'));
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (stepsBy) {
      setStep(clamp(step + stepsBy, steps));
      requestAnimationFrame(() => marker.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }));
    } else if (valueBy) set(clamp((held?.value ?? RESTING_VALUE) + valueBy, LIMITS.controlValue));
    else if (/^\d$/.test(key)) set(Math.round((Number(key) * TOP) / 9));
    else if (key === 'Delete' || key === 'Backspace') set(undefined);
    else return;
    event.preventDefault();
  };

  const stairs = stairsOf(lane, pattern.lengthTicks);
  const dots = lane.points.filter(({ tick }) => tick < pattern.lengthTicks);
  const behind = (pattern.controls ?? []).filter((other) => other !== lane).slice(0, MOST_LANES_BEHIND);
  const valueWords = held ? `${held.value}${held.tick < fromTick ? ', held' : ''}` : 'no value';
  return (
    <div
      className="track control-track"
      role="slider"
      tabIndex={0}
      aria-label={`${name} values`}
      aria-valuemin={0}
      aria-valuemax={TOP}
      aria-valuenow={held?.value ?? RESTING_VALUE}
      aria-valuetext={`Step ${step + 1}: ${valueWords}`}
      title={`Drag across to draw ${name}. The right button erases.`}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        last.current = undefined;
        drag(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && drag(event)}
    >
      <svg viewBox={`0 0 ${gridTicks} ${TOP}`} preserveAspectRatio="none" aria-hidden>
        <path className="behind" d={behind.map((other) => stairsOf(other, pattern.lengthTicks)).join('')} />
        <path className="under" d={stairs && `${stairs}V${TOP}H${dots[0]?.tick}z`} />
        <path className="stairs" d={stairs} />
        <path className="dots" d={dots.map(({ tick, value }) => `M${tick} ${TOP - value}h0`).join('')} />
      </svg>
      <div className="control-step" ref={marker} style={spanStyle(fromTick, toTick, gridTicks)}>
        {held && <span>{held.value}</span>}
      </div>
    </div>
  );
}
