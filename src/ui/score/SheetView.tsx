import { useDeferredValue, useMemo, useState, type MouseEvent, type ReactNode, type RefObject } from 'react';
import type { ShownScore } from '../../actions/score/shownScore';
import { drawLegend } from '../../formats/writers/svg/drawLegend';
import type { DrawnLine } from '../../formats/writers/svg/drawLine';
import { Recent } from '../../music/score/Recent';
import { spokenBar } from '../../music/score/words';
import { attempt } from '../../store/notices';
import { clickSheet } from './clickSheet';
import { BarBands, SelectedHeads, Verdicts } from './Overlays';
import { Picture } from './Picture';
import { Sheet } from './Sheet';
import { usePlace } from './usePlace';

/** Rows this far out of view are drawn too, so that scrolling shows no gap. */
const MARGIN_PX = 100;

interface Props extends Pick<ShownScore, 'score' | 'scope'> {
  scroller: RefObject<HTMLDivElement | null>;
  widthPx: number;
  viewTopPx: number;
  /** Beside the grid, which names the drums itself, it has less room and no legend. */
  isAlone: boolean;
  scale: number;
}

/** Every line is there for a screen reader. Only those in view are engraved. */
export function SheetView({ score, scope, scroller, widthPx, viewTopPx, isAlone, scale }: Props): ReactNode {
  const [drawings] = useState(() => new Recent<DrawnLine>());
  const sheet = useMemo(() => new Sheet(score, widthPx, scale, drawings), [score, widthPx, scale, drawings]);
  // The words for a whole song, and the rows just out of view, can wait until the first lines are drawn.
  const isSettled = useDeferredValue(true, false);
  const spoken = useMemo(
    () => (isSettled ? sheet.rows.map(({ line }) => line.bars.map(spokenBar).join(' ')) : []),
    [sheet, isSettled],
  );
  const legend = useMemo(
    () => (isAlone ? drawLegend(score, widthPx / scale) : []),
    [isAlone, score, widthPx, scale],
  );
  const playhead = usePlace(sheet, scope, scroller);
  const [isTouch, setTouch] = useState(false);
  const [first, last] = [
    sheet.rowIndexAt(viewTopPx - MARGIN_PX),
    sheet.rowIndexAt(viewTopPx + innerHeight * (isAlone ? 0.9 : 0.4) + (isSettled ? MARGIN_PX : -MARGIN_PX)),
  ];
  const inView = sheet.rows.slice(first, last + 1);

  const onClick = ({ currentTarget, clientX, clientY, shiftKey }: MouseEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    attempt(() =>
      clickSheet(sheet, scope, { xPx: clientX - left, yPx: clientY - top, isTouch, extend: shiftKey }),
    );
  };
  return (
    <div
      className="sheet"
      onClick={onClick}
      onPointerDown={({ pointerType }) => setTouch(pointerType === 'touch')}
    >
      <BarBands scope={scope} rows={inView} />
      <Verdicts sheet={sheet} scope={scope} rows={inView} />
      {sheet.rows.map((row, index) => (
        <div key={index} role="img" aria-label={spoken[index]} style={{ height: row.heightPx }}>
          {index >= first && index <= last && (
            <Picture
              markup={row.drawn.markup}
              width={row.line.width}
              topY={row.line.topY}
              height={row.line.height}
              scale={row.scale}
            />
          )}
        </div>
      ))}
      {legend.length > 0 && (
        <div
          role="img"
          className="legend"
          aria-label={`Legend: ${score.legend.map(({ name }) => name).join(', ')}`}
        >
          {legend.map((drawing, index) => (
            <Picture key={index} {...drawing} scale={scale} />
          ))}
        </div>
      )}
      <SelectedHeads rows={inView} />
      <div ref={playhead} className="score-playhead" hidden />
    </div>
  );
}
