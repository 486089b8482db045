import { lazy, type ComponentType } from 'react';
import { notify } from '../../store/notices';
import { setView } from '../../store/view';

function reportMissing(): { default: ComponentType } {
  const action = { label: 'Reload', run: () => location.reload() };
  notify({
    topic: 'load',
    kind: 'error',
    message: 'That part of Stickwork could not be loaded. Check the connection, then reload.',
    action,
  });
  setView({ dialog: undefined });
  return { default: () => null };
}

/** A part of the page that loads on demand. If the network fails it, the rest plays on. */
export function lazyPart(load: () => Promise<{ default: ComponentType }>): ComponentType {
  return lazy(() => load().catch(reportMissing));
}
