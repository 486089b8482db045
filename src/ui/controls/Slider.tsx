import { useId, type CSSProperties, type ReactNode } from 'react';
import type { Range } from '../../music/model/limits';
import { gestureOf } from './gesture';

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
        onChange={({ target }) => onChange(Number(target.value), gestureOf(id))}
        onDoubleClick={() => usual !== undefined && onChange(usual, gestureOf(id))}
      />
    </div>
  );
}
