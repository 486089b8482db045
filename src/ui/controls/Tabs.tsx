import type { LucideIcon } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';

interface Props<Id extends string> {
  label: string;
  className: string;
  tabs: Record<Id, { label: string; Icon: LucideIcon }>;
  current: Id | undefined;
  /** The id of the element that shows the current tab. */
  panelId: string;
  onChoose(id: Id): void;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.querySelectorAll('button')];
  const from = tabs.findIndex((tab) => tab === event.target);
  const to = { Home: 0, End: -1 }[event.key] ?? (from + (STEPS[event.key] ?? NaN)) % tabs.length;
  if (Number.isNaN(to)) return;
  event.preventDefault();
  tabs.at(to)?.focus();
}

/** One tab stop. The arrows move along it, and Enter or Space chooses. */
export function Tabs<Id extends string>({
  label,
  className,
  tabs,
  current,
  panelId,
  onChoose,
}: Props<Id>): ReactNode {
  const ids = Object.keys(tabs) as Id[];
  return (
    <div role="tablist" aria-label={label} className={className} onKeyDown={moveFocus}>
      {ids.map((id) => {
        const { label: name, Icon } = tabs[id];
        return (
          <button
            key={id}
            type="button"
            role="tab"
            aria-selected={id === current}
            aria-controls={id === current ? panelId : undefined}
            tabIndex={id === (current ?? ids[0]) ? 0 : -1}
            onClick={() => onChoose(id)}
          >
            <Icon size={18} aria-hidden />
            <span>{name}</span>
          </button>
        );
      })}
    </div>
  );
}
