import type { ReactNode } from 'react';
import { goesTo, routeDrum } from '../../../actions/devices/routes';
import { inPadOrder } from '../../../music/maps/pads';
import type { Drum } from '../../../music/model/types';
import { useProject } from '../../../store/project';
import { Check } from '../../controls/Check';

/** Which drums an output plays. With one output it shows only for a project that was routed to more. */
export function RoutedDrums({ index, count }: { index: number; count: number }): ReactNode {
  const drums = inPadOrder(useProject(({ project }) => project.drums));
  const isStranded = ({ output, devices }: Drum): boolean =>
    output !== 'sound' && devices !== undefined && devices.every((number) => number > count);
  const stranded = drums.filter(isStranded).map(({ name }) => name);
  if (count === 1 && stranded.length === 0) return null;
  return (
    <div className="routed-drums" role="group" aria-label={`Drums on output ${index + 1}`}>
      <p className="aside">Drums that it plays</p>
      {drums.map((drum) => (
        <Check
          key={drum.id}
          label={drum.name}
          checked={goesTo(drum, index)}
          onChange={(on) => routeDrum(drum, index, on)}
        />
      ))}
      {stranded.length > 0 && (
        <p className="aside">Routed to an output that is not set up here: {stranded.join(', ')}.</p>
      )}
    </div>
  );
}
