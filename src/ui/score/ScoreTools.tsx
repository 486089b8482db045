import { Grid3x3, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { scoreCommands } from '../../actions/commands/score';
import { CommandButton } from '../controls/CommandButton';
import { Menu } from '../controls/Menu';
import './score.css';

const { withGrid, oneVoice, print, musicXml, svg, tab } = scoreCommands;

export default function ScoreTools(): ReactNode {
  return (
    <div className="score-tools" role="group" aria-label="Score tools">
      <CommandButton
        command={withGrid}
        label="Grid"
        icon={Grid3x3}
        show="wide"
        className="quiet"
        title="Show the grid too"
      />
      <Menu
        label="Print or save"
        icon={Printer}
        show="wide"
        className="quiet"
        items={() => [print, musicXml, svg, tab, '-', oneVoice]}
      />
    </div>
  );
}
