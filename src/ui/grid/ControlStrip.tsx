import { Eraser, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  addControlLane,
  removeControlLane,
  routeControlLane,
  sameControl,
  type ControlKey,
} from '../../music/edit/controls';
import { patchDrum } from '../../music/edit/drums';
import { articulationOf } from '../../music/maps/drumArticulation';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { edit, useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { CommandSelect } from '../controls/CommandSelect';
import { SelectField, type Choice } from '../controls/SelectField';
import { useControllers } from '../hooks/useControllers';
import { useCursorRow } from '../hooks/useCursorRow';
import { ControlTrack } from './ControlTrack';
import './controlStrip.css';

/** The pattern's controller lanes: one to draw in, and the others faintly behind it. */
export default function ControlStrip({ gridTicks }: { gridTicks: number }): ReactNode {
  const row = useCursorRow();
  const drums = useProject(({ project }) => project.drums);
  const [chosen, choose] = useState<ControlKey>();
  const [erasing, setErasing] = useState(false);
  const controllers = useControllers();
  if (!row) return null;
  const { id: patternId, controls = [] } = row.pattern;
  const lane = controls.find((other) => chosen && sameControl(other, chosen)) ?? controls[0];

  const nameOf = ({ controller, drumId }: ControlKey): string => {
    const drum = drums.find(({ id }) => id === drumId);
    if (controller === 'pressure') return `${drum?.name ?? 'Key'} pressure`;
    const isShared = controls.some((other) => other.controller === controller && other.drumId !== drumId);
    return controllers.nameOf(controller) + (drum && isShared ? `, ${drum.name}` : '');
  };
  const add = (controller: ControlKey['controller']): void => {
    // On a machine with a channel for each drum, a controller must follow its drum to get there.
    const followsDrum = controller === 'pressure' || controllers.arePerDrum;
    const key = { controller, drumId: followsDrum ? row.drum.id : undefined };
    edit(addControlLane(patternId, key));
    choose(key);
    setErasing(false);
  };
  // A closed hat stays closed whatever the pedal does, so a drawn pedal would seem to do nothing.
  const hat =
    drums.find((drum) => articulationOf(drum).followsPedal) ??
    drums.find((drum) => articulationOf(drum).id === 'hat.closed');
  const hatFollows = hat !== undefined && articulationOf(hat).followsPedal === true;
  const additions: Choice<ControlKey['controller']>[] = [
    ...controllers.named,
    ['pressure', `${row.drum.name} pressure (choke)`] as const,
    ...controllers.unnamed,
  ];

  return (
    <>
      <div className="control-tools" role="group" aria-label="Controller lanes">
        {lane && (
          <>
            <SelectField
              label="Controller lane"
              bare
              value={controls.indexOf(lane)}
              choices={controls.map((other, index) => [index, nameOf(other)] as const)}
              onChange={(index) => choose(controls[index])}
            />
            <SelectField
              label="Lane goes with"
              bare
              value={lane.drumId}
              choices={[
                ...(lane.controller === 'pressure' ? [] : [[undefined, 'Whole kit'] as const]),
                ...drums.map(({ id, name }) => [id, name] as const),
              ]}
              onChange={(drumId) => {
                edit(routeControlLane(patternId, lane, drumId));
                choose({ controller: lane.controller, drumId });
              }}
            />
            <Button
              label="Erase values"
              icon={Eraser}
              show="icon"
              className="quiet"
              pressed={erasing}
              onClick={() => setErasing(!erasing)}
            />
            <Button
              label="Remove controller lane"
              icon={Trash2}
              show="icon"
              className="quiet"
              onClick={() => edit(removeControlLane(patternId, lane))}
            />
          </>
        )}
        <CommandSelect
          label="Add controller lane"
          bare
          prompt="+ Lane"
          className="add-lane"
          choices={additions}
          onChoose={add}
        />
        {hat && lane?.controller === PEDAL_CONTROLLER && (
          <Check
            label={`It opens ${hat.name}`}
            checked={hatFollows}
            onChange={(follows) =>
              edit(patchDrum(hat.id, { articulation: follows ? 'hat.variable' : 'hat.closed' }))
            }
          />
        )}
      </div>
      {lane ? (
        <ControlTrack row={row} lane={lane} name={nameOf(lane)} gridTicks={gridTicks} erasing={erasing} />
      ) : (
        <p className="control-hint">Add a lane to draw the hat pedal, a choke, or a knob of your device.</p>
      )}
    </>
  );
}
