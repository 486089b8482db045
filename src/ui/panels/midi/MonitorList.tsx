import { useState, type ReactNode } from 'react';
import { clearMonitor, monitorLines, monitorSerial } from '../../../actions/devices/monitor';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { Group } from '../../controls/Group';
import { useTicker } from '../../hooks/useTicker';

const REFRESH_MS = 200;

export function MonitorList({ namesPorts }: { namesPorts: boolean }): ReactNode {
  const [withClock, setWithClock] = useState(false);
  useTicker(monitorSerial, REFRESH_MS);
  const messages = monitorLines(withClock);
  return (
    <Group title="Monitor, newest first">
      <Check label="Show clock" checked={withClock} onChange={setWithClock} />
      <Button label="Clear monitor" className="quiet" onClick={clearMonitor} />
      <ol className="monitor" aria-label="Messages" tabIndex={0}>
        {messages.length === 0 && <li className="aside">Nothing has come in or gone out.</li>}
        {messages.map(({ serial, direction, words, port }) => (
          <li key={serial}>
            <b className={direction}>{direction}</b> {words}
            {namesPorts && port && ` to ${port}`}
          </li>
        ))}
      </ol>
    </Group>
  );
}
