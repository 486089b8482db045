import {
  CircleQuestionMark,
  Download,
  FolderOpen,
  Library,
  Redo2,
  Share2,
  FileOutput,
  Undo2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { edit, redo, undo, useProject } from '../../store/project';
import { useSaving } from '../../store/storage/autosave';
import { setView } from '../../store/view';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { TextField } from '../controls/TextField';
import { downloadAs } from '../../actions/export/exporting';
import { openFile } from '../../actions/open/importState';
import './header.css';

const SAVE_WORDS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved' };

export function Header(): ReactNode {
  const name = useProject(({ project }) => project.name);
  const canUndo = useProject(({ past }) => past.length > 0);
  const canRedo = useProject(({ future }) => future.length > 0);
  const status = useSaving((state) => state.status);
  return (
    <div className="header">
      <h1 className="brand">
        <img src="./icon.svg" alt="" width="26" height="26" />
        <span>Stickwork</span>
      </h1>
      <Button
        label="Projects"
        icon={Library}
        show="wide"
        className="quiet"
        onClick={() => setView({ dialog: 'projects' })}
      />
      <TextField
        label="Project name"
        bare
        className="project-name"
        value={name}
        onChange={(text) => edit((project) => ({ ...project, name: text }))}
      />
      <span className={`save-state ${status}`}>{SAVE_WORDS[status]}</span>
      <Button label="Undo" icon={Undo2} show="icon" className="quiet" disabled={!canUndo} onClick={undo} />
      <Button label="Redo" icon={Redo2} show="icon" className="quiet" disabled={!canRedo} onClick={redo} />
      <div className="header-files">
        <FileButton label="Open file" icon={FolderOpen} show="wide" onFiles={([file]) => openFile(file)} />
        <Button label="Share" icon={Share2} show="wide" onClick={() => setView({ dialog: 'share' })} />
        <Button label="Export" icon={FileOutput} show="wide" onClick={() => setView({ dialog: 'export' })} />
        <Button
          label="Download MIDI"
          icon={Download}
          show="wide"
          className="strong"
          onClick={() => downloadAs('.mid')}
        />
        <Button
          label="Help and shortcuts"
          icon={CircleQuestionMark}
          show="icon"
          className="quiet help"
          onClick={() => setView({ dialog: 'help' })}
        />
      </div>
    </div>
  );
}
