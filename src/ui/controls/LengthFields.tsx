import type { ReactNode } from 'react';
import { patched } from '../../music/edit/change';
import { groupsOf, parseGroups } from '../../music/edit/grouping';
import { setMeter } from '../../music/edit/patterns';
import { repeatIntoBars } from '../../music/edit/repeatIntoBars';
import { LIMITS, METER_UNITS } from '../../music/model/limits';
import { barTicks } from '../../music/time/meter';
import { edit } from '../../store/project';
import { usePattern } from '../hooks/usePattern';
import { NumberField } from './NumberField';
import { choicesOf, SelectField } from './SelectField';
import { TextField } from './TextField';

/** A bar of fewer beats has only one likely grouping. */
const FEWEST_GROUPED_BEATS = 5;

/** The meter and the number of bars. They stand over the grid, or on a phone in the Pattern tab. */
export function LengthFields({ className = '' }: { className?: string }): ReactNode {
  const { id, meter, lengthTicks } = usePattern();
  const usualGroups = groupsOf({ beats: meter.beats, unit: meter.unit });
  const units = METER_UNITS.filter((unit) => (unit >= 2 && unit <= 32) || unit === meter.unit);
  return (
    <div className={`length-fields ${className}`} role="group" aria-label="Meter and length">
      <small aria-hidden>Meter</small>
      <NumberField
        label="Beats in a bar"
        bare
        value={meter.beats}
        range={LIMITS.beats}
        onChange={(beats) => edit(setMeter(id, { beats, unit: meter.unit }))}
      />
      <small aria-hidden>/</small>
      <SelectField
        label="Beat unit"
        bare
        value={meter.unit}
        choices={choicesOf(units)}
        onChange={(unit) => edit(setMeter(id, { ...meter, unit }))}
      />
      {(meter.beats >= FEWEST_GROUPED_BEATS || meter.groups) && (
        <TextField
          label="Grouped"
          className="inline groups"
          placeholder={usualGroups.length < meter.beats ? usualGroups.join('+') : 'singly'}
          value={meter.groups?.join('+') ?? ''}
          onChange={(text) => edit(setMeter(id, patched(meter, { groups: parseGroups(text, meter.beats) })))}
        />
      )}
      <NumberField
        label="Bars"
        className="inline"
        value={lengthTicks / barTicks(meter)}
        range={{ min: 1, max: Math.floor(LIMITS.patternTicks.max / barTicks(meter)) }}
        onChange={(bars) => edit(repeatIntoBars(id, bars))}
      />
    </div>
  );
}
