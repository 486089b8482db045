import { useState, type ComponentProps, type ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Returns whether the text was taken. */
  onCommit(text: string): boolean;
  onCancel(): void;
}

/** Takes what is typed on Enter or on leaving, since "1" on the way to "140" is no tempo. Arrows and spinners act at once. */
export function DraftInput({ value, onCommit, onCancel, ...rest }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string): void => setDraft(onCommit(text) ? undefined : text);
  return (
    <input
      {...rest}
      value={draft ?? value}
      autoComplete="off"
      onChange={({ target, nativeEvent }) => {
        const typed =
          rest.type !== 'number' ||
          /^(insert(Text|From|Comp)|delete|history)/.test((nativeEvent as InputEvent).inputType ?? '');
        if (typed) setDraft(target.value);
        else commit(target.value);
      }}
      onBlur={() => {
        if (draft !== undefined) onCommit(draft);
        setDraft(undefined);
      }}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && draft !== undefined) commit(draft);
        if (key !== 'Escape') return;
        setDraft(undefined);
        onCancel();
      }}
    />
  );
}
