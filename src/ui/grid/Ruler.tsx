import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { counted } from '../../formats/words';
import type { Meter } from '../../music/model/types';
import { barAt } from '../../music/song/bars';
import { barTicks, beatStarts } from '../../music/time/meter';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { AddDrum } from './AddDrum';
import { spanStyle, type Drawn } from './geometry';

const MOST_MARKS = 1024;

interface Props extends Drawn {
  meter: Meter;
  patternTicks: number;
  gridTicks: number;
  /** The empty rows that are folded away, or that could be. */
  foldableRows: number;
  isFolded: boolean;
  onFold(fold: boolean): void;
}

export const Ruler = memo(function Ruler({
  meter,
  patternTicks,
  gridTicks,
  fromTick,
  toTick,
  foldableRows,
  isFolded,
  onFold,
}: Props): ReactNode {
  const shownTick = useView((view) => view.barsId && view.shownTick);
  const firstBar = useProject(({ project }) =>
    typeof shownTick === 'number' ? barAt(project, shownTick) : 1,
  );
  const bar = barTicks(meter);
  const marks: ReactNode[] = [];
  for (
    let index = Math.floor(Math.max(0, fromTick) / bar);
    index * bar < Math.min(gridTicks, toTick) && marks.length < MOST_MARKS;
    index++
  ) {
    for (const [beat, offset] of beatStarts(meter).entries()) {
      const tick = index * bar + offset;
      if (tick >= gridTicks) break;
      marks.push(
        <span
          key={tick}
          className={beat === 0 ? 'bar-mark' : 'beat-mark'}
          style={{ left: `${(100 * tick) / gridTicks}%` }}
        >
          {beat === 0 ? firstBar + index : `${firstBar + index}.${beat + 1}`}
        </span>,
      );
    }
  }
  const foldWords = `${isFolded ? 'Show' : 'Fold'} ${counted(foldableRows, 'empty row')}`;
  const FoldIcon = isFolded ? ChevronsUpDown : ChevronsDownUp;
  return (
    <div className="ruler">
      <div className="lane-head">
        <AddDrum />
        {foldableRows > 0 && (
          <button
            type="button"
            className="tiny fold-rows"
            aria-label={foldWords}
            title={foldWords}
            onClick={() => onFold(!isFolded)}
          >
            <FoldIcon size={13} aria-hidden />
            {foldableRows}
            <span>empty</span>
          </button>
        )}
      </div>
      <div className="track" aria-hidden>
        {patternTicks < gridTicks && (
          <span
            className="beyond"
            title="Past the end of the pattern: these steps play on its next pass"
            style={spanStyle(patternTicks, gridTicks, gridTicks)}
          />
        )}
        {marks}
      </div>
    </div>
  );
});
