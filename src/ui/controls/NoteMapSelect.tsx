import { useEffect, type ReactNode } from 'react';
import { OWN_KEYS, ownMap, type DrumMap } from '../../music/maps/DrumMap';
import { loadBuiltInMaps, useLoadedMaps } from '../../store/loadedMaps';
import { useSettings } from '../../store/settings';
import { Field } from './Field';

const GROUPS: [DrumMap['kind'], string][] = [
  ['own', 'Your maps'],
  ['plain', 'General'],
  ['plugin', 'Plug-ins'],
  ['kit', 'Electronic kits'],
  ['machine', 'Drum machines'],
];

interface Props {
  label: string;
  /** A map's id. */
  value: string;
  onChange(id: string): void;
  /** What to call having no map, where "each drum's own note" does not fit. */
  noneLabel?: string;
  bare?: boolean;
}

export function NoteMapSelect({ value, onChange, noneLabel = OWN_KEYS.name, ...field }: Props): ReactNode {
  const builtIn = useLoadedMaps(({ maps }) => maps);
  const ownMaps = useSettings((settings) => settings.ownMaps);
  useEffect(() => void loadBuiltInMaps(), []);
  const maps = [...(builtIn ?? []), ...ownMaps.map(ownMap)];
  return (
    <Field {...field}>
      {(control, guard) => (
        <select
          {...control}
          disabled={!builtIn}
          value={maps.some(({ id }) => id === value) ? value : OWN_KEYS.id}
          onChange={({ target }) => guard(() => onChange(target.value))}
        >
          {GROUPS.filter(([kind]) => maps.some((map) => map.kind === kind)).map(([kind, title]) => (
            <optgroup key={kind} label={title}>
              {maps
                .filter((map) => map.kind === kind)
                .map(({ id, name }) => (
                  <option key={id} value={id}>
                    {id === OWN_KEYS.id ? noneLabel : name}
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}
