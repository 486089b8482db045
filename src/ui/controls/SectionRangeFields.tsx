import type { ReactNode } from 'react';
import { NumberField } from './NumberField';

interface SectionRange {
  first: number;
  last: number;
}

interface Props {
  range: SectionRange;
  count: number;
  onChange(range: SectionRange): void;
}

/** Moving one end past the other takes that one along. */
export function SectionRangeFields({ range: { first, last }, count, onChange }: Props): ReactNode {
  return (
    <>
      <NumberField
        label="From section"
        value={first + 1}
        range={{ min: 1, max: count }}
        onChange={(from) => onChange({ first: from - 1, last: Math.max(last, from - 1) })}
      />
      <NumberField
        label="To section"
        value={last + 1}
        range={{ min: 1, max: count }}
        onChange={(to) => onChange({ first: Math.min(first, to - 1), last: to - 1 })}
      />
    </>
  );
}
