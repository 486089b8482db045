import type { KeyboardEvent, ReactNode } from 'react';
import { Field } from './Field';
import type { Choice } from './SelectField';

interface Props<Value> {
  label: string;
  /** What it shows while closed. */
  prompt?: string;
  choices: readonly Choice<Value>[];
  onChoose(value: NoInfer<Value>): void;
  bare?: boolean;
  disabled?: boolean;
  className?: string;
}

/** On a closed list an arrow or a letter would choose at once, so they open it instead. */
function openOnKey(event: KeyboardEvent<HTMLSelectElement>): void {
  const browses = /^(Arrow.*|Page.*|Home|End|\S)$/.test(event.key) && !event.ctrlKey && !event.metaKey;
  if (!browses || !('showPicker' in event.currentTarget)) return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

/** A list in which each choice is an action. */
export function CommandSelect<Value>({
  prompt = 'Choose',
  choices,
  onChoose,
  disabled,
  ...field
}: Props<Value>): ReactNode {
  return (
    <Field {...field}>
      {(control, guard) => (
        <select
          {...control}
          value=""
          disabled={disabled}
          onKeyDown={openOnKey}
          onChange={({ target }) => {
            const chosen = choices[target.selectedIndex - 1];
            if (chosen) guard(() => onChoose(chosen[0]));
          }}
        >
          <option value="" hidden>
            {prompt}
          </option>
          {choices.map(([value, label]) => (
            <option key={String(value)} value={String(value)}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
