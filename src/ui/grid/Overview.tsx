import { useCallback, useEffect, useRef, type PointerEvent, type ReactNode, type RefObject } from 'react';
import { rowOf } from '../../music/edit/rows';
import { articulationOf } from '../../music/maps/drumArticulation';
import { exactStepTicks, stepCount } from '../../music/time/steps';
import { useProject } from '../../store/project';
import { rowRef } from '../../store/selection';
import { gridId, useView } from '../../store/view';
import { soundingInGrid } from '../hooks/soundingPattern';
import { usePlayhead } from '../hooks/usePlayhead';
import './overview.css';

interface Props {
  scroller: RefObject<HTMLElement | null>;
  gridTicks: number;
}

/** The width of all the steps, and of those that show beside the drums' names. */
function widthsOf(box: HTMLElement): { wholePx: number; seenPx: number } {
  const wholePx = box.querySelector<HTMLElement>('.ruler .track')?.offsetWidth ?? box.scrollWidth;
  const headPx = box.querySelector<HTMLElement>('.lane-head')?.offsetWidth ?? 0;
  return { wholePx, seenPx: Math.min(wholePx, box.clientWidth - headPx) };
}

/** On a phone: the whole pattern in small, with a frame round the part that the grid shows. Touch it to go there. */
export default function Overview({ scroller, gridTicks }: Props): ReactNode {
  const project = useProject((state) => state.project);
  const patternId = useView((view) => view.patternId);
  const barsId = useView((view) => view.barsId);
  const shownId = useView(gridId);
  const alternates = useView((view) => view.alternates);
  const frame = useRef<HTMLDivElement>(null);
  const marker = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const box = scroller.current;
    if (!box?.firstElementChild) return undefined;
    const place = (): void => {
      const { wholePx, seenPx } = widthsOf(box);
      const left = Math.min(box.scrollLeft, wholePx - seenPx);
      frame.current?.style.setProperty('left', `${(100 * left) / wholePx}%`);
      frame.current?.style.setProperty('width', `${(100 * seenPx) / wholePx}%`);
    };
    const resizing = new ResizeObserver(place);
    for (const element of [box, box.firstElementChild]) resizing.observe(element);
    box.addEventListener('scroll', place, { passive: true });
    return () => {
      resizing.disconnect();
      box.removeEventListener('scroll', place);
    };
  }, [scroller]);

  usePlayhead(
    useCallback(
      (playhead) => {
        const heard = soundingInGrid(playhead);
        const share = heard?.pattern.id === shownId ? (heard.tick % gridTicks) / gridTicks : -1;
        marker.current?.style.setProperty('translate', `${(100 * share).toFixed(1)}% 0`);
      },
      [shownId, gridTicks],
    ),
  );

  const goTo = ({ currentTarget, clientX }: PointerEvent): void => {
    const box = scroller.current;
    if (!box) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const { wholePx, seenPx } = widthsOf(box);
    box.scrollTo({ left: ((clientX - left) / width) * wholePx - seenPx / 2 });
  };

  const rows = project.drums
    .map((drum) => ({ drum, ...rowOf(project, rowRef(project, { patternId, barsId, alternates }, drum.id)) }))
    .filter(({ hits }) => hits.length > 0);
  return (
    <div
      className="overview"
      aria-hidden
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        goTo(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && goTo(event)}
    >
      <svg viewBox={`0 0 ${gridTicks} ${Math.max(3, rows.length)}`} preserveAspectRatio="none">
        {rows.map(({ drum, pattern, lane, alternate, hits }, index) => {
          const stepTicks = exactStepTicks(lane.stepSize);
          const steps = stepCount(pattern, lane, alternate);
          const marks = hits
            .filter(({ step }) => step < steps)
            .map(({ step, velocity }) => {
              const height = 0.3 + (0.6 * velocity) / 127;
              return `M${(step + 0.1) * stepTicks} ${index + 0.95}v${-height}h${0.8 * stepTicks}v${height}z`;
            });
          return <path key={drum.id} className={articulationOf(drum).family} d={marks.join('')} />;
        })}
      </svg>
      <div className="overview-frame" ref={frame} />
      <div className="overview-playhead" ref={marker} />
    </div>
  );
}
