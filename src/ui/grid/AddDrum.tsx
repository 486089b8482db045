import type { ReactNode } from 'react';
import { withDrum } from '../../music/edit/drums';
import { createDrum, VELOCITY } from '../../music/model/create';
import { GENERAL_MIDI_DRUMS } from '../../music/model/generalMidi';
import { attempt } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { setView } from '../../store/view';
import { auditionIfStopped } from '../engine/player';

function addDrum(note: number): void {
  const [project, drum] = withDrum(currentProject(), createDrum('', note));
  edit(() => project);
  setView({ cursor: { drumId: drum.id, step: 0 }, anchor: undefined });
  auditionIfStopped(drum, VELOCITY.normal);
}

export function AddDrum(): ReactNode {
  return (
    <select
      className="add-drum"
      aria-label="Add drum"
      value=""
      onChange={({ target }) => attempt(() => addDrum(Number(target.value)))}
    >
      <option value="" hidden>
        + Drum
      </option>
      {GENERAL_MIDI_DRUMS.map(({ note, name }) => (
        <option key={note} value={note}>
          {name}
        </option>
      ))}
    </select>
  );
}
