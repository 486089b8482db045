import type { ReactNode } from 'react';
import { barNumbers, barsOfTicks, ticksOfBars } from '../../music/song/bars';
import type { TickRange } from '../../music/time/timeline';
import { useProject } from '../../store/project';
import { NumberField } from '../controls/NumberField';

interface Props {
  range: TickRange;
  onChange(range: TickRange): void;
}

/** A range of the song by its bar numbers. Moving one end past the other takes that one along. */
export function BarRangeFields({ range, onChange }: Props): ReactNode {
  const project = useProject((state) => state.project);
  const { first, last } = barsOfTicks(project, range);
  return (
    <>
      <NumberField
        label="From bar"
        value={first}
        range={barNumbers(project)}
        onChange={(bar) => onChange(ticksOfBars(project, { first: bar, last: Math.max(last, bar) }))}
      />
      <NumberField
        label="To bar"
        value={last}
        range={barNumbers(project)}
        onChange={(bar) => onChange(ticksOfBars(project, { first: Math.min(first, bar), last: bar }))}
      />
    </>
  );
}
