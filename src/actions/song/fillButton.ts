import { heedsFill } from '../../music/song/fills';
import { attempt, dismiss, notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { patternOnShow } from '../patterns';

async function pickFill(): Promise<void> {
  dismiss('action');
  await (await import('./filling')).pickFillForButton();
}

/** Switches Fill, or says why it would do nothing. */
export function toggleFill(): void {
  const { fill, mode } = useView.getState();
  const { patterns, fillPatternId } = currentProject();
  if (fill || fillPatternId || (mode === 'song' ? patterns : [patternOnShow()]).some(heedsFill))
    return setView({ fill: !fill });
  notify({
    topic: 'action',
    kind: 'info',
    message:
      'Fill has nothing to play yet. Choose its pattern in the Song tab, or give some hits the condition Fill.',
    action: { label: 'Pick a fill for me', run: () => attempt(pickFill) },
  });
}
