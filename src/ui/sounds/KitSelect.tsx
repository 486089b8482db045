import type { ReactNode } from 'react';
import { chooseKit, showKits } from '../../actions/sounds/chooseKit';
import { KIT_NAMES } from '../../music/model/kitNames';
import { KIT_IDS } from '../../music/model/types';
import { useProject } from '../../store/project';
import { useKits } from '../../store/storage/kits';
import { SelectField, type Choice } from '../controls/SelectField';
import './kitSelect.css';

const GET = 'get';
const MANAGE = 'manage';

export function KitSelect(): ReactNode {
  const builtIn = useProject(({ project }) => project.kit);
  const own = useProject(({ project }) => project.ownKit);
  const stored = useKits(({ kits }) => kits);
  const isMissing = own && !stored.some(({ id }) => id === own.id);
  const choices: Choice<string>[] = [
    ...KIT_IDS.map((id) => [id, KIT_NAMES[id]] as const),
    ...stored.map(({ id, name }) => [id, name] as const),
    ...(isMissing ? [[own.id, `${own.name} (missing)`] as const] : []),
    [GET, 'Get a kit…'],
    [MANAGE, 'Your kits…'],
  ];
  const choose = (value: string): void => {
    const kit = KIT_IDS.find((id) => id === value) ?? stored.find(({ id }) => id === value);
    if (kit) chooseKit(kit);
    else showKits();
  };
  return (
    <SelectField
      label="Kit"
      className="kit-select"
      value={own?.id ?? builtIn}
      choices={choices}
      onChange={choose}
    />
  );
}
