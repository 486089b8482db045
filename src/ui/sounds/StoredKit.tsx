import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { chooseKit } from '../../actions/sounds/chooseKit';
import { KIT_PACKS } from '../../actions/sounds/kitPacks';
import { counted } from '../../formats/words';
import { sampleIdsOfKit, type SampledKit } from '../../music/model/sounds';
import { deleteKit } from '../../store/storage/kits';
import { Button } from '../controls/Button';

export function StoredKit({ kit, used }: { kit: SampledKit; used: boolean }): ReactNode {
  const [deleting, setDeleting] = useState(false);
  const pack = KIT_PACKS.find(({ id }) => id === kit.id);
  return (
    <li aria-current={used}>
      <button type="button" className="kit-name" onClick={() => chooseKit(kit)}>
        <strong>{kit.name}</strong>
        <span className="aside">
          {deleting
            ? 'Projects that use it will play the acoustic kit.'
            : `${used ? 'In use · ' : ''}${counted(kit.instruments.length, 'instrument')}, ${counted(sampleIdsOfKit(kit).length, 'sample')}`}
        </span>
        {pack && <span className="aside">{`${pack.licence}. ${pack.credit}`}</span>}
      </button>
      {deleting && <Button label="Delete for good" className="danger" onClick={() => deleteKit(kit.id)} />}
      <Button
        label={`${deleting ? 'Keep' : 'Delete'} ${kit.name}`}
        icon={deleting ? undefined : Trash2}
        show={deleting ? 'label' : 'icon'}
        className="quiet"
        onClick={() => setDeleting(!deleting)}
      />
    </li>
  );
}
