import type { ReactNode } from 'react';
import { soundCommands } from '../../actions/commands/sound';
import { describeSound } from '../../actions/sounds/chooseSound';
import { sampleLayersOf } from '../../music/model/sounds';
import type { Drum } from '../../music/model/types';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { Popover } from '../controls/Popover';
import SoundBrowser from './SoundBrowser';

/** Where a drum's sound comes from, and whether it plays notes. */
export default function DrumSound({ drum }: { drum: Drum }): ReactNode {
  const sound = useProject(({ project }) => describeSound(drum, project));
  return (
    <Group title="Sound">
      {!sampleLayersOf(drum) && (
        <Popover name="Sound" label={sound} title="Browse the sounds of every kit">
          <SoundBrowser drum={drum} />
        </Popover>
      )}
      <Button
        label="Pitched"
        title="Play notes on it, in a piano roll"
        pressed={drum.pitched !== undefined}
        onClick={() => soundCommands.pitched.run('')}
      />
    </Group>
  );
}
