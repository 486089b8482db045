import { useDeferredValue, type ReactNode } from 'react';
import { useView } from '../../../store/view';
import { Notices } from '../../controls/Notices';
import { Grid } from '../../grid/Grid';
import { PracticeBar } from '../../practice';
import { ScorePart } from '../../score';

/** Notices float just above this. A dialog shows them itself. */
export function NoticeAnchor(): ReactNode {
  const inDialog = useView(({ dialog }) => dialog !== undefined);
  return <div className="notice-anchor">{!inDialog && <Notices />}</div>;
}

/** The music itself, as a grid, a score or both. */
export function Stage(): ReactNode {
  const scoreAlone = useDeferredValue(useView(({ score }) => score === 'alone'));
  return (
    <>
      <div className="stage">
        <ScorePart />
        {!scoreAlone && <Grid />}
      </div>
      <PracticeBar />
      <NoticeAnchor />
    </>
  );
}
