import { FileDown, GripVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import { canDragFiles, draggableAsMidi } from '../../../actions/export/dragOut';
import { barsScope } from '../../../actions/export/exporting';
import type { TickRange } from '../../../music/time/timeline';
import { Button } from '../../controls/Button';

export function BarsAsMidi({ range }: { range: TickRange }): ReactNode {
  return (
    <Button
      label="Bars as MIDI"
      icon={canDragFiles() ? GripVertical : FileDown}
      title={
        canDragFiles()
          ? 'Drag these bars into a DAW or a folder, or click to download them'
          : 'Download these bars'
      }
      onClick={async () => (await import('../../../actions/export/midiFiles')).downloadMidi(barsScope(range))}
      {...draggableAsMidi(() => ({ bars: range }))}
    />
  );
}
