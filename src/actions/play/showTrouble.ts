import { dismiss, notify } from '../../store/notices';

/** Shows what playback has to report, or with no message takes it away again. */
export function showTrouble(topic: string, message: string | undefined): void {
  if (message) notify({ topic, kind: 'error', message });
  else dismiss(topic);
}
