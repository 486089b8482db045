import type { ReactNode } from 'react';
import { auditionNote } from '../../actions/sounds/pitch';
import type { Drum, Hit, Pitched } from '../../music/model/types';
import { noteName } from '../../music/pitch/noteNames';
import { ALL_NOTES } from '../../music/pitch/scales';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { SelectField } from '../controls/SelectField';

const PITCHES = ALL_NOTES.map((note) => [note, noteName(note)] as const).reverse();

interface Props {
  drum: Drum;
  pitched: Pitched;
  hit: Hit;
  onChange(patch: Partial<Hit>): void;
}

export default function PitchFields({ drum, pitched, hit, onChange }: Props): ReactNode {
  const setPitch = (pitch: number): void => {
    onChange({ pitch });
    auditionNote(drum, pitch, hit.velocity);
  };
  return (
    <Group title="Note">
      <SelectField label="Pitch" value={hit.pitch ?? pitched.root} choices={PITCHES} onChange={setPitch} />
      <Button
        label="Glide"
        title="Slide here from the note before"
        pressed={hit.glide === true}
        onClick={() => onChange({ glide: hit.glide ? undefined : true })}
      />
    </Group>
  );
}
