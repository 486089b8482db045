import { useId, useRef, type CSSProperties, type ReactNode } from 'react';
import type { Range } from '../../music/model/limits';
import { gestureOf } from './gesture';

const SIDEWAYS_PX = 12;

interface Props {
  label: string;
  /** Goes before the label for screen readers, where many sliders share one. */
  owner?: string;
  value: number;
  range: Range;
  step?: number;
  /** A double click returns here, and the track fills from here. */
  usual?: number;
  format?(value: number): string;
  disabled?: boolean;
  onChange(value: number, gesture: string): void;
}

export function Slider({
  label,
  owner,
  value,
  range,
  step = 1,
  usual,
  format = String,
  disabled,
  onChange,
}: Props): ReactNode {
  const id = useId();
  // A finger that lands on the track may only be scrolling, so its value waits for a sideways move or a lift.
  const touch = useRef<{ startX: number; value?: number }>(undefined);
  const settleTouch = (): void => {
    const waiting = touch.current?.value;
    touch.current = undefined;
    if (waiting !== undefined) onChange(waiting, gestureOf(id));
  };
  const percent = (at: number): string => `${(100 * (at - range.min)) / (range.max - range.min)}%`;
  const origin = range.min === -range.max ? 0 : range.min;
  const style = {
    '--from': percent(Math.min(origin, value)),
    '--to': percent(Math.max(origin, value)),
  } as CSSProperties;
  return (
    <div className="field slider">
      <label htmlFor={id}>
        {owner && <span className="unseen">{owner} </span>}
        {label}
      </label>
      <span className="slider-value" aria-hidden>
        {format(value)}
      </span>
      <input
        id={id}
        type="range"
        min={range.min}
        max={range.max}
        step={step}
        value={value}
        style={style}
        disabled={disabled}
        aria-valuetext={format(value)}
        onChange={({ target }) => {
          if (touch.current) touch.current.value = Number(target.value);
          else onChange(Number(target.value), gestureOf(id));
        }}
        onPointerDown={({ pointerType, clientX }) =>
          (touch.current = pointerType === 'touch' ? { startX: clientX } : undefined)
        }
        onPointerMove={({ clientX }) =>
          Math.abs(clientX - (touch.current?.startX ?? clientX)) > SIDEWAYS_PX && settleTouch()
        }
        onPointerUp={settleTouch}
        onKeyDown={() => (touch.current = undefined)}
        onDoubleClick={() => usual !== undefined && onChange(usual, gestureOf(id))}
      />
    </div>
  );
}
