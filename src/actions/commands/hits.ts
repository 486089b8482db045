import { hitsIn, patchRegion } from '../../music/edit/region';
import { DEFAULT_FLAM_TICKS, VELOCITY } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Hit } from '../../music/model/types';
import {
  clearSelection,
  copySelection,
  cutSelection,
  moveSelection,
  pasteAtSelection,
  selectAll,
} from '../clipboard';
import { currentProject, edit } from '../../store/project';
import { currentRegion } from '../../store/selection';
import { useView } from '../../store/view';
import { setCell, toggleCell } from '../cells';
import { defineCommands, type CommandSpec } from './command';

const VELOCITY_STEP = 8;
const NUDGE_STEP_TICKS = 10;

let changes = 0;

function needsDrum(): string | undefined {
  return currentProject().drums.length > 0 ? undefined : 'Add a drum first.';
}

/** Changes the selected hits. An empty step under the cursor gets a hit first, in the same step of undo. */
export function changeHits(change: (hit: Hit) => Partial<Hit>, gesture = `change hits ${++changes}`): void {
  const { anchor, cursor } = useView.getState();
  if (!anchor && hitsIn(currentProject(), currentRegion()).length === 0) setCell(cursor, true, gesture);
  edit(patchRegion(currentRegion(), change), gesture);
}

function inGrid(keys: string[], run: CommandSpec['run']): Omit<CommandSpec, 'name'> {
  return { keys, keysIn: 'grid', unavailable: needsDrum, run };
}

function changing(keys: string[], change: (hit: Hit) => Partial<Hit>): Omit<CommandSpec, 'name'> {
  return inGrid(keys, (_, gesture) => changeHits(change, gesture));
}

const louder = (by: number) => (hit: Hit) => ({ velocity: clamp(hit.velocity + by, LIMITS.velocity) });
const later = (by: number) => (hit: Hit) => ({ nudgeTicks: clamp(hit.nudgeTicks + by, LIMITS.nudgeTicks) });

export const hitCommands = defineCommands('hits', 'Hits', {
  toggle: { name: 'Add or remove the hit', ...inGrid(['X'], () => toggleCell(useView.getState().cursor)) },
  accent: { name: 'Accent', synonyms: 'hard', ...changing(['A'], () => ({ velocity: VELOCITY.accent })) },
  ghost: { name: 'Ghost note', synonyms: 'quiet', ...changing(['G'], () => ({ velocity: VELOCITY.ghost })) },
  flam: {
    name: 'Flam',
    synonyms: 'grace note',
    ...changing(['F'], (hit) => ({ flamTicks: hit.flamTicks ? undefined : DEFAULT_FLAM_TICKS })),
  },
  roll: {
    name: 'Roll',
    synonyms: 'ratchet retrigger stutter',
    ...changing(['R'], ({ ratchet = { count: 1, rampPercent: 0 } }) => ({
      ratchet: ratchet.count < LIMITS.ratchetCount.max ? { ...ratchet, count: ratchet.count + 1 } : undefined,
    })),
  },
  sticking: {
    name: 'Change hand',
    synonyms: 'sticking right left',
    ...changing(['S'], ({ sticking }) => ({ sticking: sticking === 'R' ? 'L' : sticking ? undefined : 'R' })),
  },
  louder: { name: 'Louder', synonyms: 'velocity', ...changing(['+', '='], louder(VELOCITY_STEP)) },
  softer: { name: 'Softer', synonyms: 'velocity', ...changing(['-'], louder(-VELOCITY_STEP)) },
  earlier: { name: 'Nudge earlier', synonyms: 'push timing', ...changing([','], later(-NUDGE_STEP_TICKS)) },
  later: { name: 'Nudge later', synonyms: 'drag timing', ...changing(['.'], later(NUDGE_STEP_TICKS)) },
  left: { name: 'Move left', ...inGrid(['Alt+Left'], () => moveSelection(0, -1)) },
  right: { name: 'Move right', ...inGrid(['Alt+Right'], () => moveSelection(0, 1)) },
  up: { name: 'Move up', ...inGrid(['Alt+Up'], () => moveSelection(-1, 0)) },
  down: { name: 'Move down', ...inGrid(['Alt+Down'], () => moveSelection(1, 0)) },
  selectAll: { name: 'Select all hits', ...inGrid(['Ctrl+A'], selectAll) },
  delete: {
    name: 'Delete hits',
    synonyms: 'erase clear',
    ...inGrid(['Delete', 'Backspace'], clearSelection),
  },
});

/** The page hears their keys as the browser's own clipboard events. */
export const clipboardCommands = defineCommands('clipboard', 'Hits', {
  cut: { name: 'Cut', ...inGrid(['Ctrl+X'], cutSelection) },
  copy: { name: 'Copy', ...inGrid(['Ctrl+C'], copySelection) },
  paste: {
    name: 'Paste',
    ...inGrid(['Ctrl+V'], pasteAtSelection),
    unavailable: () => (useView.getState().clip ? needsDrum() : 'Copy some hits first.'),
  },
});
