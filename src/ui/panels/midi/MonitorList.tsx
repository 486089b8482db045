import { useState, type ReactNode } from 'react';
import { describeMessage } from '../../../playback/midi/describeMessage';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { Group } from '../../controls/Group';
import { useTicker } from '../../hooks/useTicker';
import { player } from '../../../actions/play/player';

const REFRESH_MS = 200;

const latestSerial = (): number => player.ports.monitor.serial;

export function MonitorList(): ReactNode {
  const [withClock, setWithClock] = useState(false);
  useTicker(latestSerial, REFRESH_MS);
  const messages = player.ports.monitor.latest(withClock);
  return (
    <Group title="Monitor, newest first">
      <Check label="Show clock" checked={withClock} onChange={setWithClock} />
      <Button label="Clear monitor" className="quiet" onClick={() => player.ports.monitor.clear()} />
      <ol className="monitor" aria-label="Messages" tabIndex={0}>
        {messages.length === 0 && <li className="aside">Nothing has come in or gone out.</li>}
        {messages.map(({ serial, direction, bytes }) => (
          <li key={serial}>
            <b className={direction}>{direction}</b> {describeMessage(bytes)}
          </li>
        ))}
      </ol>
    </Group>
  );
}
