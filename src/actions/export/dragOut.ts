// Dragging music out of the page as a MIDI file. The file must be whole when the drag starts, so its code loads on hover.
import { attempt, notify } from '../../store/notices';
import type { attachMidi, Dragged } from './draggedFile';

interface DragProps {
  draggable?: boolean;
  onPointerEnter?(): void;
  onDragStart?(event: { dataTransfer: DataTransfer }): void;
  onDragEnd?(): void;
}

let files: { attachMidi: typeof attachMidi } | undefined;

/** Only browsers that are built on Chromium let a page offer a file for a drag. */
function canOfferFiles(): boolean {
  return /Chrom(e|ium)\//.test(navigator.userAgent) && !navigator.userAgent.includes('Android');
}

/** On other systems Chromium ignores the offer. It is still made there, and a drag that fails offers a download. */
export function canDragFiles(): boolean {
  return canOfferFiles() && /Windows|Macintosh/.test(navigator.userAgent);
}

/** The props that let an element be dragged out as a `.mid` file, on top of what `inPage` lets it be dragged to. */
export function draggableAsMidi(dragged: () => Dragged, inPage: DragProps = {}): DragProps {
  if (!canOfferFiles()) return inPage;
  return {
    draggable: true,
    // If it cannot load, the drag says so.
    onPointerEnter: () =>
      void import('./draggedFile').then(
        (loaded) => (files = loaded),
        () => undefined,
      ),
    onDragStart(event) {
      inPage.onDragStart?.(event);
      attempt(() => files?.attachMidi(event.dataTransfer, dragged()));
      if (!files && !inPage.draggable)
        notify({ topic: 'export', kind: 'error', message: 'The file was not ready. Drag it again.' });
    },
    onDragEnd: inPage.onDragEnd,
  };
}
