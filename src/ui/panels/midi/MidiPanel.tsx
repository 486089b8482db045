import { OctagonX, Plus, RefreshCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { addOutput } from '../../../actions/devices/outputs';
import { connectMidi } from '../../../actions/devices/ports';
import { panic } from '../../../actions/play/player';
import { LIMITS } from '../../../music/model/limits';
import { useSettings } from '../../../store/settings';
import { outputsOf } from '../../../store/settings/devices';
import { Button } from '../../controls/Button';
import { DeviceSetup } from './DeviceSetup';
import { InputGroup } from './InputGroup';
import { MonitorList } from './MonitorList';
import { OutputGroup } from './OutputGroup';
import { TriggerList } from './TriggerList';
import './midi.css';

export default function MidiPanel(): ReactNode {
  const outputs = outputsOf(useSettings());
  const [chosenIndex, setChosenIndex] = useState(0);
  const index = Math.min(chosenIndex, outputs.length - 1);
  const output = outputs[index];
  const add = (): void => {
    addOutput();
    setChosenIndex(outputs.length);
  };
  return (
    <div className="panel-body">
      <div className="controls">
        <Button label="Look for devices" icon={RefreshCw} onClick={connectMidi} />
        <Button
          label="Panic"
          icon={OctagonX}
          title="Halt playback and end every note on every channel"
          onClick={panic}
        />
      </div>
      {output && (
        <OutputGroup output={output} index={index} count={outputs.length}>
          <div className="output-list">
            {outputs.length > 1 &&
              outputs.map(({ port }, at) => (
                <Button
                  key={at}
                  label={`${at + 1} ${port?.name ?? 'No device'}`}
                  pressed={at === index}
                  onClick={() => setChosenIndex(at)}
                />
              ))}
            {outputs.length < LIMITS.device.max && (
              <Button
                label="Add output"
                icon={Plus}
                className="quiet"
                title="Play another device at the same time"
                onClick={add}
              />
            )}
          </div>
        </OutputGroup>
      )}
      <InputGroup />
      <TriggerList />
      <DeviceSetup
        index={index}
        title={outputs.length > 1 ? `Set output ${index + 1} up` : 'Set the device up'}
      />
      <MonitorList namesPorts={outputs.length > 1} />
    </div>
  );
}
