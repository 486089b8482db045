// What a performer does from the keys or a controller. Patterns, parts and drums go by their place, from 0.
import { patchDrum } from '../../music/edit/drums';
import { inPadOrder } from '../../music/maps/pads';
import type { Project } from '../../music/model/types';
import { songTicks } from '../../music/song/bars';
import type { TickRange } from '../../music/time/timeline';
import { currentProject, edit } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';
import { togglePlaying } from './songPlayback';

/** A press shorter than this leaves Fill on. A drum pad cannot be held, and lets go within it. */
const TAP_MS = 300;

/** The keyboard's bottom row, less Fill's B and the N of Next pattern: each key's position, and its usual label. */
export const PART_KEYS = [
  ['KeyZ', 'Z'],
  ['KeyX', 'X'],
  ['KeyC', 'C'],
  ['KeyV', 'V'],
  ['KeyM', 'M'],
  ['Comma', ','],
  ['Period', '.'],
] as const;

let fillPressedMs: number | undefined;

/** While playing, it follows at the chosen switch point. */
export function choosePattern(place: number): void {
  const pattern = currentProject().patterns[place];
  if (!pattern) return;
  // In one change, or playback would set out for the pattern that was on show.
  if (useView.getState().mode === 'song')
    setView({ mode: 'pattern', patternId: pattern.id, anchor: undefined, alternates: {} });
  else showPattern(pattern.id);
  playIfArmed();
}

/** With Record on in the Live view, the first pad starts the performance. */
function playIfArmed(): void {
  const { screen, recording, playing } = useView.getState();
  if (screen === 'live' && recording && !playing) togglePlaying();
}

/** The song's parts, with any bars before the first. A song with none is one. */
export function partsToPlay(project: Project): (TickRange & { name: string })[] {
  const { parts, song } = project;
  const opening =
    parts[0]?.tick === 0 || song.length === 0
      ? []
      : [{ tick: 0, name: parts.length > 0 ? 'Opening' : 'Whole song' }];
  return [...opening, ...parts].map(({ tick, name }, place, all) => ({
    name: name || `Part ${place + 1}`,
    fromTick: tick,
    toTick: all[place + 1]?.tick ?? songTicks(project),
  }));
}

/** Loops a part. While playing, it follows at the chosen switch point. */
export function choosePart(place: number): void {
  const part = partsToPlay(currentProject())[place];
  if (!part) return;
  const { fromTick, toTick } = part;
  setView({ mode: 'song', loopedBars: { fromTick, toTick }, placeTick: fromTick, selectedBars: undefined });
  playIfArmed();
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

export function toggleSolo(place: number): void {
  const drum = inPadOrder(currentProject().drums)[place];
  if (drum) edit(patchDrum(drum.id, { solo: !drum.solo }));
}

export function toggleFill(): void {
  setView(({ fill }) => ({ fill: !fill }));
}

export function isFillHeld(): boolean {
  return fillPressedMs !== undefined;
}

/** A tap turns Fill on or off, and in the Live view it then ends with the bar. Held down, it lasts until `releaseFill`. */
export function pressFill(atMs: number): void {
  fillPressedMs = atMs;
  toggleFill();
}

export function releaseFill(atMs: number): void {
  if (fillPressedMs !== undefined && atMs - fillPressedMs > TAP_MS) setView({ fill: false });
  fillPressedMs = undefined;
}
