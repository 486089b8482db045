import type { ReactNode } from 'react';
import { LIMITS } from '../../music/model/limits';
import type { Condition } from '../../music/model/types';
import { NumberField } from '../controls/NumberField';
import { SelectField, type Choice } from '../controls/SelectField';

type Kind = Exclude<Condition, object> | 'cycle' | undefined;

const KINDS: Choice<Kind>[] = [
  [undefined, 'Always'],
  ['cycle', 'Pass A of every B'],
  ['first', 'First pass'],
  ['notFirst', 'Not first pass'],
  ['fill', 'Fill'],
  ['notFill', 'Not fill'],
];

interface Props {
  condition: Condition | undefined;
  onChange(condition: Condition | undefined): void;
}

export function ConditionFields({ condition, onChange }: Props): ReactNode {
  const cycle = typeof condition === 'object' ? condition : undefined;
  return (
    <>
      <SelectField
        label="Condition"
        value={typeof condition === 'object' ? 'cycle' : condition}
        choices={KINDS}
        onChange={(kind) => onChange(kind === 'cycle' ? { pass: 1, of: 2 } : kind)}
      />
      {cycle && (
        <NumberField
          label="Pass"
          value={cycle.pass}
          range={{ min: 1, max: cycle.of }}
          onChange={(pass) => onChange({ ...cycle, pass })}
        />
      )}
      {cycle && (
        <NumberField
          label="Of every"
          value={cycle.of}
          range={LIMITS.conditionPasses}
          onChange={(of) => onChange({ of, pass: Math.min(of, cycle.pass) })}
        />
      )}
    </>
  );
}
