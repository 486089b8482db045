import { Dices, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { vary } from '../../actions/varying';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';

export function VaryButtons(): ReactNode {
  return (
    <Group title="Vary">
      <div className="segments">
        <Button
          label="Simpler"
          icon={Minus}
          title="Fewer ghost notes, pickups or hats"
          onClick={() => vary('simpler')}
        />
        <Button
          label="Busier"
          icon={Plus}
          title="More ghost notes, pickups or hats"
          onClick={() => vary('busier')}
        />
      </div>
      <div className="segments">
        <Button
          label="Another variation"
          icon={Dices}
          title="The same backbone, with other details"
          onClick={() => vary('variation')}
        />
        <Button label="Another fill" title="End the pattern with a new fill" onClick={() => vary('fill')} />
      </div>
    </Group>
  );
}
