import type { KeyboardEvent } from 'react';
import { commandForKey, runCommand } from '../../actions/commands/command';
import { barCommands, songCommands } from '../../actions/commands/song';
import { hasCopiedBars } from '../../actions/song/arranging';
import { stepSelection, stretchSelection } from '../../actions/song/selecting';
import { attempt } from '../../store/notices';

export const KEYS_IN_WORDS =
  'Left and Right choose a section, or with Control a bar. Shift selects more, and Alt moves. Up and Down change the repeats. Enter plays from there.';

/** These wait for the browser's own events, which say what the system's clipboard holds. */
const CLIPBOARD = { cut: barCommands.cut, copy: barCommands.copy, paste: barCommands.paste };
const KEYED = [...Object.values(barCommands), ...Object.values(songCommands)].filter(
  (command) => !Object.values(CLIPBOARD).includes(command),
);

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
  if ((key === 'ArrowLeft' || key === 'ArrowRight') && !altKey) {
    const select = shiftKey ? stretchSelection : stepSelection;
    return () => select(key === 'ArrowLeft' ? -1 : 1, ctrlKey || metaKey ? 'bar' : 'section');
  }
  const command = commandForKey(KEYED, event, 'timeline');
  return command && (() => runCommand(command));
}

export function onTimelineKey(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  attempt(action);
}

/** Copying bars empties the system's clipboard of text. So any text there is newer, and is left for the page to open. */
export function listenToClipboard(track: HTMLElement, signal: AbortSignal): void {
  for (const type of ['cut', 'copy', 'paste'] as const) {
    const onEvent = (event: ClipboardEvent): void => {
      if (document.activeElement !== track.querySelector('.blocks')) return;
      if (type === 'paste' && (!hasCopiedBars() || event.clipboardData?.getData('text/plain').trim())) return;
      event.preventDefault();
      event.stopPropagation();
      if (type !== 'paste') event.clipboardData?.setData('application/x-stickwork-bars', '1');
      attempt(() => runCommand(CLIPBOARD[type]));
    };
    addEventListener(type, onEvent, { capture: true, signal });
  }
}
