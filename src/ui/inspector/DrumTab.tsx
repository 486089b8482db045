import { ArrowDown, ArrowUp, AudioWaveform, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { moveDrum, patchDrum, removeDrum, setDrumNote } from '../../music/edit/drums';
import { VELOCITY } from '../../music/model/create';
import { drumName, GENERAL_MIDI_DRUMS, kitKeyFor } from '../../music/model/generalMidi';
import { LIMITS } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { edit, useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { useCursorRow } from '../hooks/useCursorRow';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { TextField } from '../controls/TextField';
import { auditionIfStopped } from '../../actions/play/player';
import { giveSample } from '../../actions/samples';
import { SampleEditor } from './SampleEditor';

const OUTPUTS = [
  ['both', 'Both'],
  ['sound', 'Built-in sound'],
  ['device', 'Device'],
] as const;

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
  const sounds = [
    [undefined, `By note: ${drumName(kitKeyFor(drum.note))}`] as const,
    ...GENERAL_MIDI_DRUMS.map(({ note, name }) => [note, name] as const),
  ];
  return (
    <div key={drum.id} className="contents" data-drum={drum.id}>
      <Group title="Drum">
        <TextField label="Name" value={drum.name} onChange={(name) => set({ name })} />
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
      <Group title="On a device and in files">
        <NumberField
          label="Note"
          value={drum.note}
          range={LIMITS.note}
          onChange={(note) => edit(setDrumNote(drum, note))}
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
        <SelectField
          label="Heard on"
          value={drum.output}
          choices={OUTPUTS}
          onChange={(output) => set({ output })}
        />
      </Group>
      <Group title={drum.sample?.name ?? 'Sound'}>
        {drum.sample ? (
          <SampleEditor drum={drum} sample={drum.sample} />
        ) : (
          <SelectField label="Kit sound" value={drum.soundKey} choices={sounds} onChange={setSound} />
        )}
        {!drum.sample && (
          <FileButton
            label="Own sample"
            icon={AudioWaveform}
            accept=".wav,.mp3,.flac,.ogg,audio/*"
            onFiles={([file]) => giveSample(drum.id, file)}
          />
        )}
      </Group>
    </div>
  );
}
