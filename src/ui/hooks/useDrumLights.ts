import { useEffect, useMemo, type RefObject } from 'react';
import { onStroke } from '../../actions/play/handStrokes';
import { watchStrokes } from '../../actions/play/watchStrokes';
import { usePlayhead } from './usePlayhead';

const FADE = { duration: 260, easing: 'ease-out' };

function light(root: HTMLElement | null, drumId: string, velocity: number): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  root
    ?.querySelector(`[data-light="${CSS.escape(drumId)}"]`)
    ?.animate({ opacity: [0.25 + (0.75 * velocity) / 127, 0] }, FADE);
}

/** Flashes the element inside `root` whose `data-light` is a drum's id, whenever that drum sounds. It renders nothing. */
export function useDrumLights(root: RefObject<HTMLElement | null>): void {
  useEffect(() => onStroke(({ drum, velocity }) => light(root.current, drum.id, velocity)), [root]);
  usePlayhead(
    useMemo(() => {
      const heardNotes = watchStrokes();
      return () => heardNotes().forEach(({ drum, velocity }) => light(root.current, drum.id, velocity));
    }, [root]),
  );
}
