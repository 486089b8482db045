import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { usePractice } from '../../store/practice';
import { useView } from '../../store/view';
import { lazyPart } from '../controls/lazyPart';

export const PracticeFields = lazyPart(() => import('./PracticeFields'));
const Status = lazyPart(() => import('./Status'));

/** Shows whenever what is heard differs from the project, or the player is being listened to. */
export function PracticeBar(): ReactNode {
  const training = useView((view) => view.training);
  const practising = usePractice(
    ({ speedPercent, leavingOut, playingAlong, tapping }) =>
      speedPercent !== 100 || leavingOut || playingAlong || tapping,
  );
  const shown = useDeferredValue(training || practising);
  return <Suspense>{shown && <Status />}</Suspense>;
}
