import type { ReactNode } from 'react';
import { ARTICULATIONS, DRUM_FAMILIES, FAMILY_NAMES } from '../../music/maps/articulations';
import { Field } from '../controls/Field';

interface Props {
  label: string;
  value: string;
  /** What it shows while `value` is no articulation. */
  prompt: string;
  onChange(id: string): void;
}

export function ArticulationSelect({ label, value, prompt, onChange }: Props): ReactNode {
  return (
    <Field label={label}>
      {(control, guard) => (
        <select {...control} value={value} onChange={({ target }) => guard(() => onChange(target.value))}>
          {!ARTICULATIONS.some(({ id }) => id === value) && <option value={value}>{prompt}</option>}
          {DRUM_FAMILIES.map((family) => (
            <optgroup key={family} label={FAMILY_NAMES[family]}>
              {ARTICULATIONS.filter((articulation) => articulation.family === family).map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}
