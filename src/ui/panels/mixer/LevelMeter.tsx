import { useEffect, useRef, type ReactNode } from 'react';
import { drumLevelDb } from '../../../actions/play/liveSound';
import { isPageKeptStill } from '../../../actions/play/playhead';
import { clamp, LIMITS } from '../../../music/model/limits';

const FLOOR_DB = -48;
const FALL_DB_PER_MS = 0.06;

/** Leaps to a drum's peak, and falls slowly enough to be read. */
export function LevelMeter({ drumId }: { drumId: string }): ReactNode {
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    let shown = { db: FLOOR_DB, atMs: 0 };
    let frame = requestAnimationFrame(function draw(atMs) {
      const db = Math.max(
        FLOOR_DB,
        isPageKeptStill() ? FLOOR_DB : drumLevelDb(drumId),
        shown.db - (atMs - shown.atMs) * FALL_DB_PER_MS,
      );
      if (db !== shown.db)
        bar.current?.style.setProperty('scale', `1 ${clamp(1 - db / FLOOR_DB, LIMITS.amount).toFixed(2)}`);
      shown = { db, atMs };
      frame = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(frame);
  }, [drumId]);
  return (
    <span className="level-meter" aria-hidden>
      <i ref={bar} />
    </span>
  );
}
