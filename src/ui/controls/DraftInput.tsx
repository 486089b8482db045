import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { useProjectKey } from '../../store/project';
import { holdTyping } from '../../store/storage/autosave';

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Returns whether the text was taken. */
  onCommit(text: string): boolean;
  onCancel(): void;
}

/** It keeps the handler of its first keystroke, and so goes to what it was typed for, whatever is selected by then. */
interface Draft {
  text: string;
  onCommit: Props['onCommit'];
}

/** Takes what is typed on Enter or on leaving, since "1" on the way to "140" is no tempo. Arrows and spinners act at once. */
export function DraftInput({ value, onCommit, onCancel, ...rest }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<Draft>();
  const projectKey = useProjectKey();
  const commit = (given: Draft): void => setDraft(given.onCommit(given.text) ? undefined : given);
  const leave = (): void => {
    draft?.onCommit(draft.text);
    setDraft(undefined);
  };
  const cancel = (): void => {
    setDraft(undefined);
    onCancel();
  };

  // A draft belongs to the value it was typed over, which a dropped file or an undo can replace.
  const onValueReplaced = useEffectEvent(cancel);
  useLayoutEffect(() => () => onValueReplaced(), [value, projectKey]);

  // A press acts before the focus moves, and may change the selection or take this field away.
  const onPress = useEffectEvent(({ target }: Event) => {
    if (target !== input.current) flushSync(leave);
  });
  const isDrafting = draft !== undefined;
  useEffect(() => {
    if (!isDrafting) return undefined;
    const listener = (event: Event): void => onPress(event);
    addEventListener('pointerdown', listener, true);
    return () => removeEventListener('pointerdown', listener, true);
  }, [isDrafting]);
  const onPageLeft = useEffectEvent(leave);
  useLayoutEffect(() => (isDrafting ? holdTyping(() => onPageLeft()) : undefined), [isDrafting]);

  return (
    <input
      {...rest}
      ref={input}
      value={draft?.text ?? value}
      data-settled={isDrafting ? undefined : ''}
      autoComplete="off"
      onChange={({ target, nativeEvent }) => {
        const typed =
          rest.type !== 'number' ||
          /^(insert(Text|From|Comp)|delete|history)/.test((nativeEvent as InputEvent).inputType ?? '');
        const next = { text: target.value, onCommit: draft?.onCommit ?? onCommit };
        if (typed) setDraft(next);
        else commit(next);
      }}
      onBlur={leave}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && draft) commit(draft);
        if (key === 'Escape') cancel();
      }}
    />
  );
}
