import { useEffectEvent, useLayoutEffect, useState, type ComponentProps, type ReactNode } from 'react';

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
  const cancel = (): void => {
    setDraft(undefined);
    onCancel();
  };
  // A draft belongs to the value it was typed over, which a dropped file or an undo can replace.
  const onValueReplaced = useEffectEvent(cancel);
  useLayoutEffect(() => () => onValueReplaced(), [value]);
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
        if (key === 'Escape') cancel();
      }}
    />
  );
}
