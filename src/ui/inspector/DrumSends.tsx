import type { ReactNode } from 'react';
import { goesTo, routeDrum } from '../../actions/devices/routes';
import { setPad } from '../../music/maps/drumEdits';
import type { DrumMap } from '../../music/maps/DrumMap';
import { changeTo } from '../../music/maps/mapChanges';
import { padsOf } from '../../music/maps/pads';
import { routeOut } from '../../music/maps/routeOut';
import { LIMITS } from '../../music/model/limits';
import { patchDrum } from '../../music/edit/drums';
import type { Drum } from '../../music/model/types';
import { fileMapId, mapById, useLoadedMaps } from '../../store/loadedMaps';
import { edit, useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { Check } from '../controls/Check';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import './drumSends.css';

const OUTPUTS = [
  ['both', 'Both'],
  ['sound', 'Built-in sound'],
  ['device', 'Device'],
] as const;
const PAD_NUMBERS = { min: 1, max: LIMITS.pad.max + 1 };

function dealsPads(map: DrumMap | undefined): boolean {
  return (
    map !== undefined &&
    (map.id === 'pads' || map.id === 'channels' || ('keys' in map && 'track1' in map.keys))
  );
}

/** Such as "note 51, channel 10 (Roland TR-8S: plays as Ride)". */
function describeSend(drum: Drum, drums: Drum[], map: DrumMap | undefined, channel?: number): string {
  if (!map) return '…';
  const route = routeOut(map, { drums, patterns: [] }, { channel });
  const key = route.keyOf(drum);
  const [grabbed] = route.grabbedKeys(drum);
  const sent = key ?? grabbed;
  const where = sent
    ? `${key ? '' : 'key pressure on '}note ${sent.note}, channel ${sent.channel}`
    : 'nothing';
  if (map.id === 'none') return sent ? where : 'nothing, as there is no cymbal for it to choke';
  const change = key ? changeTo(drum, route) : !sent && 'has no key for it';
  return `${where} (${map.name}${change ? `: ${change}` : ''})`;
}

/** Where a drum is routed, and what each output and a file really get for it. */
export function DrumSends({ drum }: { drum: Drum }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const settings = useSettings();
  useLoadedMaps();
  const outputs = outputsOf(settings);
  const fileMap = mapById(fileMapId(settings), settings);
  const maps = outputs.map(({ map }) => mapById(map, settings));
  return (
    <Group title="Sent as">
      <SelectField
        label="Heard on"
        value={drum.output}
        choices={OUTPUTS}
        onChange={(output) => edit(patchDrum(drum.id, { output }))}
      />
      {[...maps, fileMap].some(dealsPads) && (
        <NumberField
          label="Pad or track"
          value={(padsOf(drums).get(drum.id) ?? 0) + 1}
          range={PAD_NUMBERS}
          onChange={(number) => edit(setPad(drum.id, number - 1))}
        />
      )}
      <ul className="drum-sends" aria-label="What is sent">
        {outputs.map(({ port, channel }, index) => {
          const name = port?.name ?? (outputs.length > 1 ? `Output ${index + 1}` : 'Device');
          return (
            <li key={index}>
              {outputs.length > 1 || drum.devices ? (
                <Check
                  label={name}
                  checked={goesTo(drum, index)}
                  onChange={(on) => routeDrum(drum, index, on)}
                />
              ) : (
                <b>{name}</b>
              )}{' '}
              <span>{goesTo(drum, index) ? describeSend(drum, drums, maps[index], channel) : 'nothing'}</span>
            </li>
          );
        })}
        <li>
          <b>MIDI file</b> <span>{describeSend(drum, drums, fileMap)}</span>
        </li>
      </ul>
    </Group>
  );
}
