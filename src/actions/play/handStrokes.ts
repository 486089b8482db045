// Strokes played by hand: from a MIDI input, the computer keyboard or the pads.
import { withDrum } from '../../music/edit/drums';
import type { Drum } from '../../music/model/types';
import type { Timeline } from '../../music/time/timeline';
import { attempt } from '../../store/notices';
import { usePractice } from '../../store/practice';
import { currentProject, edit, perProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { enterStep } from './stepEntry';
import { Take } from './Take';
import { setView, useView, type ViewState } from '../../store/view';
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
  /** The name of its MIDI input. Absent: the keys or the pads. */
  input?: string;
}

export interface HeardStroke extends HandStroke {
  heard: HeardPlace | undefined;
}

const CAPTURED_STROKES = 2000;

/** The latest strokes that nothing recorded, for Capture. */
export const unrecordedStrokes = perProject(() => ({ strokes: [] as HeardStroke[] }));

const listeners = new Set<(stroke: HandStroke) => void>();
const recorder = perProject(() => ({ take: new Take() }));

/** Calls `listener` with every stroke played by hand, recording or not, until the function that it returns is called. */
export function onStroke(listener: (stroke: HandStroke) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The letter keys play the pads in the Live view, and elsewhere only while something listens to them. */
export function keysArePads(): boolean {
  const { playingAlong, tapping } = usePractice.getState();
  const { recording, screen } = useView.getState();
  return screen === 'live' || recording || playingAlong || tapping;
}

/** In the Live view, Record keeps the whole performance, and writes no hit into a pattern. */
export function keepsPerformance({ recording, screen }: ViewState = useView.getState()): boolean {
  return recording && screen === 'live';
}

/** Of a MIDI input, by name, or else of the keys and pads. */
export function latencyMsOf(
  input: string | undefined,
  { inputLatencyMs, portLatenciesMs } = useSettings.getState(),
): number {
  return input !== undefined && Object.hasOwn(portLatenciesMs, input)
    ? (portLatenciesMs[input] ?? 0)
    : inputLatencyMs;
}

export function setLatency(input: string | undefined, ms: number): void {
  const { portLatenciesMs, input: port } = useSettings.getState();
  if (input !== undefined) return setSettings({ portLatenciesMs: { ...portLatenciesMs, [input]: ms } });
  // The input in use keeps the latency that it had from the keys.
  const kept = port && { [port.name]: latencyMsOf(port.name) };
  setSettings({ inputLatencyMs: ms, portLatenciesMs: { ...portLatenciesMs, ...kept } });
}

/** The tick that was leaving the speakers when a stroke that arrived at `atMs` was played. Not rounded. */
export function tickPlayedAt(atMs: number, input?: string): number | undefined {
  return currentPlayer()?.transport.tickHeardAt(atMs - latencyMsOf(input));
}

/** Undefined while stopped or counting in. */
export function placeHeardAt(atMs: number, input?: string): HeardPlace | undefined {
  const run = currentPlayer()?.transport.run;
  const tick = tickPlayedAt(atMs, input);
  if (!run || tick === undefined || tick <= run.startTick - RUSHED_START_TICKS) return undefined;
  return { timeline: run.timeline, tick, bpm: run.tempo.bpmAt(tick) };
}

/** Edits with this gesture are undone with the take. */
export function takeGesture(): string {
  return recorder().take.gesture;
}

/** A drum that has no lane gets one. */
export function idInProject(drum: Drum, gesture: string): string {
  if (currentProject().drums.some(({ id }) => id === drum.id)) return drum.id;
  const [project, { id }] = withDrum(currentProject(), drum);
  edit(() => project, gesture);
  return id;
}

/** Tells the listeners of a stroke that has been sounded, and records it. Returns its tick, if it was recorded in time. */
export function noteStroke(drum: Drum, velocity: number, atMs: number, input?: string): number | undefined {
  const heard = placeHeardAt(atMs, input);
  for (const listener of listeners) listener({ drum, velocity, atMs, input });
  const { recording, playing, preview } = useView.getState();
  if (!recording || (keepsPerformance() && !playing)) {
    const kept = unrecordedStrokes();
    kept.strokes = [
      ...kept.strokes.slice(1 - CAPTURED_STROKES),
      { drum, velocity, atMs, heard: preview ? undefined : heard },
    ];
  }
  if (!recording || preview || keepsPerformance()) return undefined;
  if (!playing) enterStep(idInProject(drum, `chord ${atMs}`), velocity, atMs);
  const { take } = recorder();
  return heard && take.record(heard.timeline, idInProject(drum, take.gesture), heard.tick, velocity);
}

/** A stroke on a pad or a letter key. */
export function strike(drum: Drum, velocity: number, atMs: number): void {
  audition(drum, velocity);
  attempt(() => noteStroke(drum, velocity, atMs));
}

/** A take knows its strokes by their ticks, which mean nothing once playback has jumped. */
export function beginTake(): void {
  recorder().take = new Take();
  if (useView.getState().playedByHand.length > 0) setView({ playedByHand: [] });
}

export function startPerforming(): void {
  useView.subscribe(({ recording, playing }, before) => {
    if (recording !== before.recording || playing !== before.playing) recorder().take = new Take();
  });
}
