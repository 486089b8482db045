import { Circle, Metronome, Play, Square, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { patched } from '../../music/edit/change';
import { setTempo } from '../../music/edit/song';
import { LIMITS } from '../../music/model/limits';
import type { Project } from '../../music/model/types';
import { edit, useProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import { KitSelect } from '../sounds';
import { togglePlaying } from '../../actions/play/playing';
import { toggleFill } from '../../actions/song/fillButton';
import { MidiConnection } from './MidiConnection';
import { Position } from './Position';
import { SwingFields } from '../controls/SwingFields';
import { tapTempo } from '../../actions/play/tapTempo';
import './transport.css';

function set(changes: Partial<Project>, gesture?: string): void {
  edit((project) => patched(project, changes), gesture);
}

function toggleRecording(): void {
  const recording = !useView.getState().recording;
  setView(recording ? { recording, inspector: 'pads', inspectorOpen: true } : { recording });
}

export function Transport(): ReactNode {
  const playing = useView((view) => view.playing);
  const recording = useView((view) => view.recording);
  const fill = useView((view) => view.fill);
  const metronome = useSettings((settings) => settings.metronome);
  const bpm = useProject(({ project }) => project.bpm);
  const swing = useProject(({ project }) => project.swing);
  const fillName = useProject(
    ({ project }) => project.patterns.find(({ id }) => id === project.fillPatternId)?.name,
  );
  return (
    <div className="transport" role="group" aria-label="Transport">
      <Button
        label={playing ? 'Stop' : 'Play'}
        icon={playing ? Square : Play}
        className="primary play"
        title="Space"
        onClick={togglePlaying}
      />
      <Button
        label="Record"
        icon={Circle}
        show="icon"
        className="record"
        pressed={recording}
        onClick={toggleRecording}
      />
      <Position />
      <NumberField
        label="Tempo"
        className="tempo"
        value={bpm}
        range={LIMITS.bpm}
        onChange={(value) => edit(setTempo(value))}
      />
      <MidiConnection />
      <div className="transport-feel">
        <Button
          label="Tap"
          title="Tap the beat to set the tempo"
          onClick={({ timeStamp }) => tapTempo(timeStamp)}
        />
        <SwingFields
          label="Swing"
          swing={swing}
          onChange={(value, gesture) => set({ swing: value }, gesture)}
        />
        <KitSelect />
        <Button
          label="Fill"
          icon={Zap}
          title={
            fillName
              ? `While on, “${fillName}” plays`
              : 'While on, hits marked “fill” play and those marked “not fill” rest'
          }
          pressed={fill}
          onClick={toggleFill}
        />
        <Button
          label="Metronome"
          icon={Metronome}
          show="icon"
          pressed={metronome}
          onClick={() => setSettings({ metronome: !metronome })}
        />
      </div>
    </div>
  );
}
