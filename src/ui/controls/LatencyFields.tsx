import type { ReactNode } from 'react';
import { latencyMsOf, setLatency } from '../../actions/play/handStrokes';
import { SETTING_LIMITS, useSettings } from '../../store/settings';
import { NumberField } from './NumberField';

/** The latency of the MIDI input in use, and that of the keys and pads. */
export function LatencyFields(): ReactNode {
  const settings = useSettings();
  const port = settings.input?.name;
  const field = (label: string, input: string | undefined): ReactNode => (
    <NumberField
      label={label}
      unit="ms"
      value={latencyMsOf(input, settings)}
      range={SETTING_LIMITS.inputLatencyMs}
      onChange={(ms) => setLatency(input, ms)}
    />
  );
  return (
    <>
      {field('Input latency', port)}
      {port !== undefined && field('Keys and pads', undefined)}
    </>
  );
}
