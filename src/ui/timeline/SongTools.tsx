import { CopyPlus, Trash2, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { barCommands, barsMenu, songCommands, songMenu } from '../../actions/commands/song';
import { describeBars } from '../../music/song/bars';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { Menu } from '../controls/Menu';

export function SongTools(): ReactNode {
  const selected = useView((view) => view.selectedBars);
  const words = useProject(({ project }) => selected && describeBars(project, selected));
  return (
    <div className="song-tools" role="group" aria-label="Song tools">
      <span className="unseen" aria-live="polite">
        {words && `${words.replace('b', 'B')} selected`}
      </span>
      {selected ? (
        <div className="song-buttons">
          <CommandButton
            command={barCommands.duplicate}
            label="Duplicate"
            icon={CopyPlus}
            className="quiet"
          />
          <CommandButton command={barCommands.delete} label="Delete" icon={Trash2} className="quiet" />
        </div>
      ) : (
        <div className="song-buttons">
          <CommandButton
            command={songCommands.fillEveryChange}
            label="Add fills"
            icon={WandSparkles}
            className="quiet"
            title="Put a fill before each change of the song, and a crash after it"
          />
        </div>
      )}
      <Menu label="Edit bars" items={barsMenu} />
      <Menu label="Whole song" items={songMenu} />
    </div>
  );
}
