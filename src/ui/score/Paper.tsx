import { useEffect, useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { withOutlines } from '../../formats/writers/svg/outlines';
import { paperDrawings } from '../../formats/writers/svg/writeSvg';
import type { Score } from '../../music/score/Score';
import { setView, useView } from '../../store/view';
import { Picture } from './Picture';

/** While a score is on show, printing the page prints the whole score and nothing else. */
export function Paper({ score }: { score: Score }): ReactNode {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // The browser takes its picture as soon as the handler returns.
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), listening);
    addEventListener('afterprint', () => setPrinting(false), listening);
    return () => listening.abort();
  }, []);
  const wanted = useView((view) => view.printWanted);
  useEffect(() => {
    if (!wanted || !useView.getState().printWanted) return;
    setView({ printWanted: false });
    // Not inside the effect, where the handler above could not render at once.
    setTimeout(() => print());
  }, [wanted]);
  if (!printing) return null;
  return createPortal(
    <div className="paper">
      {paperDrawings(score).map(({ markup, width, topY, height }, index) => (
        <Picture key={index} markup={withOutlines(markup)} {...{ width, topY, height }} />
      ))}
    </div>,
    document.body,
  );
}
