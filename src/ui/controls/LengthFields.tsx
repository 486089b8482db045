import type { ReactNode } from 'react';
import { setMeter } from '../../music/edit/adaptMeter';
import { patched } from '../../music/edit/change';
import { groupsOf, parseGroups } from '../../music/edit/grouping';
import { repeatIntoBars } from '../../music/edit/repeatIntoBars';
import { LIMITS, METER_UNITS } from '../../music/model/limits';
import { barsOfId } from '../../music/song/barsAsPattern';
import { barTicks } from '../../music/time/meter';
import { edit } from '../../store/project';
import { useGridPattern } from '../hooks/usePattern';
import { NumberField } from './NumberField';
import { choicesOf, SelectField } from './SelectField';
import { TextField } from './TextField';

/** A bar of fewer beats has only one likely grouping. */
const FEWEST_GROUPED_BEATS = 5;

/** The meter, and for a pattern the number of bars. */
export function LengthFields(): ReactNode {
  const { id, meter, lengthTicks } = useGridPattern();
  const usualGroups = groupsOf({ beats: meter.beats, unit: meter.unit });
  const units = METER_UNITS.filter((unit) => (unit >= 2 && unit <= 32) || unit === meter.unit);
  return (
    <div className="length-fields">
      <NumberField
        label="Beats in a bar"
        value={meter.beats}
        range={LIMITS.beats}
        onChange={(beats) => edit(setMeter(id, { beats, unit: meter.unit }))}
      />
      <SelectField
        label="Beat unit"
        value={meter.unit}
        choices={choicesOf(units)}
        onChange={(unit) => edit(setMeter(id, { ...meter, unit }))}
      />
      {(meter.beats >= FEWEST_GROUPED_BEATS || meter.groups) && (
        <TextField
          label="Grouped"
          className="groups"
          placeholder={usualGroups.length < meter.beats ? usualGroups.join('+') : 'singly'}
          value={meter.groups?.join('+') ?? ''}
          onChange={(text) => edit(setMeter(id, patched(meter, { groups: parseGroups(text, meter.beats) })))}
        />
      )}
      {!barsOfId(id) && (
        <NumberField
          label="Bars"
          value={lengthTicks / barTicks(meter)}
          range={{ min: 1, max: Math.floor(LIMITS.patternTicks.max / barTicks(meter)) }}
          onChange={(bars) => edit(repeatIntoBars(id, bars))}
        />
      )}
    </div>
  );
}
