import type { ReactNode } from 'react';
import { Menu } from './Menu';
import type { Choice } from './SelectField';

interface Props<Value> {
  label: string;
  /** What the button shows, if not the label. */
  prompt?: string;
  choices: readonly Choice<Value>[];
  onChoose(value: NoInfer<Value>): unknown;
  bare?: boolean;
  disabled?: boolean;
  className?: string;
}

/** A menu of values, any of which is acted on at once. */
export function CommandSelect<Value>({
  label,
  prompt,
  choices,
  onChoose,
  disabled,
  className,
}: Props<Value>): ReactNode {
  return (
    <Menu
      label={prompt ?? label}
      aria-label={label}
      className={className}
      disabled={disabled}
      items={() => choices.map(([value, name]) => ({ name, run: () => onChoose(value) }))}
    />
  );
}
