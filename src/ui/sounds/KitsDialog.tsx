import { FileArchive, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { openKitFiles } from '../../actions/sounds/openKit';
import { useKitOpening } from '../../store/fileJobs';
import { MAX_KIT_MEGABYTES, MAX_KIT_MINUTES } from '../../formats/kits/limits';
import { useProject } from '../../store/project';
import { useKits } from '../../store/storage/kits';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Modal } from '../controls/Modal';
import { KitMatches } from './KitMatches';
import { StoredKit } from './StoredKit';
import './sounds.css';

export default function KitsDialog(): ReactNode {
  const kits = useKits((state) => state.kits);
  const usedId = useProject(({ project }) => project.ownKit?.id);
  const opening = useKitOpening((state) => state.opening);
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
          A Hydrogen kit, an SFZ with its samples, or plain one-shots: up to {MAX_KIT_MEGABYTES} MB and{' '}
          {MAX_KIT_MINUTES} minutes of sound. It stays in this browser, for all your projects.
        </p>
      </div>
      {opening && (
        <div className="kit-progress">
          <span role="status">{opening.doing}…</span>
          <progress aria-label="Opening the kit" value={opening.share} />
          <Button label="Cancel" onClick={() => opening.controller.abort()} />
        </div>
      )}
      {kits.length > 0 && (
        <ul className="kit-list" aria-label="Stored kits">
          {kits.map((kit) => (
            <StoredKit key={kit.id} kit={kit} used={kit === used} />
          ))}
        </ul>
      )}
      {used && !opening && <KitMatches key={used.id} kit={used} />}
    </Modal>
  );
}
