import type { ReactNode } from 'react';
import { withDrum } from '../../music/edit/drums';
import { createDrum, VELOCITY } from '../../music/model/create';
import { GENERAL_MIDI_DRUMS } from '../../music/model/generalMidi';
import { currentProject, edit } from '../../store/project';
import { setView } from '../../store/view';
import { CommandSelect } from '../controls/CommandSelect';
import { auditionIfStopped } from '../../actions/play/player';

function addDrum(note: number): void {
  const [project, drum] = withDrum(currentProject(), createDrum('', note));
  edit(() => project);
  setView({ cursor: { drumId: drum.id, step: 0 }, anchor: undefined });
  auditionIfStopped(drum, VELOCITY.normal);
}

export function AddDrum(): ReactNode {
  const choices = GENERAL_MIDI_DRUMS.map(({ note, name }) => [note, name] as const);
  return (
    <CommandSelect
      label="Add drum"
      bare
      prompt="+ Drum"
      className="add-drum"
      choices={choices}
      onChoose={addDrum}
    />
  );
}
