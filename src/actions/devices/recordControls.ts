import { recordMoves, type Move } from '../../music/edit/recordMoves';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { ControlValue } from '../../music/maps/routeOut';
import type { Drum } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { PPQ } from '../../music/time/meter';
import { attempt } from '../../store/notices';
import { currentProject, edit, perProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { keepsPerformance, placeHeardAt, takeGesture } from '../play/handStrokes';

/** A pedal sends a hundred values a second, and each edit draws the page again, so they are written in batches. */
const BATCH_MS = 100;
/** Moves closer than this are one gesture, which wipes what an earlier pass left in its path. */
const GESTURE_TICKS = PPQ;

interface ControlRecording {
  /** Moves that have yet to be written. */
  batch?: { moves: Move[]; gesture: string };
  /** By lane, the last move of this take. */
  latest?: { gesture: string; ticks: Map<string, number> };
}

const controlRecording = perProject((): ControlRecording => ({}));

function writeBatch(): void {
  const { batch } = controlRecording();
  controlRecording().batch = undefined;
  if (batch) edit(recordMoves(batch.moves), batch.gesture);
}

function add(move: Move): void {
  const state = controlRecording();
  if (state.batch && state.batch.gesture !== takeGesture()) writeBatch();
  if (!state.batch) setTimeout(() => attempt(writeBatch), BATCH_MS);
  state.batch ??= { moves: [], gesture: takeGesture() };
  state.batch.moves.push(move);
}

/** Records a controller or key pressure into whichever pattern is sounding. */
export function recordControl({ controller, value, drum }: ControlValue, atMs: number): void {
  const { recording, preview } = useView.getState();
  const heard =
    recording && !preview && !keepsPerformance() && placeHeardAt(atMs, useSettings.getState().input?.name);
  if (!heard || (drum && !currentProject().drums.includes(drum))) return;
  const state = controlRecording();
  if (state.latest?.gesture !== takeGesture()) state.latest = { gesture: takeGesture(), ticks: new Map() };
  const lane = `${controller} ${drum?.id}`;
  const tick = Math.round(heard.tick);
  const lastTick = state.latest.ticks.get(lane) ?? -Infinity;
  state.latest.ticks.set(lane, tick);
  const sinceTick = tick - lastTick < GESTURE_TICKS ? lastTick : tick;
  add({ timeline: heard.timeline, controller, drumId: drum?.id, tick, sinceTick, value });
}

/** A hat keeps the pedal that it was struck with, though the pedal was set before the take, or Quantise moved the stroke. */
export function recordPedalAt(drum: Drum, value: number, tick: number, atMs: number): void {
  const heard =
    articulationOf(drum).family === 'hat' && placeHeardAt(atMs, useSettings.getState().input?.name);
  if (heard) add({ timeline: heard.timeline, controller: PEDAL_CONTROLLER, tick, sinceTick: tick, value });
}
