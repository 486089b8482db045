import { useDeferredValue, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { scoreToShow, type ShownScore } from '../../actions/score/shownScore';
import { counted } from '../../formats/words';
import { glyphDefinitions } from '../../formats/writers/svg/outlines';
import { UserError } from '../../music/model/UserError';
import { rhythmWarnings } from '../../music/score/words';
import { barNumbers } from '../../music/song/bars';
import { useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { Paper } from './Paper';
import { SheetView } from './SheetView';
import './score.css';

const DEFINITIONS = { __html: glyphDefinitions() };
const SIDE_PADDING_PX = 14;
/** Four busy bars fit this many of the score's units. The music is scaled to suit, within limits. */
const USUAL_WIDTH = 1200;
const SCALE = { least: 0.8, most: 1.2 };
/** Scrolling draws again only after this far. */
const SCROLL_STEP_PX = 50;

/** The score of a longer song follows a moment behind the grid, so that painting never waits for it. */
const MOST_PROMPT_BARS = 256;

function useShownScore(): ShownScore | UserError {
  const latest = useProject((state) => state.project);
  const isLong = barNumbers(latest).max > MOST_PROMPT_BARS;
  const deferred = useDeferredValue(isLong ? latest : undefined);
  const project = (isLong && deferred) || latest;
  const patternId = useView((view) => (view.mode === 'song' ? undefined : view.patternId));
  const oneVoice = useSettings(({ scoreInOneVoice }) => scoreInOneVoice);
  return useMemo(() => {
    try {
      return scoreToShow(project, patternId, oneVoice);
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  }, [project, patternId, oneVoice]);
}

function remarkOn({ score, isCut }: ShownScore): string | undefined {
  const cut =
    isCut &&
    `Its lanes take longer to come round: these are the first ${counted(score.playedBars.length, 'bar')}.`;
  return [cut, ...rhythmWarnings(score.playedBars)].filter(Boolean).join(' ');
}

export default function ScoreFigure(): ReactNode {
  const shown = useShownScore();
  const isAlone = useView(({ score }) => score === 'alone');
  const zoom = useView((view) => view.scoreZoom);
  const scroller = useRef<HTMLDivElement>(null);
  const [widthPx, setWidthPx] = useState(0);
  const [viewTopPx, setViewTopPx] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidthPx((scroller.current?.clientWidth ?? 0) - 2 * SIDE_PADDING_PX);
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    measure();
    return () => observer.disconnect();
  }, []);

  const scale = zoom * Math.max(SCALE.least, Math.min(SCALE.most, widthPx / USUAL_WIDTH));
  const remark = shown instanceof UserError ? shown.message : remarkOn(shown);
  return (
    <figure className={`score ${isAlone ? 'alone' : ''}`} aria-label="Score">
      <div
        ref={scroller}
        className="score-scroller"
        role="group"
        aria-label="Lines of the score"
        tabIndex={0}
        onScroll={({ currentTarget }) =>
          setViewTopPx(Math.round(currentTarget.scrollTop / SCROLL_STEP_PX) * SCROLL_STEP_PX)
        }
      >
        {!(shown instanceof UserError) && widthPx > 0 && (
          <SheetView
            score={shown.score}
            scope={shown.scope}
            {...{ scroller, widthPx, viewTopPx, scale, isAlone }}
          />
        )}
      </div>
      {remark && <p className="aside">{remark}</p>}
      {!(shown instanceof UserError) && <Paper score={shown.score} />}
      <svg className="glyphs" aria-hidden dangerouslySetInnerHTML={DEFINITIONS} />
    </figure>
  );
}
