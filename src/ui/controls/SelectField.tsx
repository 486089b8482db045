import type { ReactNode } from 'react';
import { displayed } from './displayed';
import { Field } from './Field';

export type Choice<Value> = readonly [value: Value, label: string];

interface Props<Value> {
  label: string;
  value: Value;
  choices: readonly Choice<Value>[];
  onChange(value: NoInfer<Value>): void;
  bare?: boolean;
  disabled?: boolean;
  className?: string;
}

/** Choices that are their own labels. */
export function choicesOf<Value extends string | number>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => [value, String(value)]);
}

export function SelectField<Value extends string | number | undefined>({
  value,
  choices,
  onChange,
  disabled,
  ...field
}: Props<Value>): ReactNode {
  const key = (choice: Value): string => String(choice ?? '');
  return (
    <Field {...field}>
      {(control, guard) => (
        <select
          {...control}
          disabled={disabled}
          value={key(value)}
          onChange={({ target }) => {
            const chosen = choices[target.selectedIndex];
            if (chosen) guard(() => onChange(chosen[0]));
          }}
        >
          {choices.map(([choice, label]) => (
            <option key={key(choice)} value={key(choice)}>
              {displayed(label)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
