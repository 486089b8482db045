import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { useBacking } from '../../store/backing';
import { peaksOf } from '../../actions/backing/contents';
import { goToSeconds, heardSeconds, pinBarLine, unpinBarLine } from '../../actions/backing/mending';
import { formatSeconds, SAME_LINE_SECONDS, type Heard } from '../../listening';
import type { Bars } from '../../music/backing/Bars';
import { songTempoMap } from '../../music/backing/songBars';
import type { BackingTrack } from '../../music/model/backing';
import { attempt } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { useView } from '../../store/view';
import { usePlayhead } from '../hooks/usePlayhead';
import { useTheme } from '../hooks/useTheme';
import { drawWave, surfaceOf } from './drawWave';
import { useLoaded } from './useLoaded';

const RULER_PX = 22;
const MARGIN_PX = 16;
const SNAP_PX = 6;
/** Less than this is a click. */
const DRAG_PX = 3;
const NUDGE_SECONDS = { fine: 0.01, coarse: 0.1 };

interface Props {
  track: BackingTrack;
  bars: Bars;
  heard: Heard | undefined;
  doubts: { first: number; last: number }[];
  pxPerSecond: number;
}

/** The recording in plain seconds, so that it stands still while its bar lines move. */
export function BarLines({ track, bars, heard, doubts, pxPerSecond }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const [{ scrollPx, widthPx }, setView] = useState({ scrollPx: 0, widthPx: 0 });
  const [drag, setDrag] = useState<{ bar: number; startPx: number; seconds?: number }>();
  const { value: peaks } = useLoaded(track, peaksOf);
  const pins = useProject(({ project }) => project.barPins);
  const markSeconds = useBacking((state) => state.markSeconds);
  const placeTick = useView((view) => view.placeTick);
  const theme = useTheme();
  const { beats, downbeats } = bars;
  const pxOf = useCallback((seconds: number) => MARGIN_PX + seconds * pxPerSecond, [pxPerSecond]);

  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box) return undefined;
    const measure = (): void => setView({ scrollPx: box.scrollLeft, widthPx: box.clientWidth });
    const onScroll = (): void => flushSync(measure);
    const observer = new ResizeObserver(measure);
    observer.observe(box);
    box.addEventListener('scroll', onScroll);
    return () => {
      observer.disconnect();
      box.removeEventListener('scroll', onScroll);
    };
  }, []);

  const reveal = useCallback(
    (seconds: number) => {
      const box = scroller.current;
      const px = pxOf(seconds);
      if (box && (px < box.scrollLeft || px > box.scrollLeft + 0.92 * box.clientWidth))
        box.scrollLeft = px - 0.08 * box.clientWidth;
    },
    [pxOf],
  );
  useEffect(() => reveal(songTempoMap(currentProject()).secondsAt(placeTick)), [placeTick, reveal]);
  const isDragging = drag !== undefined;
  usePlayhead(
    useCallback(() => {
      const seconds = heardSeconds();
      const line = playhead.current;
      if (!line) return;
      const wasInView = (px: number): boolean =>
        px >= (scroller.current?.scrollLeft ?? 0) && px <= (scroller.current?.scrollLeft ?? 0) + widthPx;
      // It turns the page only if the user has not scrolled away.
      if (
        seconds !== undefined &&
        !isDragging &&
        (line.hidden || wasInView(parseFloat(line.style.translate)))
      )
        reveal(seconds);
      line.hidden = seconds === undefined;
      line.style.translate = `${pxOf(seconds ?? 0)}px`;
    }, [pxOf, reveal, isDragging, widthPx]),
  );

  useLayoutEffect(() => {
    const surface = surfaceOf(canvas.current);
    if (!surface) return;
    const { pen, heightPx, colour } = surface;
    const xOf = (seconds = track.seconds): number => Math.round(pxOf(seconds) - scrollPx);
    const timeOfBar = (bar: number): number | undefined => beats[downbeats[bar - 1] ?? beats.length - 1];
    pen.fillStyle = colour('danger');
    pen.globalAlpha = 0.16;
    for (const { first, last } of doubts)
      pen.fillRect(xOf(timeOfBar(first)), 0, xOf(timeOfBar(last + 1)) - xOf(timeOfBar(first)), heightPx);
    pen.globalAlpha = 0.85;
    pen.fillStyle = colour('cymbal');
    if (peaks) drawWave(surface, peaks, (px) => (px + scrollPx - MARGIN_PX) / pxPerSecond, RULER_PX);
    pen.globalAlpha = 0.45;
    pen.fillStyle = colour('text');
    for (const beat of beats)
      if (xOf(beat) >= 0 && xOf(beat) < widthPx) pen.fillRect(xOf(beat), RULER_PX, 1, heightPx);
  }, [peaks, beats, downbeats, doubts, scrollPx, widthPx, pxPerSecond, pxOf, theme, track.seconds]);

  /** The time under the pointer, drawn to an attack beside it unless Alt is held. */
  const secondsUnder = ({ clientX, altKey }: MouseEvent): number => {
    const px = clientX - (scroller.current?.getBoundingClientRect().left ?? 0) + scrollPx;
    const seconds = Math.max(0, Math.min(track.seconds, (px - MARGIN_PX) / pxPerSecond));
    const near = altKey
      ? []
      : (heard?.onsets.filter((onset) => Math.abs(onset.seconds - seconds) * pxPerSecond < SNAP_PX) ?? []);
    return near.sort((a, b) => b.strength - a.strength)[0]?.seconds ?? seconds;
  };
  const mark = (seconds: number): void => {
    useBacking.setState({ markSeconds: seconds });
    goToSeconds(seconds);
  };

  const lines = downbeats
    .map((index, bar) => ({ bar: bar + 1, seconds: beats[index] ?? 0 }))
    .filter(
      ({ bar, seconds }) => bar === drag?.bar || Math.abs(pxOf(seconds) - scrollPx - widthPx / 2) < widthPx,
    );
  const onKey = (event: KeyboardEvent, seconds: number): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (direction)
      attempt(() =>
        pinBarLine(seconds, seconds + direction * NUDGE_SECONDS[event.shiftKey ? 'coarse' : 'fine']),
      );
    else if (event.key === 'Delete' || event.key === 'Backspace') attempt(() => unpinBarLine(seconds));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div className="bar-lines" ref={scroller}>
      <div style={{ width: pxOf(track.seconds) + MARGIN_PX }}>
        <canvas ref={canvas} style={{ width: widthPx }} onClick={(event) => mark(secondsUnder(event))} />
        {markSeconds !== undefined && <div className="bar-lines-mark" style={{ left: pxOf(markSeconds) }} />}
        {lines.map(({ bar, seconds }) => {
          const isPinned = pins?.some((pin) => Math.abs(pin - seconds) < SAME_LINE_SECONDS);
          const shown = (drag?.bar === bar ? drag.seconds : undefined) ?? seconds;
          return (
            <div
              key={bar}
              role="slider"
              tabIndex={0}
              className={`bar-line ${isPinned ? 'pinned' : ''}`}
              style={{ left: pxOf(shown) }}
              aria-label={`Start of bar ${bar}`}
              aria-valuemin={0}
              aria-valuemax={track.seconds}
              aria-valuenow={Number(Math.max(0, shown).toFixed(3))}
              aria-valuetext={`${formatSeconds(shown)}${isPinned ? ', pinned' : ''}`}
              title={isPinned ? 'Pinned. Double-click to let it go.' : 'Drag to where this bar starts'}
              onPointerDown={(event) => {
                event.currentTarget.setPointerCapture(event.pointerId);
                setDrag({ bar, startPx: event.clientX });
              }}
              onPointerMove={(event) => {
                if (
                  drag?.bar === bar &&
                  (drag.seconds !== undefined || Math.abs(event.clientX - drag.startPx) > DRAG_PX)
                )
                  setDrag({ ...drag, seconds: secondsUnder(event) });
              }}
              onPointerUp={() => {
                const to = drag?.seconds;
                setDrag(undefined);
                if (to === undefined) mark(Math.max(0, seconds));
                else attempt(() => pinBarLine(seconds, to));
              }}
              onPointerCancel={() => setDrag(undefined)}
              onDoubleClick={() => isPinned && attempt(() => unpinBarLine(seconds))}
              onKeyDown={(event) => onKey(event, seconds)}
            >
              <span>{bar}</span>
            </div>
          );
        })}
        <div className="bar-lines-playhead" ref={playhead} hidden />
      </div>
    </div>
  );
}
