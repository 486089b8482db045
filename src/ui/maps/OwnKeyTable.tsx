import { Ear } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { learnNote } from '../../actions/devices/midiLearn';
import { ARTICULATIONS } from '../../music/maps/articulations';
import { articulationOf, createDrumFor } from '../../music/maps/drumArticulation';
import { ownMap, type NoteMap } from '../../music/maps/DrumMap';
import { changeTo } from '../../music/maps/mapChanges';
import { withKey } from '../../music/maps/ownMapEdits';
import { articulationOfEntry, entryFor } from '../../music/maps/placeDrums';
import { routeOut } from '../../music/maps/routeOut';
import { LIMITS } from '../../music/model/limits';
import type { Drum, MidiKey } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { addOwnMaps } from '../../store/ownMaps';
import { useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { NumberField } from '../controls/NumberField';
import { ArticulationSelect } from './ArticulationSelect';
import { HearButton } from './HearButton';

/** The project's drums, and then one for each other articulation that the map lists or the user has asked for. */
function rowsOf(map: NoteMap, drums: Drum[], asked: string[]): Drum[] {
  const listed = new Set([...map.entries.map(articulationOfEntry), ...asked]);
  for (const drum of drums) listed.delete(articulationOf(drum).id);
  return [
    ...drums,
    ...ARTICULATIONS.filter(({ id }) => listed.has(id)).map(({ id }) => createDrumFor(id, id)),
  ];
}

export function OwnKeyTable({ map }: { map: NoteMap }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const [asked, setAsked] = useState<string[]>([]);
  const [learner, setLearner] = useState<Drum>();
  const rows = rowsOf(map, drums, asked);
  const route = routeOut(ownMap(map), { drums: rows, patterns: [] });
  useEffect(
    () =>
      learner &&
      learnNote((key) => {
        addOwnMaps([withKey(map, learner, drums, key)]);
        setLearner(undefined);
      }),
    [learner, map, drums],
  );

  const setKey = (drum: Drum, change: Partial<MidiKey>): void =>
    addOwnMaps([withKey(map, drum, drums, { ...(route.keyOf(drum) ?? drum), ...change })]);
  const clearKey = (drum: Drum): void =>
    addOwnMaps([{ ...map, entries: map.entries.filter((entry) => entry !== entryFor(map, drum)) }]);
  const toggleLearning = (drum: Drum): void => {
    if (!useSettings.getState().input) throw new UserError('Connect MIDI and choose an input first.');
    setLearner(learner?.id === drum.id ? undefined : drum);
  };

  return (
    <>
      <table className="key-table">
        <thead>
          <tr>
            <th>Drum</th>
            <th>Note</th>
            <th>Channel</th>
            <th colSpan={2}>Learn</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((drum) => (
            <tr key={drum.id}>
              <th scope="row">
                {drum.name}{' '}
                <small>{learner?.id === drum.id ? 'strike its pad…' : changeTo(drum, route)}</small>
              </th>
              {(['note', 'channel'] as const).map((part) => (
                <td key={part}>
                  <NumberField
                    label={`${drum.name} ${part}`}
                    bare
                    value={entryFor(map, drum)?.to[part]}
                    placeholder={String(route.keyOf(drum)?.[part] ?? '')}
                    range={LIMITS[part]}
                    onChange={(value) => setKey(drum, { [part]: value })}
                    onClear={part === 'note' ? () => clearKey(drum) : undefined}
                  />
                </td>
              ))}
              <td>
                <Button
                  label={`Learn ${drum.name}`}
                  icon={Ear}
                  show="icon"
                  className="quiet"
                  pressed={learner?.id === drum.id}
                  onClick={() => toggleLearning(drum)}
                />
              </td>
              <td>
                <HearButton map={route.map} drum={drum} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ArticulationSelect
        label="Another drum"
        prompt="Choose"
        value=""
        onChange={(id) => setAsked([...asked, id])}
      />
      <div className="row">
        <Check
          label="The instrument has only these keys"
          checked={map.complete ?? false}
          onChange={(complete) => addOwnMaps([{ ...map, complete }])}
        />
      </div>
    </>
  );
}
