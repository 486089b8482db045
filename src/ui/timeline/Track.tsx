import { useCallback, useEffect, useLayoutEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { BackingRows } from '../backing';
import { usePlayhead } from '../hooks/usePlayhead';
import { useTheme } from '../hooks/useTheme';
import { Blocks } from './Blocks';
import { drawTrack } from './drawTrack';
import { rowsOf, trackTicks } from './geometry';
import { Overlays } from './Overlays';
import { KEYS_IN_WORDS } from './timelineKeys';
import { listenToTrack } from './listenToTrack';
import { LEAD_SHARE, useViewport } from './useViewport';

/** After the user has touched the track, it stays where they put it for this long. */
const HANDS_OFF_MS = 4000;

export function Track(): ReactNode {
  const project = useProject((state) => state.project);
  const scroller = useRef<HTMLDivElement>(null);
  const track = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const touchedAtMs = useRef(-Infinity);
  const theme = useTheme();
  const ticks = trackTicks(project);
  const { widthPx, heightPx, scrollPx, pxPerTick, zoom } = useViewport(scroller, ticks);

  useEffect(
    () => (scroller.current && track.current ? listenToTrack(scroller.current, track.current) : undefined),
    [],
  );
  useLayoutEffect(() => {
    if (canvas.current) drawTrack(canvas.current, project, { widthPx, heightPx, scrollPx, pxPerTick });
  }, [project, widthPx, heightPx, scrollPx, pxPerTick, theme]);

  usePlayhead(
    useCallback(
      (heard) => {
        const [line, box] = [playhead.current, scroller.current];
        if (!line || !box) return;
        const atPx =
          heard?.songTick === undefined
            ? undefined
            : Math.max(heard.songTick, heard.span.section?.songTick ?? 0) * pxPerTick;
        const transform = atPx === undefined ? '' : `translateX(${Math.round(atPx)}px) scaleY(1)`;
        if (line.style.transform !== transform) line.style.transform = transform;
        const follows = useView.getState().follow && performance.now() - touchedAtMs.current > HANDS_OFF_MS;
        if (follows && atPx !== undefined && (atPx < scrollPx || atPx > scrollPx + widthPx))
          box.scrollLeft = atPx - LEAD_SHARE * widthPx;
      },
      [pxPerTick, scrollPx, widthPx],
    ),
  );

  const touch = (): void => void (touchedAtMs.current = performance.now());
  const { rulerPx, blocksPx } = rowsOf(heightPx);
  // Blocks are listed by half screens, so that most scrolling leaves the list as it is.
  const halfTicks = widthPx / 2 / pxPerTick;
  const half = Math.floor((2 * scrollPx) / Math.max(1, widthPx));
  const style = {
    width: `${100 * zoom}%`,
    '--ruler': `${rulerPx}px`,
    '--blocks': `${blocksPx}px`,
  } as CSSProperties;
  return (
    <>
      <div className={`timeline ${blocksPx > rulerPx ? '' : 'low'}`} role="group" aria-label="Timeline">
        <canvas ref={canvas} aria-hidden style={{ width: widthPx, height: heightPx }} />
        <div
          className="timeline-scroller"
          ref={scroller}
          onPointerDown={touch}
          onWheel={touch}
          onKeyDown={touch}
        >
          <div className="timeline-track" ref={track} style={style}>
            <div className="timeline-ruler" title="Click to play from a bar. Drag over bars to loop them" />
            <Blocks
              project={project}
              ticks={ticks}
              pxPerTick={pxPerTick}
              fromTick={half * halfTicks}
              toTick={(half + 3) * halfTicks}
            />
            <Overlays project={project} ticks={ticks} />
            <div className="song-playhead" ref={playhead} />
          </div>
        </div>
        <p id="timeline-keys" hidden>
          {KEYS_IN_WORDS}
        </p>
      </div>
      <BackingRows scale={{ widthPx, scrollPx, pxPerTick }} />
    </>
  );
}
