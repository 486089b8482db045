import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { removeLastOutput, sendTestNote } from '../../../actions/devices/outputs';
import { patchOutput } from '../../../actions/devices/ports';
import { usePorts } from '../../../store/ports';
import { hasChannelPerDrum } from '../../../music/maps/routeOut';
import { useMap } from '../../../store/loadedMaps';
import { SETTING_LIMITS } from '../../../store/settings';
import type { OutputSettings } from '../../../store/settings/devices';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { Group } from '../../controls/Group';
import { NumberField } from '../../controls/NumberField';
import { OutputSelect } from '../../controls/PortSelect';
import { SettingCheck, SettingNumber } from '../../controls/SettingFields';
import { NoteMapEditor } from '../../maps';
import { ChannelSelect } from './ChannelSelect';
import { RoutedDrums } from './RoutedDrums';

interface Props {
  output: OutputSettings;
  index: number;
  count: number;
  /** The way to the other outputs. */
  children: ReactNode;
}

export function OutputGroup({ output, index, count, children }: Props): ReactNode {
  const ready = usePorts(({ access }) => access === 'ready');
  const map = useMap(output.map);
  const [test, setTest] = useState<{ port: OutputSettings['port']; words: string }>();
  const patch = (changes: Partial<OutputSettings>): void => patchOutput(index, changes);
  return (
    <Group title={count > 1 ? 'Outputs' : 'Output'}>
      {count > 1 && children}
      {ready && <OutputSelect index={index} label="Device" />}
      <Button label="Test note" onClick={() => setTest({ port: output.port, words: sendTestNote(index) })} />
      {test && test.port === output.port && (
        <p className="aside" role="status">
          {test.words} If nothing sounds, check the device’s channel, and close other programs that use the
          port: the browser cannot always tell that it is taken.
        </p>
      )}
      <RoutedDrums index={index} count={count} />
      <NoteMapEditor mapId={output.map} onChange={(id) => patch({ map: id })} />
      {!(map && hasChannelPerDrum(map)) && (
        <ChannelSelect
          label="Send on channel"
          noneLabel="As mapped"
          value={output.channel}
          onChange={(channel) => patch({ channel })}
        />
      )}
      <NumberField
        label="Latency offset"
        unit="ms"
        value={output.offsetMs}
        range={SETTING_LIMITS.offsetMs}
        onChange={(offsetMs) => patch({ offsetMs })}
      />
      <SettingNumber name="aheadMs" label="Send ahead by" unit="ms" range={SETTING_LIMITS.aheadMs} />
      <p className="aside">If the device sounds late, make the offset negative.</p>
      <Check label="Send clock" checked={output.sendClock} onChange={(sendClock) => patch({ sendClock })} />
      {output.sendClock && <SettingCheck name="clockWhileStopped" label="Also while stopped" />}
      {count === 1 && children}
      {index > 0 && index === count - 1 && (
        <Button label="Remove output" icon={Trash2} className="quiet" onClick={removeLastOutput} />
      )}
    </Group>
  );
}
