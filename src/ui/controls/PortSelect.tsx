import type { ReactNode } from 'react';
import { patchOutput } from '../../actions/devices/ports';
import { usePorts } from '../../store/ports';
import { setSettings, useSettings } from '../../store/settings';
import { outputsOf, type OutputSettings } from '../../store/settings/devices';
import { SelectField, type Choice } from './SelectField';

type Port = NonNullable<OutputSettings['port']>;

/** Not the port's own id, which by now may be another's. */
const UNPLUGGED = ' unplugged';

interface Props {
  label: string;
  ports: Port[];
  chosen: Port | undefined;
  openId: string | undefined;
  onChange(port: Port | undefined): void;
}

/** A chosen port stays in the list while it is unplugged. */
function PortSelect({ label, ports, chosen, openId, onChange }: Props): ReactNode {
  const choices: Choice<string>[] = [
    ['', chosen ? 'None' : ports.length > 0 ? 'Choose a device' : 'No devices found'],
    ...ports.map(({ id, name }) => [id, name] as const),
    ...(chosen && !openId ? [[UNPLUGGED, `${chosen.name} (unplugged)`] as const] : []),
  ];
  return (
    <SelectField
      label={label}
      className="port"
      value={openId ?? (chosen ? UNPLUGGED : '')}
      choices={choices}
      onChange={(id) => id === UNPLUGGED || onChange(ports.find((port) => port.id === id))}
    />
  );
}

export function InputSelect(): ReactNode {
  return (
    <PortSelect
      label="MIDI input"
      ports={usePorts(({ inputs }) => inputs)}
      openId={usePorts(({ inputId }) => inputId)}
      chosen={useSettings(({ input }) => input)}
      onChange={(input) => setSettings({ input })}
    />
  );
}

export function OutputSelect({ index, label }: { index: number; label: string }): ReactNode {
  return (
    <PortSelect
      label={label}
      ports={usePorts(({ outputs }) => outputs)}
      openId={usePorts(({ outputIds }) => outputIds[index])}
      chosen={useSettings((settings) => outputsOf(settings)[index]?.port)}
      onChange={(port) => patchOutput(index, { port })}
    />
  );
}
