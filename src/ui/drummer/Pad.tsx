import {
  useId,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Steering } from '../../music/model/drummer';
import { clamp, LIMITS } from '../../music/model/limits';
import { gestureOf } from '../controls/gesture';

type Place = Pick<Steering, 'loudPercent' | 'busyPercent'>;

interface Props {
  steering: Place;
  /** The song's other parts, shown as dots to steer against. */
  others: Place[];
  onChange(change: Partial<Place>, gesture: string): void;
}

const KEY_PERCENT = 5;
const KEYS: Record<string, [keyof Place, number]> = {
  ArrowLeft: ['busyPercent', -KEY_PERCENT],
  ArrowRight: ['busyPercent', KEY_PERCENT],
  ArrowDown: ['loudPercent', -KEY_PERCENT],
  ArrowUp: ['loudPercent', KEY_PERCENT],
};
const AXES = [
  ['loudPercent', 'Soft or loud'],
  ['busyPercent', 'Simple or busy'],
] as const;

const placed = ({ busyPercent, loudPercent }: Place): CSSProperties => ({
  left: `${busyPercent}%`,
  bottom: `${loudPercent}%`,
});
const percent = (value: number): number => clamp(Math.round(value), LIMITS.steeringPercent);

/** Soft to loud upwards, and simple to busy rightwards. For the keyboard and screen readers it is two sliders. */
export function Pad({ steering, others, onChange }: Props): ReactNode {
  const id = useId();
  const field = useRef<HTMLDivElement>(null);
  const drag = (event: PointerEvent): void => {
    const box = field.current?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const busyPercent = percent((100 * (event.clientX - box.left)) / box.width);
    const loudPercent = percent((100 * (box.bottom - event.clientY)) / box.height);
    if (busyPercent !== steering.busyPercent || loudPercent !== steering.loudPercent)
      onChange({ busyPercent, loudPercent }, gestureOf(id));
  };
  const press = (event: KeyboardEvent): void => {
    const [axis, step = 0] = KEYS[event.key] ?? [];
    if (!axis) return;
    event.preventDefault();
    onChange({ [axis]: percent(steering[axis] + step) }, gestureOf(id));
  };
  return (
    <div
      className="drummer-pad"
      role="group"
      aria-label="Steering pad"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag(event);
      }}
      onPointerMove={drag}
      onKeyDown={press}
    >
      {['Loud', 'Soft', 'Simple', 'Busy'].map((word) => (
        <small key={word} className={`pad-${word.toLowerCase()}`} aria-hidden>
          {word}
        </small>
      ))}
      <div ref={field} className="pad-field">
        {others.map((other, index) => (
          <i key={index} style={placed(other)} />
        ))}
        <b style={placed(steering)} />
      </div>
      {AXES.map(([axis, label]) => (
        <input
          key={axis}
          type="range"
          className="unseen"
          aria-label={label}
          {...LIMITS.steeringPercent}
          value={steering[axis]}
          onChange={({ target }) => onChange({ [axis]: Number(target.value) }, gestureOf(id))}
        />
      ))}
    </div>
  );
}
