import { recordMoves, type Move } from '../../music/edit/recordMoves';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { ControlValue } from '../../music/maps/routeOut';
import type { Drum } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { PPQ } from '../../music/time/meter';
import { attempt } from '../../store/notices';
import { currentProject, edit, useProject } from '../../store/project';
import { useView } from '../../store/view';
import { placeHeardAt, takeGesture } from '../play/performing';

/** A pedal sends a hundred values a second, and each edit draws the page again, so they are written in batches. */
const BATCH_MS = 100;
/** Moves closer than this are one gesture, which wipes what an earlier pass left in its path. */
const GESTURE_TICKS = PPQ;

interface Batch {
  moves: Move[];
  gesture: string;
  /** Which opening of a project it was played into. */
  opening: number;
}

let batch: Batch | undefined;
/** By lane, the last move of this take. */
let latest = { gesture: '', ticks: new Map<string, number>() };

function writeBatch(): void {
  const written = batch;
  batch = undefined;
  if (written?.opening === useProject.getState().opening) edit(recordMoves(written.moves), written.gesture);
}

function add(move: Move): void {
  if (batch && batch.gesture !== takeGesture()) writeBatch();
  if (!batch) setTimeout(() => attempt(writeBatch), BATCH_MS);
  batch ??= { moves: [], gesture: takeGesture(), opening: useProject.getState().opening };
  batch.moves.push(move);
}

/** Records a controller or key pressure into whichever pattern is sounding. */
export function recordControl({ controller, value, drum }: ControlValue, atMs: number): void {
  const { recording, preview } = useView.getState();
  const heard = recording && !preview && placeHeardAt(atMs);
  if (!heard || (drum && !currentProject().drums.includes(drum))) return;
  if (latest.gesture !== takeGesture()) latest = { gesture: takeGesture(), ticks: new Map() };
  const lane = `${controller} ${drum?.id}`;
  const tick = Math.round(heard.tick);
  const lastTick = latest.ticks.get(lane) ?? -Infinity;
  latest.ticks.set(lane, tick);
  const sinceTick = tick - lastTick < GESTURE_TICKS ? lastTick : tick;
  add({ timeline: heard.timeline, controller, drumId: drum?.id, tick, sinceTick, value });
}

/** A hat keeps the pedal that it was struck with, though the pedal was set before the take, or Quantise moved the stroke. */
export function recordPedalAt(drum: Drum, value: number, tick: number, atMs: number): void {
  const heard = articulationOf(drum).family === 'hat' && placeHeardAt(atMs);
  if (heard) add({ timeline: heard.timeline, controller: PEDAL_CONTROLLER, tick, sinceTick: tick, value });
}
