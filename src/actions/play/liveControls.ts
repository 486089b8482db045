// What a performer does from the keys or a controller. Patterns and drums go by their place, from 0.
import { patchDrum } from '../../music/edit/drums';
import { inPadOrder } from '../../music/maps/pads';
import { currentProject, edit } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';
import { toggleFill } from '../song/fillButton';

/** A press shorter than this leaves Fill on. A drum pad cannot be held, and lets go within it. */
const TAP_MS = 300;

let fillPressedMs: number | undefined;

/** While playing, it follows at the end of the pass. */
export function choosePattern(place: number): void {
  const pattern = currentProject().patterns[place];
  if (!pattern) return;
  showPattern(pattern.id);
  setView({ mode: 'pattern' });
}

export function stepPattern(by: 1 | -1): void {
  const { patterns } = currentProject();
  const place = patterns.findIndex(({ id }) => id === useView.getState().patternId);
  choosePattern((place + by + patterns.length) % patterns.length);
}

/** Drums count as the pads do, from the kick. */
export function toggleMute(place: number): void {
  const drum = inPadOrder(currentProject().drums)[place];
  if (drum) edit(patchDrum(drum.id, { muted: !drum.muted }));
}

/** A tap turns Fill on or off. Held down, it lasts until `releaseFill`. */
export function pressFill(atMs: number): void {
  fillPressedMs = atMs;
  toggleFill();
}

export function releaseFill(atMs: number): void {
  if (fillPressedMs !== undefined && atMs - fillPressedMs > TAP_MS) setView({ fill: false });
  fillPressedMs = undefined;
}
