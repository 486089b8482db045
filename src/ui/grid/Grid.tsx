import {
  Suspense,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { counted } from '../../formats/words';
import { hitsIn, stepsOf } from '../../music/edit/region';
import { rowOf } from '../../music/edit/rows';
import { audibleDrums } from '../../music/notes/notesBetween';
import { heardSwing, ownSwingOf } from '../../music/time/swing';
import { stepCount } from '../../music/time/steps';
import { usePianoRoll } from '../../store/pianoRoll';
import { usePractice } from '../../store/practice';
import { useProject, useProjectKey } from '../../store/project';
import { rowRef, selectedRegion } from '../../store/selection';
import { gridPattern, useView } from '../../store/view';
import { lazyPart } from '../controls/lazyPart';
import { useDrumLights } from '../hooks/useDrumLights';
import { PHONE, useMediaQuery } from '../hooks/useMediaQuery';
import { useSelecting } from '../hooks/useSelecting';
import { PianoRoll } from '../pianoRoll';
import { useDragPreview } from './dragPreview';
import { geometryOf } from './geometry';
import { onGridKey } from './gridKeys';
import { listenToPointer } from './gridPointer';
import { LaneRow } from './LaneRow';
import { revealCursorRow } from './revealCursorRow';
import { Ruler } from './Ruler';
import { ShapeStrip } from './ShapeStrip';
import { useDrawn } from './useDrawn';
import { useFoldedRows } from './useFoldedRows';
import { useGridPlayheads } from './useGridPlayheads';
import './laneHeader.css';
import './grid.css';
import './cells.css';

const Overview = lazyPart(() => import('./Overview'));
const GridMarks = lazyPart(() => import('./GridMarks'));

export function Grid(): ReactNode {
  const stored = useProject((state) => state.project);
  const selecting = useSelecting();
  const dragged = useDragPreview();
  const project = dragged?.project ?? stored;
  const view = dragged ? { ...selecting, cursor: dragged.cursor, anchor: dragged.anchor } : selecting;
  const zoom = useView((state) => state.zoom);
  const tool = useView((state) => state.tool);
  const projectKey = useProjectKey();
  const hasOverview = useDeferredValue(useMediaQuery(PHONE), false);
  const hasMarks = useDeferredValue(usePractice((state) => state.playingAlong));
  const rollDrumId = useDeferredValue(usePianoRoll(({ drumId }) => drumId));
  const rolled = project.drums.find(({ id }) => id === rollDrumId);
  const scroller = useRef<HTMLDivElement>(null);
  const grid = useRef<HTMLDivElement>(null);
  const byKeyboard = useRef(false);

  const pattern = gridPattern(project, view);
  const geometry = geometryOf(project, view);
  const { gridTicks } = geometry;
  const drawn = useDrawn(scroller, geometry, zoom);
  const region = view.anchor && selectedRegion(project, view);
  const swing = heardSwing(project, pattern);
  const audible = new Set(audibleDrums(project));
  const { drums, heightPx, isCrowded, ...folding } = useFoldedRows(
    scroller,
    stored,
    gridPattern(stored, view),
    selecting.cursor.drumId,
  );

  useGridPlayheads(scroller, grid, gridTicks);
  useDrumLights(grid);
  useEffect(() => (grid.current ? listenToPointer(grid.current) : undefined), []);
  useLayoutEffect(() => {
    if (byKeyboard.current || document.activeElement?.matches('[data-step]')) {
      grid.current?.querySelector<HTMLElement>('.cursor')?.focus({ preventScroll: !byKeyboard.current });
    }
    byKeyboard.current = false;
  }, [view.cursor]);

  // The row being edited stays in view when it is new, or when the inspector takes the grid's room.
  useEffect(() => {
    if (scroller.current && !scroller.current.matches(':active')) revealCursorRow(scroller.current);
  }, [view.cursor.drumId, heightPx, isCrowded, projectKey]);

  const style = {
    '--least-cells': geometry.leastCells,
    '--zoom': zoom,
    '--rows': drums.length,
  } as CSSProperties;
  return (
    <>
      <Suspense>{hasOverview && <Overview scroller={scroller} gridTicks={gridTicks} />}</Suspense>
      <div className={`grid-scroller tool-${tool}${isCrowded ? ' crowded' : ''}`} ref={scroller}>
        <div className="grid-sheet" style={style}>
          <Ruler
            meter={pattern.meter}
            patternTicks={pattern.lengthTicks}
            gridTicks={gridTicks}
            {...drawn}
            {...folding}
          />
          {project.drums.length === 0 && (
            <p className="grid-empty">This project has no drums yet. Add one above.</p>
          )}
          <div
            role="grid"
            aria-label="Steps"
            className="lanes"
            ref={grid}
            onKeyDown={(event) => {
              const { cursor } = useView.getState();
              onGridKey(event);
              byKeyboard.current = useView.getState().cursor !== cursor;
            }}
          >
            {drums.map((drum) => {
              const ref = rowRef(project, view, drum.id);
              const row = rowOf(project, ref);
              const steps = stepCount(pattern, row.lane, row.alternate);
              const selected = region?.rows.some(({ drumId }) => drumId === drum.id)
                ? stepsOf(row, region)
                : undefined;
              return (
                <LaneRow
                  key={drum.id}
                  drum={drum}
                  lane={row.lane}
                  shownAlternate={ref.alternate}
                  steps={steps}
                  meter={pattern.meter}
                  gridTicks={gridTicks}
                  {...drawn}
                  silent={!audible.has(drum)}
                  ownSwingPercent={ownSwingOf(row.lane, swing)?.percent}
                  cursorStep={
                    view.cursor.drumId === drum.id ? Math.min(view.cursor.step, steps - 1) : undefined
                  }
                  selectedFirst={selected?.first}
                  selectedEnd={selected?.end}
                />
              );
            })}
          </div>
          <Suspense>
            {hasMarks && <GridMarks lanes={grid} pattern={pattern} drums={drums} gridTicks={gridTicks} />}
          </Suspense>
          <p className="unseen" role="status">
            {region &&
              `${counted(hitsIn(project, region).length, 'hit')} selected, on ${counted(region.rows.length, 'drum')}`}
          </p>
          {rolled?.pitched ? (
            <Suspense>
              <PianoRoll
                key={rolled.id}
                drum={rolled}
                pitched={rolled.pitched}
                gridTicks={gridTicks}
                roomPx={heightPx}
              />
            </Suspense>
          ) : (
            <ShapeStrip key={projectKey} gridTicks={gridTicks} {...drawn} />
          )}
        </div>
      </div>
    </>
  );
}
