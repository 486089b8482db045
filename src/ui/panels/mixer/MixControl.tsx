import { useId, useRef, type CSSProperties, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../music/model/limits';
import { gestureOf } from '../../controls/gesture';
import type { ControlKind } from './controlKinds';

/** How far the pointer moves to turn a knob from end to end. */
const KNOB_TRAVEL_PX = 160;
const FINE_SHARE = 0.2;
const SHARE = { min: 0, max: 1 };

interface Props {
  /** Goes before the label, as in "Kick Pan". */
  owner?: string;
  kind: ControlKind;
  value: number;
  onChange(value: number, gesture: string): void;
  /** A meter, beside a fader. */
  children?: ReactNode;
}

/** A knob or a fader. A drag moves it from where it is; the keyboard and screen readers get a native slider. */
export function MixControl({ owner, kind, value, onChange, children }: Props): ReactNode {
  const { label, hint, look, range, step, usual, taper = 1, format } = kind;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const drag = useRef({ y: 0, share: 0 });
  const span = range.max - range.min;
  const shareOf = (at: number): number => ((at - range.min) / span) ** taper;
  const grab = ({ currentTarget, pointerId, clientY }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    drag.current = { y: clientY, share: shareOf(value) };
  };
  const move = ({ currentTarget, pointerId, clientY, shiftKey }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId) || clientY === drag.current.y) return;
    const travelPx = look === 'fader' ? currentTarget.clientHeight : KNOB_TRAVEL_PX;
    const moved = ((drag.current.y - clientY) / travelPx) * (shiftKey ? FINE_SHARE : 1);
    drag.current = { y: clientY, share: clamp(drag.current.share + moved, SHARE) };
    const steps = Math.round((range.min + span * drag.current.share ** (1 / taper)) / step);
    onChange(Number((steps * step).toFixed(2)), gestureOf(id));
  };
  const name = owner ? `${owner} ${label}` : label;
  const style = { '--at': shareOf(value), '--usual': shareOf(usual) } as CSSProperties;
  return (
    <div className={`mix-control ${look} ${value === usual ? '' : 'moved'}`} style={style}>
      <div
        className="mix-grip"
        title={`${name}${hint ? `, ${hint}` : ''}: drag up or down, double-click to reset`}
        onPointerDown={grab}
        onPointerMove={move}
        onClick={() => input.current?.focus({ preventScroll: true })}
        onDoubleClick={() => onChange(usual, gestureOf(id))}
      >
        <input
          ref={input}
          type="range"
          aria-label={name}
          aria-valuetext={format(value)}
          min={range.min}
          max={range.max}
          step={step}
          value={value}
          onChange={({ target }) => onChange(Number(target.value), gestureOf(id))}
        />
        <span className="mix-cap" />
        {children}
      </div>
      <span className="mix-value" aria-hidden>
        {format(value)}
      </span>
    </div>
  );
}
