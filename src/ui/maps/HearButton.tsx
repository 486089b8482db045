import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { auditionThrough } from '../../actions/maps';
import type { DrumMap } from '../../music/maps/DrumMap';
import type { Drum } from '../../music/model/types';
import { Button } from '../controls/Button';

export function HearButton({ map, drum }: { map: DrumMap; drum: Drum }): ReactNode {
  return (
    <Button
      label={`Hear ${drum.name}`}
      icon={Play}
      show="icon"
      className="quiet"
      onClick={() => auditionThrough(map, drum)}
    />
  );
}
