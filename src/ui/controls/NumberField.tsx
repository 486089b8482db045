import type { ReactNode } from 'react';
import { describeRange, inRange, type Range } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { DraftInput } from './DraftInput';
import { Field } from './Field';

interface Props {
  label: string;
  value: number | undefined;
  range: Range;
  onChange(value: number): void;
  /** Lets the field be emptied. The placeholder says what that means. */
  onClear?(): void;
  placeholder?: string;
  unit?: string;
  bare?: boolean;
  disabled?: boolean;
  className?: string;
}

export function NumberField({
  label,
  value,
  range,
  onChange,
  onClear,
  placeholder,
  disabled,
  ...field
}: Props): ReactNode {
  const commit = (text: string): void => {
    if (text === '' && onClear) onClear();
    else if (text !== '' && inRange(Number(text), range)) onChange(Number(text) + 0);
    else throw new UserError(`${label} must be ${describeRange(range)}.`);
  };
  return (
    <Field label={label} {...field}>
      {(control, guard) => (
        <DraftInput
          {...control}
          type="number"
          min={range.min}
          max={range.max}
          step={range.fractional ? 'any' : 1}
          placeholder={placeholder}
          disabled={disabled}
          value={value === undefined ? '' : String(Number(value.toFixed(3)))}
          onCommit={(text) => guard(() => commit(text))}
          onCancel={() => guard(() => undefined)}
        />
      )}
    </Field>
  );
}
