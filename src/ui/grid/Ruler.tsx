import { memo, type ReactNode } from 'react';
import type { Meter } from '../../music/model/types';
import { barTicks, beatStarts } from '../../music/time/meter';
import { AddDrum } from './AddDrum';
import { spanStyle, type Drawn } from './geometry';

const MOST_MARKS = 1024;

interface Props extends Drawn {
  meter: Meter;
  patternTicks: number;
  gridTicks: number;
}

export const Ruler = memo(function Ruler({
  meter,
  patternTicks,
  gridTicks,
  fromTick,
  toTick,
}: Props): ReactNode {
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
          {beat === 0 ? index + 1 : `${index + 1}.${beat + 1}`}
        </span>,
      );
    }
  }
  return (
    <div className="ruler">
      <div className="lane-head">
        <AddDrum />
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
