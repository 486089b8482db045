// Strokes played by hand: from a MIDI input, the computer keyboard or the pads.
import { withDrum } from '../../music/edit/drums';
import type { Drum } from '../../music/model/types';
import type { Timeline } from '../../music/time/timeline';
import { attempt } from '../../store/notices';
import { usePractice } from '../../store/practice';
import { currentProject, edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import { enterStep } from './stepEntry';
import { Take } from './Take';
import { setView, useView } from '../../store/view';
import { audition, currentPlayer } from './player';

/** A stroke this early still counts for the first beat; before that it is part of the count-in. */
const RUSHED_START_TICKS = 120;

/** By position on the keyboard, one for each pad. */
export const PAD_KEYS = [...'ASDFGHJKLQWERTYUIOP'];

/** A place in what is playing. */
export interface HeardPlace {
  timeline: Timeline;
  /** Not rounded. */
  tick: number;
  bpm: number;
}

export interface HandStroke {
  /** It is not in the project if its pad has no lane. */
  drum: Drum;
  velocity: number;
  /** When it reached the page, on the page's clock. */
  atMs: number;
}

const listeners = new Set<(stroke: HandStroke) => void>();
let take = new Take();

/** Calls `listener` with every stroke played by hand, recording or not, until the function that it returns is called. */
export function onStroke(listener: (stroke: HandStroke) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The letter keys play the pads only while something listens to them. */
export function keysArePads(): boolean {
  const { playingAlong, tapping } = usePractice.getState();
  return useView.getState().recording || playingAlong || tapping;
}

/** The tick that was leaving the speakers when a stroke that arrived at `atMs` was played. Not rounded. */
export function tickPlayedAt(atMs: number): number | undefined {
  return currentPlayer()?.transport.tickHeardAt(atMs - useSettings.getState().inputLatencyMs);
}

/** Undefined while stopped or counting in. */
export function placeHeardAt(atMs: number): HeardPlace | undefined {
  const run = currentPlayer()?.transport.run;
  const tick = tickPlayedAt(atMs);
  if (!run || tick === undefined || tick <= run.startTick - RUSHED_START_TICKS) return undefined;
  return { timeline: run.timeline, tick, bpm: run.tempo.bpmAt(tick) };
}

/** Edits with this gesture are undone with the take. */
export function takeGesture(): string {
  return take.gesture;
}

/** A drum that has no lane gets one. */
function idInProject(drum: Drum, gesture: string): string {
  if (currentProject().drums.some(({ id }) => id === drum.id)) return drum.id;
  const [project, { id }] = withDrum(currentProject(), drum);
  edit(() => project, gesture);
  return id;
}

/** Tells the listeners of a stroke that has been sounded, and records it. Returns its tick, if it was recorded in time. */
export function noteStroke(drum: Drum, velocity: number, atMs: number): number | undefined {
  const heard = placeHeardAt(atMs);
  for (const listener of listeners) listener({ drum, velocity, atMs });
  const { recording, playing, preview } = useView.getState();
  if (!recording || preview) return undefined;
  if (!playing) enterStep(idInProject(drum, `chord ${atMs}`), velocity, atMs);
  return heard && take.record(heard.timeline, idInProject(drum, take.gesture), heard.tick, velocity);
}

/** A stroke on a pad or a letter key. */
export function strike(drum: Drum, velocity: number, atMs: number): void {
  audition(drum, velocity);
  attempt(() => noteStroke(drum, velocity, atMs));
}

/** A take knows its strokes by their ticks, which mean nothing once playback has jumped. */
export function beginTake(): void {
  take = new Take();
  if (useView.getState().playedByHand.length > 0) setView({ playedByHand: [] });
}

export function startPerforming(): void {
  useView.subscribe(({ recording, playing }, before) => {
    if (recording !== before.recording || playing !== before.playing) take = new Take();
  });
}
