import { Circle, Metronome, Play, Square, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { patched } from '../../music/edit/change';
import { setTempo } from '../../music/edit/song';
import { LIMITS } from '../../music/model/limits';
import { KIT_IDS, type Project } from '../../music/model/types';
import { KIT_NAMES } from '../../music/model/kitNames';
import { edit, useProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { togglePlaying } from '../../actions/play/playing';
import { MidiConnection } from './MidiConnection';
import { Position } from './Position';
import { SwingFields } from '../controls/SwingFields';
import { tapTempo } from './tapTempo';
import './transport.css';

const KIT_CHOICES = KIT_IDS.map((kit) => [kit, KIT_NAMES[kit]] as const);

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
  const kit = useProject(({ project }) => project.kit);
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
        <SelectField
          label="Kit"
          value={kit}
          choices={KIT_CHOICES}
          onChange={(value) => set({ kit: value })}
        />
        <Button
          label="Fill"
          icon={Zap}
          title="While on, hits marked “fill” play and those marked “not fill” rest"
          pressed={fill}
          onClick={() => setView({ fill: !fill })}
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
