import { create } from 'zustand';
import { UserError } from '../music/model/UserError';

export interface Notice {
  /** A new notice replaces the last on its topic. */
  topic: string;
  /** `done` fades by itself; the others stay until dismissed. `advice` comes unasked, so it covers nothing. */
  kind: 'done' | 'info' | 'advice' | 'error';
  message: string;
  action?: { label: string; run(): unknown };
}

const FADE_MS = 4000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: string): void {
  const { notices } = useNotices.getState();
  if (notices.some((notice) => notice.topic === topic))
    useNotices.setState({ notices: notices.filter((notice) => notice.topic !== topic) });
}

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ topic }) => topic !== notice.topic), notice],
  }));
  if (notice.kind === 'done')
    setTimeout(() => useNotices.getState().notices.includes(notice) && dismiss(notice.topic), FADE_MS);
}

export function sayDone(message: string): void {
  notify({ topic: 'action', kind: 'done', message });
}

/** Shows a refusal to the user. Anything else is a fault, and is thrown on. */
function showRefusal(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
  notify({ topic: 'action', kind: 'error', message: error.message });
}

/** Runs a user's action, and shows why if it is refused. */
export function attempt(action: () => unknown): void {
  try {
    const result = action();
    if (result instanceof Promise) result.catch(showRefusal);
  } catch (error) {
    showRefusal(error);
  }
}

/** Shows an error that lasts as long as its cause. With no message, takes it away. */
export function showTrouble(topic: string, message: string | undefined): void {
  if (message) notify({ topic, kind: 'error', message });
  else dismiss(topic);
}
