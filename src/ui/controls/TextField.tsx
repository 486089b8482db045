import type { ReactNode } from 'react';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { DraftInput } from './DraftInput';
import { Field } from './Field';

interface Props {
  label: string;
  value: string;
  onChange(text: string): void;
  /** Lets the field be empty. */
  placeholder?: string;
  bare?: boolean;
  className?: string;
}

export function TextField({ label, value, onChange, placeholder, ...field }: Props): ReactNode {
  const commit = (text: string): void => {
    if (text === '' && placeholder === undefined) throw new UserError(`${label} cannot be empty.`);
    if (text !== value) onChange(text);
  };
  return (
    <Field label={label} {...field}>
      {(control, guard) => (
        <DraftInput
          {...control}
          type="text"
          maxLength={MAX_NAME_LENGTH}
          placeholder={placeholder}
          value={value}
          onCommit={(text) => guard(() => commit(text.trim()))}
          onCancel={() => guard(() => undefined)}
        />
      )}
    </Field>
  );
}
