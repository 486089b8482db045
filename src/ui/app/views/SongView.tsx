import { AudioLines, ListPlus, Mic } from 'lucide-react';
import type { ReactNode } from 'react';
import { backingCommands } from '../../../actions/commands/backing';
import { patternCommands } from '../../../actions/commands/pattern';
import { useProject } from '../../../store/project';
import { BackingMenu, LineUp } from '../../backing';
import { CommandButton } from '../../controls/CommandButton';
import { GridTools } from '../../grid/GridTools';
import { usePattern } from '../../hooks/usePattern';
import { Inspector } from '../../inspector/Inspector';
import { PatternStrip } from '../../strip';
import Timeline from '../../timeline';
import { Stage } from './Stage';
import './song.css';

function SongStart(): ReactNode {
  const { name } = usePattern();
  return (
    <div className="song-start">
      <h2>Arrange your patterns into a song</h2>
      <p className="aside">Start with “{name}”, then drag in more patterns, or grooves from the library.</p>
      <div className="controls">
        <CommandButton command={patternCommands.addToSong} icon={ListPlus} className="primary" />
        <CommandButton command={backingCommands.open} label="Start from a recording" icon={AudioLines} />
        <CommandButton command={backingCommands.record} icon={Mic} />
      </div>
    </div>
  );
}

/** The timeline, above the grid of the chosen bars. */
export default function SongView(): ReactNode {
  const hasSong = useProject(({ project }) => project.song.length > 0);
  return (
    <>
      <div className="arrangement">
        <div className="song-patterns">
          <PatternStrip />
          {hasSong && (
            <CommandButton
              command={patternCommands.addToSong}
              icon={ListPlus}
              show="wide"
              className="quiet"
              title="Add this pattern to the end of the song"
            />
          )}
          {hasSong && <BackingMenu />}
        </div>
        {hasSong ? <Timeline /> : <SongStart />}
      </div>
      <LineUp />
      <div className="toolbar">
        <GridTools />
      </div>
      <Stage />
      <Inspector />
    </>
  );
}
