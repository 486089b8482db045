import { Circle, Metronome, Play, SlidersHorizontal, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { transportCommands } from '../../actions/commands/transport';
import { changeTempo, tapTempo } from '../../actions/play/tapTempo';
import { LIMITS } from '../../music/model/limits';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { NumberField } from '../controls/NumberField';
import { SwingAndFeel } from '../feel';
import { KitSelect } from '../sounds';
import { MasterMeter } from './MasterMeter';
import { MidiConnection } from './MidiConnection';
import { Position } from './Position';
import './transport.css';

export function Transport(): ReactNode {
  const playing = useView((view) => view.playing);
  const bpm = useProject(({ project }) => project.bpm);
  const [isUnfolded, setUnfolded] = useState(false);
  return (
    <div className={`transport${isUnfolded ? ' unfolded' : ''}`} role="group" aria-label="Transport">
      <div className="transport-keys">
        <CommandButton
          command={transportCommands.play}
          label={playing ? 'Stop' : 'Play'}
          icon={playing ? Square : Play}
          className="primary play"
        />
        <CommandButton command={transportCommands.record} icon={Circle} show="icon" className="record" />
        <CommandButton
          command={transportCommands.metronome}
          icon={Metronome}
          show="icon"
          className="metronome"
        />
      </div>
      <div className="display">
        <Position />
        <NumberField
          label="Tempo"
          className="tempo"
          value={bpm}
          range={LIMITS.bpm}
          onChange={(value) => attempt(() => changeTempo(value))}
        />
        <Button
          label="Tap"
          className="quiet tap"
          title="Tap the beat to set the tempo"
          onClick={({ timeStamp }) => tapTempo(timeStamp)}
        />
      </div>
      <Button
        label="Swing, feel, kit and MIDI"
        icon={SlidersHorizontal}
        show="icon"
        className="unfold"
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      />
      <div className="transport-feel">
        <SwingAndFeel />
      </div>
      <div className="transport-sound">
        <MasterMeter />
        <KitSelect />
        <MidiConnection />
      </div>
    </div>
  );
}
