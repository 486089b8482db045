import { useId, type ReactNode } from 'react';
import { chooseSound, kitChoiceOf, soundsOfKit } from '../../actions/sounds/chooseSound';
import { KIT_NAMES } from '../../music/model/kitNames';
import { KIT_IDS, type Drum } from '../../music/model/types';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { useKits } from '../../store/storage/kits';
import { displayed } from '../controls/displayed';
import type { Choice } from '../controls/SelectField';
import './soundBrowser.css';

const LIST_ROWS = 12;

interface ListProps {
  label: string;
  value: string;
  choices: Choice<string>[];
  onChange(value: string): unknown;
}

/** A native list, so the arrows, typing and a screen reader all move through it. */
function List({ label, value, choices, onChange }: ListProps): ReactNode {
  const id = useId();
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        size={LIST_ROWS}
        value={value}
        onChange={({ target }) => attempt(() => onChange(target.value))}
      >
        {choices.map(([choice, name]) => (
          <option key={choice} value={choice}>
            {displayed(name)}
          </option>
        ))}
      </select>
    </div>
  );
}

/** Every kit and its sounds. Each is put on the drum and played as it is reached, and the whole visit is one step to undo. */
export default function SoundBrowser({ drum }: { drum: Drum }): ReactNode {
  const gesture = useId();
  const project = useProject((state) => state.project);
  const stored = useKits(({ kits }) => kits);
  const { ownKit } = drum;
  const kits: Choice<string>[] = [
    ['', `Project’s kit (${project.ownKit?.name ?? KIT_NAMES[project.kit]})`],
    ...KIT_IDS.map((id) => [id, KIT_NAMES[id]] as const),
    ...stored.map(({ id, name }) => [id, name] as const),
    ...(ownKit && !stored.some(({ id }) => id === ownKit.id)
      ? [[ownKit.id, `${ownKit.name} (missing)`] as const]
      : []),
  ];
  const sounds = soundsOfKit(drum, project, stored).map(([key, name]) => [`${key ?? ''}`, name] as const);
  return (
    <div className="sound-browser">
      <List
        label="From kit"
        value={ownKit?.id ?? drum.kit ?? ''}
        choices={kits}
        onChange={(id) => chooseSound(drum.id, kitChoiceOf(id, stored), gesture)}
      />
      <List
        label="Kit sound"
        value={`${drum.soundKey ?? ''}`}
        choices={sounds}
        onChange={(key) => chooseSound(drum.id, { soundKey: key ? Number(key) : undefined }, gesture)}
      />
    </div>
  );
}
