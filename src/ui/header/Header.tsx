import {
  Download,
  Drum,
  Ellipsis,
  FileOutput,
  FolderOpen,
  Grid3x3,
  Library,
  ListMusic,
  Radio,
  Redo2,
  Search,
  Share2,
  Undo2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { projectCommands } from '../../actions/commands/project';
import { canDragFiles, draggableAsMidi } from '../../actions/export/dragOut';
import { edit, useProject } from '../../store/project';
import { useSaveStatus } from '../../store/storage/autosave';
import { showScreen, useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { FileButton } from '../controls/FileButton';
import { Menu } from '../controls/Menu';
import { Tabs } from '../controls/Tabs';
import { TextField } from '../controls/TextField';
import './header.css';

const VIEWS = {
  beat: { label: 'Beat', Icon: Grid3x3 },
  song: { label: 'Song', Icon: ListMusic },
  live: { label: 'Live', Icon: Radio },
  practice: { label: 'Practice', Icon: Drum },
};

export function Header(): ReactNode {
  const name = useProject(({ project }) => project.name);
  const { status, words } = useSaveStatus();
  const screen = useView((view) => view.screen);
  return (
    <div className="header">
      <div className="header-project">
        <h1 className="brand">
          <img src="./icon.svg" alt="Stickwork" width="26" height="26" />
        </h1>
        <CommandButton command={projectCommands.list} icon={Library} show="wide" className="quiet" />
        <TextField
          label="Project name"
          bare
          className="project-name"
          value={name}
          onChange={(text) => edit((project) => ({ ...project, name: text }))}
        />
        <span className={`save-state ${status}`}>{words}</span>
        <CommandButton command={projectCommands.undo} icon={Undo2} show="icon" className="quiet" />
        <CommandButton command={projectCommands.redo} icon={Redo2} show="icon" className="quiet redo" />
      </div>
      <Tabs
        label="Views"
        className="views"
        tabs={VIEWS}
        current={screen}
        panelId="view"
        onChoose={showScreen}
      />
      <div className="header-files">
        <CommandButton
          command={projectCommands.search}
          label="Search"
          aria-label="Search commands"
          title="Search commands"
          icon={Search}
          show="wide"
          className="quiet"
        />
        <FileButton
          label="Open file"
          icon={FolderOpen}
          show="wide"
          className="quiet"
          onFiles={async ([file]) => (await import('../../actions/open/openFile')).openFile(file)}
        />
        <CommandButton command={projectCommands.share} icon={Share2} show="wide" className="quiet roomy" />
        <CommandButton
          command={projectCommands.export}
          icon={FileOutput}
          show="wide"
          className="quiet roomy"
        />
        <CommandButton
          command={projectCommands.downloadMidi}
          title={canDragFiles() ? 'Download MIDI, or drag this into a DAW or a folder' : undefined}
          {...draggableAsMidi(() => 'export')}
          icon={Download}
          show="wide"
          className="strong"
        />
        <Menu
          label="Menu"
          icon={Ellipsis}
          show="icon"
          className="quiet"
          items={async () => (await import('../../actions/commands/menus')).mainMenu()}
        />
      </div>
    </div>
  );
}
