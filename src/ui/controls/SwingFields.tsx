import type { ReactNode } from 'react';
import { LIMITS } from '../../music/model/limits';
import type { Swing } from '../../music/model/types';
import { SelectField } from './SelectField';
import { Slider } from './Slider';

const UNITS = [
  [16, '16ths'],
  [8, '8ths'],
] as const;

interface Props {
  label: string;
  swing: Swing;
  onChange(swing: Swing, gesture?: string): void;
}

export function SwingFields({ label, swing, onChange }: Props): ReactNode {
  return (
    <>
      <Slider
        label={label}
        value={swing.percent}
        range={LIMITS.swingPercent}
        usual={50}
        format={(percent) => (percent === 50 ? 'off' : `${percent}%`)}
        onChange={(percent, gesture) => onChange({ ...swing, percent }, gesture)}
      />
      {swing.percent !== 50 && (
        <SelectField
          label={`${label} on`}
          bare
          value={swing.unit}
          choices={UNITS}
          onChange={(unit) => onChange({ ...swing, unit })}
        />
      )}
    </>
  );
}
