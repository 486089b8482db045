import type { ReactNode } from 'react';
import { patchDrum, setDrumNote } from '../../music/edit/drums';
import { articulationOf } from '../../music/maps/drumArticulation';
import { setArticulation } from '../../music/maps/drumEdits';
import { VELOCITY } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { fileMapId } from '../../store/loadedMaps';
import { currentProject, edit, useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { setView, useView } from '../../store/view';
import { useCursorRow } from '../hooks/useCursorRow';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { Menu } from '../controls/Menu';
import { MillisecondsField } from '../controls/MillisecondsField';
import { NumberField } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { drumMenu } from '../../actions/commands/menus';
import { auditionIfStopped } from '../../actions/play/player';
import { ArticulationSelect } from '../maps';
import { DrumSound, OwnSound } from '../sounds';
import { DrumSends } from './DrumSends';
import { InspectorFrame } from './InspectorFrame';
import { RowExtras, RowSteps } from './RowFields';
import { ToolFields } from './ToolFields';

/** With a map in force, what a drum is decides what is sent, so a new note must not make it another drum. */
function setNote(drum: Drum, note: number): void {
  const settings = useSettings.getState();
  const isMapped = [fileMapId(settings), ...outputsOf(settings).map(({ map }) => map)].some(
    (id) => id !== 'none',
  );
  const articulation = drum.articulation ?? articulationOf(drum).id;
  edit(isMapped ? patchDrum(drum.id, { note, articulation }) : setDrumNote(drum, note));
}

function toggleLearning(drumId: string): void {
  const learning = useView.getState().learningDrumId === drumId;
  if (!learning && !useSettings.getState().input) {
    setView({ panel: 'midi' });
    throw new UserError('Connect MIDI and choose an input first. Then press Learn, and strike the pad.');
  }
  setView({ learningDrumId: learning ? undefined : drumId });
}

export default function DrumInspector(): ReactNode {
  const row = useCursorRow();
  const drum = row?.drum;
  const drums = useProject(({ project }) => project.drums);
  const learning = useView(({ learningDrumId }) => learningDrumId === drum?.id);
  if (!row || !drum) return null;
  const index = drums.indexOf(drum);
  const set = (patch: Partial<Drum>): void => edit(patchDrum(drum.id, patch));
  const become = (id: string): void => {
    edit(setArticulation(drum, id));
    auditionIfStopped(currentProject().drums[index], VELOCITY.normal);
  };
  const more = (
    <>
      <RowExtras row={row} />
      <Group title={drum.sample?.name ?? 'Own samples'}>
        <OwnSound />
      </Group>
      <Group title="MIDI note">
        {!drum.pitched && (
          <NumberField
            label="Note"
            value={drum.note}
            range={LIMITS.note}
            onChange={(note) => setNote(drum, note)}
          />
        )}
        <NumberField
          label="Channel"
          value={drum.channel}
          range={LIMITS.channel}
          onChange={(channel) => set({ channel })}
        />
        <Button
          label={learning ? 'Strike a pad…' : 'Learn'}
          title="Take the note and channel from the next one that comes in"
          pressed={learning}
          onClick={() => toggleLearning(drum.id)}
        />
        {!drum.pitched && (
          <MillisecondsField
            label="Note length"
            value={drum.gateTicks}
            range={LIMITS.noteTicks}
            onChange={(gateTicks) => set({ gateTicks })}
          />
        )}
      </Group>
      <DrumSends drum={drum} />
      <Group title="Tools">
        <ToolFields />
      </Group>
    </>
  );
  return (
    <div key={drum.id} className="contents" data-drum={drum.id}>
      <InspectorFrame kind="Drum" title={drum.name} family={articulationOf(drum).family} more={more}>
        <Group title="Drum">
          <TextField label="Name" value={drum.name} onChange={(name) => set({ name })} />
          <ArticulationSelect
            label="Instrument"
            prompt="Unknown drum"
            value={articulationOf(drum).id}
            onChange={become}
          />
        </Group>
        <DrumSound drum={drum} />
        <RowSteps row={row} />
        <Menu label="Edit" aria-label="Edit the drum" items={drumMenu} />
      </InspectorFrame>
    </div>
  );
}
