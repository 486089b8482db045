import { FileArchive, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { getKit } from '../../actions/sounds/getKit';
import { KIT_PACKS } from '../../actions/sounds/kitPacks';
import { openKitFiles } from '../../actions/sounds/openKit';
import { useKitOpening } from '../../store/fileJobs';
import { useKitOffer } from '../../store/kitOffer';
import { useProject } from '../../store/project';
import { useKits } from '../../store/storage/kits';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Group } from '../controls/Group';
import { Modal } from '../controls/Modal';
import { PackCard } from '../controls/PackCard';
import { KitMatches } from './KitMatches';
import { StoredKit } from './StoredKit';
import './sounds.css';

export default function KitsDialog(): ReactNode {
  const kits = useKits((state) => state.kits);
  const usedId = useProject(({ project }) => project.ownKit?.id);
  const opening = useKitOpening((state) => state.opening);
  const offer = useKitOffer((state) => state.offer);
  const packs = KIT_PACKS.filter((pack) => !kits.some(({ id }) => id === pack.id));
  const used = kits.find(({ id }) => id === usedId);
  return (
    <Modal title="Your kits">
      <div className="controls">
        <FileButton
          label="Open a kit file"
          icon={FileArchive}
          accept=".h2drumkit,.zip"
          onFiles={openKitFiles}
        />
        <FileButton label="Open a folder" icon={FolderOpen} folder onFiles={openKitFiles} />
        <p className="aside">
          A Hydrogen kit, an SFZ with its samples, or plain one-shots. It stays in this browser, for all your
          projects.
        </p>
      </div>
      {opening && (
        <div className="kit-progress">
          <span role="status">{opening.doing}…</span>
          <progress aria-label="Opening the kit" value={opening.share} />
          <Button label="Cancel" onClick={() => opening.controller.abort()} />
        </div>
      )}
      {offer && (
        <div className="controls kit-offer">
          <p role="status">{offer.message}</p>
          {offer.choices.map(({ label, run }, index) => (
            <Button key={index} label={label} onClick={run} />
          ))}
        </div>
      )}
      {kits.length > 0 && (
        <ul className="kit-list" aria-label="Stored kits">
          {kits.map((kit) => (
            <StoredKit key={kit.id} kit={kit} used={kit === used} />
          ))}
        </ul>
      )}
      {packs.length > 0 && (
        <Group title="Get a kit: free, from its makers on GitHub">
          {packs.map((pack) => (
            <PackCard key={pack.id} pack={pack} onGet={() => getKit(pack)} />
          ))}
        </Group>
      )}
      {used && !opening && <KitMatches key={used.id} kit={used} />}
    </Modal>
  );
}
