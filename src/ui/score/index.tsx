import { Music } from 'lucide-react';
import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { lazyPart } from '../controls/lazyPart';

/** A smaller window has no room for both, so there the score takes the grid's place. */
const ROOM_FOR_BOTH = '(min-width: 761px) and (min-height: 700px)';

const ScoreFigure = lazyPart(() => import('./ScoreFigure'));
const ScoreTools = lazyPart(() => import('./ScoreTools'));

const Downloads = lazyPart(() => import('./ScoreDownloads'));

export function ScoreDownloads(): ReactNode {
  return (
    <Suspense>
      <Downloads />
    </Suspense>
  );
}

/** A failure is reported when the score is really asked for. */
const fetchEarly = (): void => void import('./ScoreFigure').catch(() => undefined);

export function ScoreButton(): ReactNode {
  const shown = useView(({ score }) => score !== undefined);
  const toggle = (): void =>
    setView({ score: shown ? undefined : matchMedia(ROOM_FOR_BOTH).matches ? 'withGrid' : 'alone' });
  return (
    <Button
      label="Score"
      icon={Music}
      show="wide"
      className="quiet"
      title="Show it as a drum chart"
      pressed={shown}
      onPointerEnter={fetchEarly}
      onClick={toggle}
    />
  );
}

export function ScorePart(): ReactNode {
  const shown = useDeferredValue(useView(({ score }) => score !== undefined));
  return <Suspense>{shown && <ScoreFigure />}</Suspense>;
}

export function ScoreToolsPart(): ReactNode {
  const shown = useDeferredValue(useView(({ score }) => score !== undefined));
  return <Suspense>{shown && <ScoreTools />}</Suspense>;
}
