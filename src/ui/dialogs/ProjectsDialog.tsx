import { Archive, ArchiveRestore, Copy, Download, FilePlus, Star, Trash2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { fromDocument } from '../../formats/project/projectFile';
import { counted } from '../../formats/words';
import { blankProject } from '../../music/model/starter';
import type { Project } from '../../music/model/types';
import { messageOf } from '../../music/model/UserError';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSaving } from '../../store/storage/autosave';
import { makeBackup } from '../../store/storage/backup';
import { renamed } from '../../store/storage/drafts';
import {
  deleteProject,
  listProjects,
  openAsNew,
  openStored,
  type Listed,
} from '../../store/storage/projects';
import { setView } from '../../store/view';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Modal } from '../controls/Modal';
import { download, saveProjectFile } from '../../actions/export/download';
import { openFile } from '../../actions/open/importState';
import './dialogs.css';

interface Entry extends Listed {
  name: string;
  detail: string;
  readable: boolean;
}

function describe(listed: Listed): Entry {
  try {
    const { name, bpm, patterns } = fromDocument(listed.document);
    const when = listed.savedAt
      ? new Date(listed.savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
      : 'not saved yet';
    return {
      ...listed,
      name,
      readable: true,
      detail: `${Math.round(bpm)} BPM · ${counted(patterns.length, 'pattern')} · ${when}`,
    };
  } catch (error) {
    return { ...listed, name: 'Unreadable project', readable: false, detail: messageOf(error) };
  }
}

function start(project: Project, panel?: 'grooves'): void {
  openAsNew(project);
  setView({ dialog: undefined, ...(panel && { panel }) });
}

export default function ProjectsDialog(): ReactNode {
  const openId = useSaving((state) => state.id);
  const [entries, setEntries] = useState<Entry[]>([]);
  const [doomedId, setDoomedId] = useState<string>();
  const refresh = useCallback(async () => setEntries((await listProjects()).map(describe)), []);
  useEffect(() => attempt(refresh), [refresh]);
  const backUp = async (): Promise<void> =>
    download(`Stickwork ${new Date().toISOString().slice(0, 10)}`, '.stickwork-backup', await makeBackup());

  return (
    <Modal title="Projects">
      <div className="controls">
        <Button label="New, empty" icon={FilePlus} onClick={() => start(blankProject())} />
        <Button label="New, from a groove" icon={Star} onClick={() => start(blankProject(), 'grooves')} />
        <Button label="Duplicate" icon={Copy} onClick={() => start(renamed(currentProject(), 'copy'))} />
        <Button label="Save as file" icon={Download} className="strong" onClick={saveProjectFile} />
      </div>
      <ul className="project-list">
        {entries.map(({ id, name, detail, readable, document }) => (
          <li key={id} aria-current={id === openId}>
            <button
              type="button"
              className="project"
              disabled={!readable}
              onClick={() =>
                attempt(() =>
                  (id === openId ? Promise.resolve() : openStored(id)).then(() =>
                    setView({ dialog: undefined }),
                  ),
                )
              }
            >
              <b>
                {name}
                {id === openId && <small> (open)</small>}
              </b>
              <small>{detail}</small>
            </button>
            <Button
              label={`Download ${name}`}
              icon={Download}
              show="icon"
              className="quiet"
              onClick={() => download(name, '.stickwork', JSON.stringify(document) ?? '')}
            />
            {doomedId === id ? (
              <Button
                label="Delete for good"
                className="danger"
                onBlur={() => setDoomedId(undefined)}
                onClick={({ detail: clicks }) => clicks < 2 && deleteProject(id).then(refresh)}
              />
            ) : (
              <Button
                label={`Delete ${name}`}
                icon={Trash2}
                show="icon"
                className="quiet"
                disabled={id === openId}
                onClick={() => setDoomedId(id)}
              />
            )}
          </li>
        ))}
      </ul>
      <p className="aside">
        Projects are saved in this browser as you work. A backup holds them all, with your grooves and note
        maps; restoring one replaces nothing.
      </p>
      <div className="controls">
        <Button label="Back up everything" icon={Archive} onClick={backUp} />
        <FileButton
          label="Restore a backup"
          icon={ArchiveRestore}
          onFiles={([file]) => openFile(file).then(refresh)}
        />
      </div>
    </Modal>
  );
}
