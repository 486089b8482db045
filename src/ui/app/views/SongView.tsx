import { AudioLines, Drum, ListPlus, Mic } from 'lucide-react';
import type { ReactNode } from 'react';
import { backingCommands } from '../../../actions/commands/backing';
import { drummerCommands } from '../../../actions/commands/drummer';
import { patternCommands } from '../../../actions/commands/pattern';
import { useProject } from '../../../store/project';
import { BackingMenu, LineUp } from '../../backing';
import { CommandButton } from '../../controls/CommandButton';
import { GridTools } from '../../grid/GridTools';
import { usePattern } from '../../hooks/usePattern';
import { Inspector } from '../../inspector/Inspector';
import { PatternStrip } from '../../strip';
import Timeline, { ShownBars } from '../../timeline';
import { Stage } from './Stage';
import './song.css';

const WRITE_TITLE =
  'The drummer writes the whole song, to your backing track or from your beat. Bars that you edit are kept';

function SongStart(): ReactNode {
  const { name } = usePattern();
  return (
    <div className="song-start">
      <h2>Make it a song</h2>
      <p className="aside">
        Let the drummer grow one from “{name}”, arrange your patterns yourself, or play along with a
        recording.
      </p>
      <div className="controls">
        <CommandButton command={drummerCommands.write} icon={Drum} className="primary" title={WRITE_TITLE} />
        <CommandButton command={patternCommands.addToSong} icon={ListPlus} />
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
          {hasSong && (
            <CommandButton command={drummerCommands.write} icon={Drum} show="wide" title={WRITE_TITLE} />
          )}
        </div>
        {hasSong ? <Timeline /> : <SongStart />}
      </div>
      <LineUp />
      <div className="toolbar">
        <ShownBars />
        <GridTools />
      </div>
      <Stage />
      <Inspector />
    </>
  );
}
