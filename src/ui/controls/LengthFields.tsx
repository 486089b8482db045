import type { ReactNode } from 'react';
import { setBars, setMeter } from '../../music/edit/patterns';
import { LIMITS, METER_UNITS } from '../../music/model/limits';
import { barTicks } from '../../music/time/meter';
import { edit } from '../../store/project';
import { usePattern } from '../hooks/usePattern';
import { NumberField } from './NumberField';
import { choicesOf, SelectField } from './SelectField';

/** The meter and the number of bars. They stand over the grid, or on a phone in the Pattern tab. */
export function LengthFields({ className = '' }: { className?: string }): ReactNode {
  const { id, meter, lengthTicks } = usePattern();
  const units = METER_UNITS.filter((unit) => (unit >= 2 && unit <= 32) || unit === meter.unit);
  return (
    <div className={`length-fields ${className}`} role="group" aria-label="Meter and length">
      <small aria-hidden>Meter</small>
      <NumberField
        label="Beats in a bar"
        bare
        value={meter.beats}
        range={LIMITS.beats}
        onChange={(beats) => edit(setMeter(id, { ...meter, beats }))}
      />
      <small aria-hidden>/</small>
      <SelectField
        label="Beat unit"
        bare
        value={meter.unit}
        choices={choicesOf(units)}
        onChange={(unit) => edit(setMeter(id, { ...meter, unit }))}
      />
      <NumberField
        label="Bars"
        className="inline"
        value={lengthTicks / barTicks(meter)}
        range={{ min: 1, max: Math.floor(LIMITS.patternTicks.max / barTicks(meter)) }}
        onChange={(bars) => edit(setBars(id, bars))}
      />
    </div>
  );
}
