import { VELOCITY } from '../../music/model/create';
import { inPadOrder } from '../../music/maps/pads';
import { copySelection, cutSelection, pasteAtSelection } from '../../actions/clipboard';
import type { Drum } from '../../music/model/types';
import { letGo } from '../../store/live';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { deselect, useView } from '../../store/view';
import {
  choosePart,
  choosePattern,
  PART_KEYS,
  pressFill,
  releaseFill,
  toggleMute,
  toggleSolo,
} from '../../actions/play/liveControls';
import { keysArePads, PAD_KEYS, strike } from '../../actions/play/handStrokes';
import { togglePlaying } from '../../actions/play/songPlayback';
import { commandForKey, runCommand, type Command } from '../../actions/commands/command';
import { projectCommands } from '../../actions/commands/project';
import { scoreCommands } from '../../actions/commands/score';
import { patternCommands } from '../../actions/commands/pattern';
import { soundsLoaded } from '../../actions/play/liveSound';
import { pasteName } from '../../actions/pasteName';

/** On the system's clipboard this says that the hits in the store are newer than any text. */
const CLIP_TYPE = 'application/x-stickwork-hits';

/** A letter near the space bar that neither the pads nor the grid use. */
const FILL_CODE = 'KeyB';

/** These work while typing too, where the browser would otherwise take the key. */
const ALWAYS = [projectCommands.save, projectCommands.search, scoreCommands.print];
/** The whole list can wait until the first sounds have loaded and played. */
const LOAD_COMMANDS_AFTER_MS = 1000;

let commands: Command[] = [projectCommands, patternCommands, scoreCommands].flatMap((area) =>
  Object.values(area),
);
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
function liveAction({
  key,
  code,
  shiftKey,
  altKey,
  target,
  timeStamp,
}: KeyboardEvent): (() => void) | undefined {
  const isLive = useView.getState().screen === 'live';
  const place = Number(/^Digit([1-9])$/.exec(code)?.[1]) - 1;
  if (altKey) return isLive && place >= 0 ? () => toggleSolo(place) : undefined;
  if (code === FILL_CODE) return () => pressFill(timeStamp);
  const part = PART_KEYS.findIndex(([partCode]) => partCode === code);
  if (isLive && part >= 0 && !shiftKey) return () => choosePart(part);
  if (Number.isNaN(place)) return undefined;
  // Some layouts need Shift to type a digit at all, so there it is a velocity too.
  const setsValue = isWithin(target, '[role=grid], [role=slider]') && (!shiftKey || /^\d$/.test(key));
  if (setsValue) return undefined;
  return shiftKey ? () => toggleMute(place) : () => choosePattern(place);
}

function drumOnKey(code: string): Drum | undefined {
  return inPadOrder(currentProject().drums)[PAD_KEYS.indexOf(code.replace(/^Key/, ''))];
}

function onKeyUp({ code, timeStamp }: KeyboardEvent): void {
  if (code === FILL_CODE) releaseFill(timeStamp);
  const drum = drumOnKey(code);
  if (drum) letGo(drum.id);
}

/** A field that holds nothing half-typed has nothing of its own to undo. */
function isSettledField({ target }: Event): boolean {
  return isWithin(target, '[data-settled]');
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, code, shiftKey, altKey, repeat } = event;
  const withCtrl = event.ctrlKey || event.metaKey;
  const command = commandForKey(commands, event);
  const run = command && (() => (repeat && !withCtrl) || command.unavailable?.() || runCommand(command));
  if (command && ALWAYS.includes(command)) return run;
  if (useView.getState().dialog || isWithin(event.target, '[role=menu]')) return undefined;
  const leavesField = withCtrl
    ? isSettledField(event)
    : key === ' ' && isWithin(event.target, '[type=number]');
  if (isTyping(event) && !leavesField) return undefined;
  if (withCtrl) return run;
  const live = liveAction(event);
  if (altKey && !live) return run;
  if (key === ' ' && spaceIsOurs(event)) {
    return () => {
      if (isTyping(event) && event.target instanceof HTMLElement) event.target.blur();
      if (!repeat) togglePlaying();
    };
  }
  if (key === ' ' || (!focusedByPointer && isWithin(event.target, 'select'))) return undefined;
  if (live) return () => repeat || live();
  const drum = keysArePads() && drumOnKey(code);
  return drum
    ? () => repeat || strike(drum, shiftKey ? VELOCITY.accent : VELOCITY.normal, event.timeStamp)
    : run;
}

/** In the Live view no key edits a note. */
function leavesClipboardAlone(event: ClipboardEvent): boolean {
  const { dialog, screen } = useView.getState();
  return isTyping(event) || dialog !== undefined || screen === 'live';
}

function onCopy(event: ClipboardEvent): void {
  if (leavesClipboardAlone(event) || String(getSelection())) return;
  event.preventDefault();
  event.clipboardData?.setData(CLIP_TYPE, '1');
  attempt(event.type === 'cut' ? cutSelection : copySelection);
}

function onPaste(event: ClipboardEvent): void {
  if (leavesClipboardAlone(event)) return;
  event.preventDefault();
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!text.trim()) return attempt(pasteAtSelection);
  attempt(async () =>
    (await import('../../actions/open/openFile')).openSource({ name: pasteName(text), text }),
  );
}

async function loadCommands(): Promise<void> {
  await soundsLoaded();
  await new Promise((resolve) => setTimeout(resolve, LOAD_COMMANDS_AFTER_MS));
  commands = (await import('../../actions/commands')).COMMANDS;
}

export function startShortcuts(): void {
  // Without the network, the first screen's own shortcuts still work.
  loadCommands().catch(() => undefined);
  // Last of all, so that whatever else Escape ends comes first.
  addEventListener('keydown', (event) => {
    const isFree = !event.defaultPrevented && !isTyping(event) && !useView.getState().dialog;
    if (event.key === 'Escape' && isFree && !isWithin(event.target, '[role=dialog], [role=menu]')) deselect();
  });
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
  addEventListener('keyup', onKeyUp, true);
  document.addEventListener('copy', onCopy);
  document.addEventListener('cut', onCopy);
  document.addEventListener('paste', onPaste);
}
