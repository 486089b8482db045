import type { ReactNode } from 'react';
import { BUILT_IN_MAPS } from '../../music/maps/noteMaps';
import { setSettings, useSettings } from '../../store/settings';
import { SelectField } from './SelectField';

export function NoteMapSelect(): ReactNode {
  const { noteMap, ownMaps } = useSettings();
  const choices = [
    ...Object.entries(BUILT_IN_MAPS),
    ...ownMaps.map(({ name }) => [`own:${name}`, name] as const),
  ];
  return (
    <SelectField
      label="Note map"
      value={noteMap}
      choices={choices}
      onChange={(id) => setSettings({ noteMap: id })}
    />
  );
}
