import { arrange } from '../../formats/arrange/arrange';
import type { Performance, TimedControl, TimedNote } from '../../formats/arrange/performance';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { Project } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { onUsualKey } from '../grooveFromMidi';
import type { Piece } from './cutTake';

const followsPedal = ({ note, drum }: TimedNote): boolean =>
  articulationOf({ note, articulation: drum?.articulation }).followsPedal === true;

/** Chokes, and the hat pedal where the keys do not say how open the hat is. */
function controlsOf(
  { controls = [] }: Performance,
  { notes, startTick, lengthTicks }: Piece,
): TimedControl[] {
  const keepsPedal = notes.some(followsPedal);
  const kept = controls.filter(
    ({ controller, tick }) =>
      tick < startTick + lengthTicks &&
      (controller === 'pressure' || (keepsPedal && controller === PEDAL_CONTROLLER)),
  );
  const held = kept.findLast(({ controller, tick }) => controller === PEDAL_CONTROLLER && tick < startTick);
  return kept
    .filter((control) => control.tick >= startTick || control === held)
    .map(({ tick, controller, value, note, drum }) => ({
      ...(note !== undefined && onUsualKey({ note, ...drum })),
      tick: Math.max(0, tick - startTick),
      controller,
      value,
    }));
}

/** A piece as a project of one pattern, with every stroke where and how hard it was played. */
export function projectOfPiece(take: Performance, piece: Piece, name: string): Project {
  const { startTick, lengthTicks, meter } = piece;
  const usual = new Map<unknown, ReturnType<typeof onUsualKey>>();
  const notes = piece.notes.map((played): TimedNote => {
    const key = `${played.note} ${played.drum?.articulation} ${played.drum?.name}`;
    const { note, drum } = usual.get(key) ?? onUsualKey({ note: played.note, ...played.drum });
    usual.set(key, { note, drum });
    const tick = Math.round(played.tick - startTick);
    const detail = tick < 0 ? { nudgeTicks: tick } : undefined;
    return { note, drum, tick: Math.max(0, tick), velocity: played.velocity, detail };
  });
  const bpm = take.tempos.findLast(({ tick }) => tick <= startTick)?.bpm ?? 120;
  const { project } = arrange({
    name,
    notes,
    controls: controlsOf(take, piece),
    tempos: [{ tick: 0, bpm: Math.round(100 * bpm) / 100 }],
    meters: [{ tick: 0, meter }],
    markers: [],
    markersArePatterns: true,
    endTick: lengthTicks,
  });
  return { ...project, patterns: project.patterns.map((pattern) => ({ ...pattern, asPlayed: true })) };
}
