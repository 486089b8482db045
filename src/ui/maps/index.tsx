import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { freeName } from '../../music/edit/patterns';
import { LIMITS } from '../../music/model/limits';
import { keyFunction, type NoteMap } from '../../music/maps/noteMaps';
import type { Drum, MidiKey } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { useProject } from '../../store/project';
import { activeNoteMap, replaceOwnMap } from '../../store/ownMaps';
import { setSettings, useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { NoteMapSelect } from '../controls/NoteMapSelect';

/** Shows where each drum goes under the chosen map. The user's own maps are edited in place, and saved as they go. */
export function NoteMapEditor({
  mapId = useSettings.getState().noteMap,
  onChange = (noteMap) => setSettings({ noteMap }),
}: {
  mapId?: string;
  onChange?(id: string): void;
}): ReactNode {
  const settings = useSettings();
  const drums = useProject(({ project }) => project.drums);
  const map = activeNoteMap(settings);
  const own = typeof map === 'object' ? map : undefined;
  const names = new Set(settings.ownMaps.map(({ name }) => name));
  const keyOf = (drum: Drum): MidiKey => {
    const { note, channel } = keyFunction(map, drums)?.(drum) ?? drum;
    return { note, channel };
  };
  const copyAsOwn = (): void =>
    replaceOwnMap(undefined, {
      name: freeName('My map', names),
      entries: drums.map((drum) => ({ from: drum.note, to: keyOf(drum) })),
    });
  const rename = (edited: NoteMap, name: string): void => {
    if (names.has(name)) throw new UserError('There is already a map with that name.');
    replaceOwnMap(edited.name, { ...edited, name });
  };
  const setKey = (edited: NoteMap, drum: Drum, change: Partial<MidiKey>): void => {
    const entries = [
      ...edited.entries.filter(({ from }) => from !== drum.note),
      { from: drum.note, to: { ...keyOf(drum), ...change } },
    ];
    replaceOwnMap(edited.name, { ...edited, entries });
  };

  return (
    <Group title="Notes, live and in files">
      <NoteMapSelect label="Note map" value={mapId} onChange={onChange} />
      <Button label="Own map" icon={Plus} title="Start a map of your own from this one" onClick={copyAsOwn} />
      {own && <TextField label="Map name" value={own.name} onChange={(name) => rename(own, name)} />}
      {own && (
        <Button
          label="Delete map"
          icon={Trash2}
          show="icon"
          onClick={() => replaceOwnMap(own.name, undefined)}
        />
      )}
      {map !== 'none' && (
        <table className="map">
          <thead>
            <tr>
              <th>Drum</th>
              <th>Note</th>
              <th>Channel</th>
            </tr>
          </thead>
          <tbody>
            {drums.map((drum) => (
              <tr key={drum.id}>
                <th scope="row">{drum.name}</th>
                {(['note', 'channel'] as const).map((part) => (
                  <td key={part}>
                    {own ? (
                      <NumberField
                        label={`${drum.name} ${part}`}
                        bare
                        value={keyOf(drum)[part]}
                        range={LIMITS[part]}
                        onChange={(value) => setKey(own, drum, { [part]: value })}
                      />
                    ) : (
                      keyOf(drum)[part]
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Group>
  );
}
