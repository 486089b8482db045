import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { Suspense, type ReactNode } from 'react';
import { moveDrum, patchDrum, removeDrum, setDrumNote } from '../../music/edit/drums';
import { articulationOf } from '../../music/maps/drumArticulation';
import { setArticulation } from '../../music/maps/drumEdits';
import { VELOCITY } from '../../music/model/create';
import { drumName, GENERAL_MIDI_DRUMS, kitKeyFor } from '../../music/model/generalMidi';
import { LIMITS } from '../../music/model/limits';
import { sampleLayersOf } from '../../music/model/sounds';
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
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { TextField } from '../controls/TextField';
import { auditionIfStopped } from '../../actions/play/audition';
import { ArticulationSelect } from '../maps';
import { OwnSound } from '../sounds';
import { DrumTabSends } from './DrumTabSends';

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

export default function DrumTab(): ReactNode {
  const drum = useCursorRow()?.drum;
  const drums = useProject(({ project }) => project.drums);
  const learning = useView(({ learningDrumId }) => learningDrumId === drum?.id);
  if (!drum) return null;
  const index = drums.indexOf(drum);
  const set = (patch: Partial<Drum>): void => edit(patchDrum(drum.id, patch));
  const setSound = (soundKey: number | undefined): void => {
    set({ soundKey });
    auditionIfStopped({ ...drum, soundKey }, VELOCITY.normal);
  };
  const become = (id: string): void => {
    edit(setArticulation(drum, id));
    auditionIfStopped(currentProject().drums[index], VELOCITY.normal);
  };
  const sounds = [
    [undefined, drum.articulation ? 'Its own' : `By note: ${drumName(kitKeyFor(drum.note))}`] as const,
    ...GENERAL_MIDI_DRUMS.map(({ note, name }) => [note, name] as const),
  ];
  return (
    <div key={drum.id} className="contents" data-drum={drum.id}>
      <Group title="Drum">
        <TextField label="Name" value={drum.name} onChange={(name) => set({ name })} />
        <ArticulationSelect
          label="Is a"
          prompt="Unknown drum"
          value={articulationOf(drum).id}
          onChange={become}
        />
        <div className="segments">
          <Button
            label="Move drum up"
            icon={ArrowUp}
            show="icon"
            disabled={index === 0}
            onClick={() => edit(moveDrum(index, index - 1))}
          />
          <Button
            label="Move drum down"
            icon={ArrowDown}
            show="icon"
            disabled={index === drums.length - 1}
            onClick={() => edit(moveDrum(index, index + 1))}
          />
        </div>
        <div className="segments narrow-only">
          <Button label="Mute" pressed={drum.muted} onClick={() => set({ muted: !drum.muted })} />
          <Button label="Solo" pressed={drum.solo} onClick={() => set({ solo: !drum.solo })} />
        </div>
        <Button label="Remove drum" icon={Trash2} show="icon" onClick={() => edit(removeDrum(drum.id))} />
      </Group>
      <Group title="Its own note">
        <NumberField
          label="Note"
          value={drum.note}
          range={LIMITS.note}
          onChange={(note) => setNote(drum, note)}
        />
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
        <NumberField
          label="Note length"
          unit="ticks"
          value={drum.gateTicks}
          range={LIMITS.noteTicks}
          onChange={(gateTicks) => set({ gateTicks })}
        />
      </Group>
      <DrumTabSends drum={drum} />
      <Group title={drum.sample?.name ?? 'Sound'}>
        {!sampleLayersOf(drum) && (
          <SelectField label="Kit sound" value={drum.soundKey} choices={sounds} onChange={setSound} />
        )}
        <Suspense>
          <OwnSound />
        </Suspense>
      </Group>
    </div>
  );
}
