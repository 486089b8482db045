import { lazy, useEffect, type ComponentType, type ReactNode } from 'react';
import { dismiss, notify } from '../../store/notices';
import { setView } from '../../store/view';

export function sayNotLoaded(): void {
  notify({
    topic: 'load',
    kind: 'error',
    message: 'That part of Stickwork could not be loaded. Check the connection, then reload.',
    action: { label: 'Reload', run: () => location.reload() },
  });
}

/** A part of the page that loads on demand. If the network fails it, the rest plays on, and its next use tries again. */
export function lazyPart<Props extends object = object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let failed = false;

  function Missing(): ReactNode {
    useEffect(() => {
      sayNotLoaded();
      // A dialog that is open, though unseen, would hide the notices and take the keys.
      setView({ dialog: undefined });
      return () => void (Part = lazy(tryToLoad));
    }, []);
    return null;
  }

  async function tryToLoad(): Promise<{ default: ComponentType<Props> }> {
    try {
      const part = await load();
      if (failed) dismiss('load');
      return part;
    } catch {
      failed = true;
      return { default: Missing };
    }
  }

  let Part: ComponentType<Props> = lazy(tryToLoad);
  return function LazyPart(props: Props): ReactNode {
    return <Part {...props} />;
  };
}
