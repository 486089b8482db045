import { useEffect, useRef, type ReactNode } from 'react';
import { onStroke } from '../../actions/play/handStrokes';
import { masterLevelDb } from '../../actions/play/liveSound';
import { isPageKeptStill } from '../../actions/play/playhead';
import { useView } from '../../store/view';

const FLOOR_DB = -48;
const FALL_DB_PER_MS = 0.05;
/** A click or a key may sound a drum, which is heard within this time. */
const LISTEN_MS = 400;

/** The level of the built-in sound. It draws only while something can be heard, and screen readers skip it. */
export function MasterMeter(): ReactNode {
  const cover = useRef<HTMLElement>(null);
  useEffect(() => {
    let shown = { db: FLOOR_DB, atMs: 0 };
    let wokenMs = 0;
    let frame = 0;
    const draw = (atMs: number): void => {
      const db = Math.max(
        FLOOR_DB,
        isPageKeptStill() ? FLOOR_DB : masterLevelDb(),
        shown.db - (atMs - shown.atMs) * FALL_DB_PER_MS,
      );
      if (db !== shown.db)
        cover.current?.style.setProperty('scale', `${Math.max(0, db / FLOOR_DB).toFixed(2)} 1`);
      shown = { db, atMs };
      const isLive = db > FLOOR_DB || useView.getState().playing || atMs - wokenMs < LISTEN_MS;
      frame = isLive ? requestAnimationFrame(draw) : 0;
    };
    const wake = (): void => {
      wokenMs = performance.now();
      frame ||= requestAnimationFrame(draw);
    };
    const stops = [useView.subscribe(wake), onStroke(wake)];
    return () => {
      cancelAnimationFrame(frame);
      stops.forEach((stop) => stop());
    };
  }, []);
  return (
    <div className="master-meter" title="Master level, from −48 to 0 dB" aria-hidden>
      <i ref={cover} />
    </div>
  );
}
