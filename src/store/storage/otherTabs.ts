// Only tells the user of a second tab. What keeps both tabs' work is the revision check on each write.
import * as v from 'valibot';
import { dismiss, notify } from '../notices';
import { useSaving } from './autosave';

const MESSAGE =
  'This project is also open in another tab. If you edit it in both, the later edits are kept as a copy.';

const call = v.object({ says: v.picklist(['opened', 'openHereToo']), id: v.string() });

let present = false;

/** False too where that cannot be known. */
export async function isOnlyTab(): Promise<boolean> {
  if (!present) return false;
  const { held = [], pending = [] } = await navigator.locks.query();
  return new Set([...held, ...pending].map(({ clientId }) => clientId)).size === 1;
}

/**
 * A held lock proves no second tab, since the page before a reload may not have let go: only an answer does.
 * The lock tells when that tab has gone, even if it crashed.
 */
export function startWatchingTabs(): void {
  if (!navigator.locks) return;
  const forEver = (): Promise<never> => {
    present = true;
    return new Promise(() => undefined);
  };
  navigator.locks.request('stickwork.page', { mode: 'shared' }, forEver).catch(() => undefined);

  const channel = new BroadcastChannel('stickwork.tabs');
  let leave = new AbortController();
  let waitingFor: string | undefined;
  channel.onmessage = ({ data }: MessageEvent<unknown>) => {
    if (!v.is(call, data) || data.id !== useSaving.getState().id) return;
    if (data.says === 'opened') channel.postMessage({ says: 'openHereToo', id: data.id });
    else if (waitingFor === data.id) {
      waitingFor = undefined;
      notify({ topic: 'tabs', kind: 'info', message: MESSAGE });
    }
  };
  useSaving.subscribe(({ id }, before) => {
    if (id === before.id) return;
    leave.abort();
    dismiss('tabs');
    const { signal } = (leave = new AbortController());
    const hold = (): Promise<unknown> | undefined => {
      if (signal.aborted) return undefined;
      waitingFor = undefined;
      dismiss('tabs');
      return new Promise((release) => signal.addEventListener('abort', release));
    };
    waitingFor = id;
    navigator.locks.request(`stickwork.${id}`, { signal }, hold).catch(() => undefined);
    channel.postMessage({ says: 'opened', id });
  });
}
