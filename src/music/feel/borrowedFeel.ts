import type { Project } from '../model/types';
import { UserError } from '../model/UserError';
import { allNotes } from '../notes/allNotes';
import type { Note } from '../notes/notesBetween';
import { barTicks, PPQ } from '../time/meter';
import { exactStepTicks } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import { barsFrom, timelineOf, type Scope } from '../time/timeline';
import { centredBy, mean, type Feel, type Lean } from './Lean';
import { partOf } from './partOf';

/** A stroke of the source: where its step lies in its bar, and how it was played. */
interface Played extends Lean {
  part: number;
  inBar: number;
  barTicks: number;
}

function strokesOf(source: Project, scope: Scope): Played[] {
  const unmuted = { ...source, drums: source.drums.map((drum) => ({ ...drum, muted: false, solo: false })) };
  const timeline = { ...timelineOf(unmuted, scope), wraps: false };
  // Only the main stroke of a flam or a ratchet says where its hit was played.
  const notes = allNotes(unmuted, timeline).filter(({ hit, grace }) => !grace && !hit.ratchet);
  if (notes.length === 0) throw new UserError('It has no hits, so there is no feel to take.');
  const velocities = centredBy(
    notes.map(({ velocity }) => velocity),
    (index) => notes[index]?.drum,
  );
  // An early hit on the very first step is held back to the start, but was played where its nudge says.
  const offsetOf = ({ tick, gridTick, hit }: Note): number =>
    tick === 0 && gridTick === 0 ? Math.min(0, hit.nudgeTicks) : tick - gridTick;
  const onBeats = notes.filter(({ gridTick }) => gridTick % PPQ === 0);
  const lateTicks = mean((onBeats.length > 0 ? onBeats : notes).map(offsetOf));
  return notes.map((note, index) => {
    const { drum, gridTick } = note;
    const bar = barsFrom(timeline, gridTick).next().value;
    return {
      part: partOf(drum),
      inBar: gridTick - (bar?.startTick ?? 0),
      barTicks: bar ? barTicks(bar.meter) : 4 * PPQ,
      ticks: offsetOf(note) - lateTicks,
      velocity: velocities[index] ?? 0,
    };
  });
}

/**
 * The way that some other music is played, its swing included. A hit leans as the source's strokes do at its place: those of
 * the same drum in the bar if there are any, else in the beat, else those of any drum.
 */
export function borrowedFeel(source: Project, scope: Scope): Feel {
  const strokes = strokesOf(source, scope);
  const known = new Map<string, Lean>();
  const leanAt = (part: number, inBar: number, bar: number, stepTicks: number): Lean => {
    const reach = Math.min(stepTicks, PPQ / 4) / 2;
    const inItsBeat = strokes.filter((stroke) => Math.abs((stroke.inBar % PPQ) - (inBar % PPQ)) < reach);
    const inItsBar = inItsBeat.filter(
      (stroke) => stroke.barTicks === bar && Math.abs(stroke.inBar - inBar) < reach,
    );
    const ofItsPart = (found: Played[]): Played[] => found.filter((stroke) => stroke.part === part);
    const alike =
      [ofItsPart(inItsBar), ofItsPart(inItsBeat), inItsBar, inItsBeat].find(({ length }) => length > 0) ?? [];
    return {
      ticks: mean(alike.map(({ ticks }) => ticks)),
      velocity: mean(alike.map(({ velocity }) => velocity)),
    };
  };
  return (project, pattern, hits) =>
    hits.map(({ hit, lane, part, tick }) => {
      const place = [
        part,
        tick % barTicks(pattern.meter),
        barTicks(pattern.meter),
        exactStepTicks(lane.stepSize),
      ] as const;
      const lean = known.get(place.join()) ?? leanAt(...place);
      known.set(place.join(), lean);
      // It takes the place of the swing and the nudge that the hit has.
      const ownTicks = swingTick(tick, swingOf(lane, project.swing), pattern) - tick + hit.nudgeTicks;
      return { ticks: lean.ticks - ownTicks, velocity: lean.velocity };
    });
}
