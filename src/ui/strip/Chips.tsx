import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '../controls/Button';

/** An imported performance can have thousands, so they come a page at a time. */
const PAGE_LENGTH = 100;

interface Props {
  label: string;
  count: number;
  current: number;
  /** The one to keep in view, when that is not the current one. */
  revealed?: number;
  onChoose(index: number): void;
  /** Makes them draggable, and movable with Alt and the arrows. */
  onMove?(from: number, to: number): void;
  chip(index: number): { className?: string; label: string; children: ReactNode };
}

/** A row of patterns or sections. It is one tab stop, and the arrows move along it. */
export function Chips({
  label,
  count,
  current,
  revealed = current,
  onChoose,
  onMove,
  chip,
}: Props): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const dragged = useRef<number>(undefined);
  const first = Math.floor(Math.max(0, revealed) / PAGE_LENGTH) * PAGE_LENGTH;
  const indexes = Array.from({ length: Math.min(PAGE_LENGTH, count - first) }, (_, offset) => first + offset);
  const walking = useRef(false);

  useEffect(() => {
    const row = list.current;
    const chosen = row?.querySelector<HTMLElement>(`[data-index="${walking.current ? current : revealed}"]`);
    if (!row || !chosen) return;
    if (walking.current) chosen.focus();
    walking.current = false;
    const left = chosen.offsetLeft - row.scrollLeft;
    if (left < 0 || left + chosen.offsetWidth > row.clientWidth)
      row.scrollLeft = chosen.offsetLeft - row.clientWidth / 3;
  }, [current, revealed, count]);

  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: count - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to < 0 || to >= count) return;
    walking.current = to !== current;
    if (event.altKey) onMove?.(index, to);
    else onChoose(to);
  };

  return (
    <div className="chips" ref={list} role="group" aria-label={label}>
      {first > 0 && (
        <Button label="Earlier ones" icon={ChevronLeft} show="icon" onClick={() => onChoose(first - 1)} />
      )}
      {indexes.map((index) => {
        const { className = '', label: name, children } = chip(index);
        return (
          <button
            key={index}
            type="button"
            className={`chip ${className}`}
            aria-label={name}
            aria-current={index === current}
            data-index={index}
            tabIndex={index === (indexes.includes(current) ? current : first) ? 0 : -1}
            draggable={onMove !== undefined}
            onClick={() => onChoose(index)}
            onKeyDown={(event) => onKeyDown(event, index)}
            onDragStart={({ dataTransfer }) =>
              dataTransfer.setData('application/x-stickwork-chip', String((dragged.current = index)))
            }
            onDragEnd={() => (dragged.current = undefined)}
            onDragOver={(event) => dragged.current !== undefined && event.preventDefault()}
            onDrop={() => dragged.current !== undefined && onMove?.(dragged.current, index)}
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
