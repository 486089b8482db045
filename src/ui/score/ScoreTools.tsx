import { Grid3x3, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { downloadShownScore } from '../../actions/score/downloadScore';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { CommandSelect } from '../controls/CommandSelect';
import { SCORE_FILES } from './files';
import './score.css';

export default function ScoreTools(): ReactNode {
  const withGrid = useView(({ score }) => score === 'withGrid');
  const oneVoice = useSettings(({ scoreInOneVoice }) => scoreInOneVoice);
  // Beside the grid's own tools there is no room for words.
  const show = withGrid ? 'icon' : 'wide';
  return (
    <div className="score-tools" role="group" aria-label="Score tools">
      <Button
        label="Grid"
        icon={Grid3x3}
        show={show}
        title="Show the grid too"
        pressed={withGrid}
        onClick={() => setView({ score: withGrid ? 'alone' : 'withGrid' })}
      />
      <Button
        label="One voice"
        title="Write the feet on the hands’ stems"
        pressed={oneVoice}
        onClick={() => setSettings({ scoreInOneVoice: !oneVoice })}
      />
      <Button label="Print" icon={Printer} show={show} onClick={() => print()} />
      <CommandSelect
        label="Save the score as"
        prompt="Save as"
        bare
        choices={SCORE_FILES}
        onChoose={downloadShownScore}
      />
    </div>
  );
}
