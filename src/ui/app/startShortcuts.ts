import { VELOCITY } from '../../music/model/create';
import { inPadOrder } from '../../music/maps/pads';
import { copySelection, cutSelection, pasteAtSelection } from '../../store/clipboard';
import { attempt } from '../../store/notices';
import { currentProject, redo, undo } from '../../store/project';
import { setView, useView } from '../../store/view';
import { choosePattern, pressFill, releaseFill, stepPattern, toggleMute } from '../../actions/play/live';
import { keysArePads, PAD_KEYS, strike } from '../../actions/play/performing';
import { togglePlaying } from '../../actions/play/playing';
import { saveProjectFile } from '../../actions/export/download';
import { pasteName } from '../../actions/pasteName';
import { openSource } from '../../actions/open/importState';

/** On the system's clipboard this says that the hits in the store are newer than any text. */
const CLIP_TYPE = 'application/x-stickwork-hits';

/** A letter near the space bar that neither the pads nor the grid use. */
const FILL_CODE = 'KeyB';

let focusedByPointer = false;

function isWithin(target: EventTarget | null, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function isTyping({ target }: Event): boolean {
  return isWithin(target, 'textarea, [data-typing], input:is([type=text], [type=number], [type=search])');
}

/** Space plays, except on a control that was reached by keyboard and that Space works. */
function spaceIsOurs({ target }: Event): boolean {
  return (
    focusedByPointer ||
    isWithin(target, '[role=gridcell], [type=range], [type=number]') ||
    !isWithin(target, 'button, input, select, summary, a')
  );
}

/** Keys for playing live, by their position. In the grid the digits set velocities, and in a list they pick from it. */
function liveAction({ key, code, shiftKey, target, timeStamp }: KeyboardEvent): (() => void) | undefined {
  if (!focusedByPointer && isWithin(target, 'select')) return undefined;
  if (code === FILL_CODE) return () => pressFill(timeStamp);
  if (code === 'KeyN') return () => stepPattern(shiftKey ? -1 : 1);
  const place = Number(/^Digit([1-9])$/.exec(code)?.[1]) - 1;
  if (Number.isNaN(place)) return undefined;
  // Some layouts need Shift to type a digit at all, so there it is a velocity too.
  const setsValue = isWithin(target, '[role=grid], [role=slider]') && (!shiftKey || /^\d$/.test(key));
  if (setsValue) return undefined;
  return shiftKey ? () => toggleMute(place) : () => choosePattern(place);
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, code, shiftKey, altKey, repeat } = event;
  const command = event.ctrlKey || event.metaKey;
  if (command && key === 's') return saveProjectFile;
  if (
    altKey ||
    useView.getState().dialog ||
    (isTyping(event) && !(key === ' ' && isWithin(event.target, '[type=number]')))
  )
    return undefined;
  if (command) return key.toLowerCase() === 'z' ? (shiftKey ? redo : undo) : key === 'y' ? redo : undefined;
  if (key === ' ' && spaceIsOurs(event)) {
    return () => {
      if (isTyping(event) && event.target instanceof HTMLElement) event.target.blur();
      if (!repeat) togglePlaying();
    };
  }
  if (key === '?') return () => setView({ dialog: 'help' });
  const live = liveAction(event);
  if (live) return () => repeat || live();
  const pad = PAD_KEYS.indexOf(code.replace(/^Key/, ''));
  const drum = pad >= 0 && keysArePads() && inPadOrder(currentProject().drums)[pad];
  return drum
    ? () => repeat || strike(drum, shiftKey ? VELOCITY.accent : VELOCITY.normal, event.timeStamp)
    : undefined;
}

function onCopy(event: ClipboardEvent): void {
  if (isTyping(event) || useView.getState().dialog || String(getSelection())) return;
  event.preventDefault();
  event.clipboardData?.setData(CLIP_TYPE, '1');
  attempt(event.type === 'cut' ? cutSelection : copySelection);
}

function onPaste(event: ClipboardEvent): void {
  if (isTyping(event) || useView.getState().dialog) return;
  event.preventDefault();
  const text = event.clipboardData?.getData('text/plain') ?? '';
  attempt(() => (text.trim() ? openSource({ name: pasteName(text), text }) : pasteAtSelection()));
}

export function startShortcuts(): void {
  addEventListener('pointerdown', () => (focusedByPointer = true), true);
  addEventListener(
    'keydown',
    (event) => {
      if (event.key === 'Tab' || event.key.startsWith('Arrow')) focusedByPointer = false;
      const action = actionFor(event);
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      attempt(action);
    },
    true,
  );
  // Firefox clicks a button on the release of Space even when its press was cancelled.
  addEventListener('keyup', (event) => event.key === ' ' && actionFor(event) && event.preventDefault(), true);
  addEventListener('keyup', ({ code, timeStamp }) => code === FILL_CODE && releaseFill(timeStamp), true);
  document.addEventListener('copy', onCopy);
  document.addEventListener('cut', onCopy);
  document.addEventListener('paste', onPaste);
}
