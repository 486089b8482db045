import { Archive, ArchiveRestore, Copy, Download, FilePlus, Star, Trash2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { readMended } from '../../formats/project/mend';
import { counted } from '../../formats/words';
import { blankProject } from '../../music/model/starter';
import type { Project } from '../../music/model/types';
import { messageOf } from '../../music/model/UserError';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSaving } from '../../store/storage/autosave';
import { readStored } from '../../store/storage/checking';
import { renamed } from '../../store/storage/drafts';
import { recordFileOf } from '../../store/storage/projectFiles';
import { isStoragePromised } from '../../store/storage/persistence';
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
import { downloadBackup } from '../../actions/backups';
import { download, downloadProject, saveProjectFile } from '../../actions/export/download';
import { openFile } from '../../actions/open/openFile';
import './dialogs.css';

interface Entry extends Listed {
  name: string;
  detail: string;
  readable: boolean;
}

function describe(listed: Listed): Entry {
  try {
    const { name, bpm, patterns } = readMended(listed.document).project;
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

async function downloadEntry({ name, readable, document }: Entry): Promise<void> {
  if (readable) await downloadProject((await readStored(document)).project);
  else download(name, '.stickwork', await recordFileOf(document));
}

function start(project: Project, panel?: 'grooves'): void {
  openAsNew(project);
  setView({ dialog: undefined, ...(panel && { panel }) });
}

export default function ProjectsDialog(): ReactNode {
  const openId = useSaving((state) => state.id);
  const [entries, setEntries] = useState<Entry[]>([]);
  const [doomedId, setDoomedId] = useState<string>();
  const [trouble, setTrouble] = useState<string>();
  const [promised, setPromised] = useState(true);
  const [backingUp, setBackingUp] = useState(false);
  const refresh = useCallback(async () => {
    let failure: string | undefined;
    const listed = await listProjects((error) => ((failure = messageOf(error)), []));
    setEntries(listed.map(describe));
    setTrouble(failure);
    setPromised(await isStoragePromised());
  }, []);
  useEffect(() => attempt(refresh), [refresh]);
  const backUp = async (): Promise<void> => {
    if (backingUp) return;
    setBackingUp(true);
    await downloadBackup().finally(() => setBackingUp(false));
  };

  return (
    <Modal title="Projects">
      <div className="controls">
        <Button label="New, empty" icon={FilePlus} onClick={() => start(blankProject())} />
        <Button label="New, from a groove" icon={Star} onClick={() => start(blankProject(), 'grooves')} />
        <Button label="Duplicate" icon={Copy} onClick={() => start(renamed(currentProject(), 'copy'))} />
        <Button label="Save as file" icon={Download} className="strong" onClick={saveProjectFile} />
      </div>
      {trouble && <p className="warning">Stored projects cannot be listed. {trouble}</p>}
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
              onClick={() => downloadEntry({ id, name, detail, readable, document })}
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
        Projects are saved in this browser as you work
        {promised ? '' : ', but it may clear them when the disk is low or after a long time away'}. A backup
        holds them all, with your samples, kits, grooves and note maps; restoring one replaces nothing.
      </p>
      <div className="controls">
        <Button label="Back up everything" icon={Archive} aria-busy={backingUp} onClick={backUp} />
        {backingUp && <progress aria-label="Backing up" />}
        <FileButton
          label="Restore a backup"
          icon={ArchiveRestore}
          onFiles={([file]) => openFile(file).then(refresh)}
        />
      </div>
    </Modal>
  );
}
