import type { ReactNode } from 'react';
import { setSettings, useSettings } from '../../store/settings';
import { SelectField, type Choice } from './SelectField';
import { usePorts } from '../../actions/play/player';

/** A chosen port stays in the list while it is unplugged. */
export function PortSelect({ side }: { side: 'input' | 'output' }): ReactNode {
  const ports = usePorts((status) => status[`${side}s`]);
  const openId = usePorts((status) => status[`${side}Id`]);
  const chosen = useSettings((settings) => settings[side]);
  const choices: Choice<string>[] = [
    ['', ports.length > 0 ? 'Choose a device' : 'No devices found'],
    ...ports.map(({ id, name }) => [id, name] as const),
    ...(chosen && !openId ? [[chosen.id, `${chosen.name} (unplugged)`] as const] : []),
  ];
  if (chosen) choices[0] = ['', 'None'];
  return (
    <SelectField
      label={`MIDI ${side}`}
      className="port"
      value={openId ?? chosen?.id ?? ''}
      choices={choices}
      onChange={(id) => setSettings({ [side]: ports.find((port) => port.id === id) })}
    />
  );
}
