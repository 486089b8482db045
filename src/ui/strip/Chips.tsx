import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '../controls/Button';

/** An imported performance can have thousands, so they come a page at a time. */
const PAGE_LENGTH = 100;

export type ChipProps = ComponentProps<'button'> & { label: string };

interface Props {
  label: string;
  count: number;
  current: number;
  onChoose(index: number): void;
  chip(index: number): ChipProps;
}

/** A row of patterns. It is one tab stop, and the arrows move along it. */
export function Chips({ label, count, current, onChoose, chip }: Props): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const first = Math.floor(Math.max(0, current) / PAGE_LENGTH) * PAGE_LENGTH;
  const indexes = Array.from({ length: Math.min(PAGE_LENGTH, count - first) }, (_, offset) => first + offset);
  const walking = useRef(false);

  useEffect(() => {
    const row = list.current;
    const chosen = row?.querySelector<HTMLElement>(`[data-index="${current}"]`);
    if (!row || !chosen) return;
    if (walking.current) chosen.focus();
    walking.current = false;
    const left = chosen.offsetLeft - row.scrollLeft;
    if (left < 0 || left + chosen.offsetWidth > row.clientWidth)
      row.scrollLeft = chosen.offsetLeft - row.clientWidth / 3;
  }, [current, count]);

  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: count - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to < 0 || to >= count) return;
    walking.current = to !== current;
    onChoose(to);
  };

  return (
    <div className="chips" ref={list} role="group" aria-label={label}>
      {first > 0 && (
        <Button label="Earlier ones" icon={ChevronLeft} show="icon" onClick={() => onChoose(first - 1)} />
      )}
      {indexes.map((index) => {
        const { className = '', label: name, children, ...rest } = chip(index);
        return (
          <button
            key={index}
            type="button"
            className={`chip ${className}`}
            aria-label={name}
            aria-current={index === current}
            data-index={index}
            tabIndex={index === (indexes.includes(current) ? current : first) ? 0 : -1}
            onClick={() => onChoose(index)}
            onKeyDown={(event) => onKeyDown(event, index)}
            {...rest}
          >
            {children}
          </button>
        );
      })}
      {first + PAGE_LENGTH < count && (
        <Button
          label="Later ones"
          icon={ChevronRight}
          show="icon"
          onClick={() => onChoose(first + PAGE_LENGTH)}
        />
      )}
    </div>
  );
}
