import { useView } from '../../store/view';

/** Keeps the screen on while playing. A browser may refuse, as on a low battery, and drops the lock when the page is hidden. */
export function startKeepingAwake(): void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const renew = (): void => {
    void lock?.then((held) => held?.release());
    const isWanted = useView.getState().playing && !document.hidden;
    lock = isWanted ? navigator.wakeLock?.request('screen').catch(() => undefined) : undefined;
  };
  useView.subscribe(({ playing }, before) => playing !== before.playing && renew());
  addEventListener('visibilitychange', renew, true);
}
