import { Music } from 'lucide-react';
import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { scoreCommands } from '../../actions/commands/score';
import { useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { lazyPart } from '../controls/lazyPart';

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
  return (
    <CommandButton
      command={scoreCommands.show}
      icon={Music}
      show="wide"
      className="quiet"
      title="Show it as a drum chart"
      onPointerEnter={fetchEarly}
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
