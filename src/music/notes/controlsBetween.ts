import type { ControlLane, Drum, MidiKey, Project, Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { endTickOf, type Timeline } from '../time/timeline';
import { controlLanesIn, pointBefore, pointsBetween, type PlayedPoint } from './controlPoints';
import { audibleDrums, notesBetween, type Note, type NoteOptions } from './notesBetween';
import { fromPatternsIn } from './patternsIn';

/** A lock lasts until its drum's next note, so that it shapes the whole sound, but no longer than this. */
const LONGEST_LOCK_TICKS = 4 * PPQ;
/** Where a locked controller goes back to when no lane has given it a value. A device cannot be asked. */
export const RESTING_VALUE = 64;

/** A controller or key-pressure value to send. On one tick, controls go before notes. */
export interface Control {
  tick: Ticks;
  controller: ControlLane['controller'];
  value: number;
  /** The drum whose channel, key and devices it follows. Undefined: the whole kit. */
  drum: Drum | undefined;
  /** It is a hit's lock, and this is the value to go back to should playback stop first. */
  restingValue?: number;
}

type ControlOptions = Pick<NoteOptions, 'fill'>;

const hasLocks = fromPatternsIn((patterns) =>
  patterns.some(({ lanes }) =>
    lanes.some((lane) => [lane, ...lane.alternates].some(({ hits }) => hits.some((hit) => hit.controlLocks))),
  ),
);

/** A muted drum's controls are left out with its notes. */
function controlsOf(project: Project, points: PlayedPoint[]): Control[] {
  const drums = new Map(audibleDrums(project).map((drum) => [drum.id, drum]));
  return points.flatMap(({ tick, value, lane: { controller, drumId } }) => {
    const drum = drumId === undefined ? undefined : drums.get(drumId);
    return drum || drumId === undefined ? [{ tick, controller, value, drum }] : [];
  });
}

/** The locks of hits, and the values that undo them. Those that undo come first. */
function locksBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  fill: boolean,
): Control[] {
  const keyApart = (drum: Drum): MidiKey => ({ note: project.drums.indexOf(drum), channel: 1 });
  const notes = notesBetween(project, timeline, fromTick - LONGEST_LOCK_TICKS, toTick, {
    fill,
    keyOf: keyApart,
  });
  const restingAt = (tick: Ticks, controller: number, drum: Drum): number =>
    pointBefore(
      project,
      timeline,
      tick + 1,
      fill,
      (lane) => lane.controller === controller && (lane.drumId ?? drum.id) === drum.id,
    )?.value ?? RESTING_VALUE;

  const locks: Control[] = [];
  const undoing: Control[] = [];
  const following = new Map<Drum, Note>();
  for (const note of notes.toReversed()) {
    const { drum, tick, hit } = note;
    const next = following.get(drum);
    following.set(drum, note);
    for (const { controller, value } of hit.controlLocks ?? []) {
      locks.push({ tick, controller, value, drum, restingValue: restingAt(tick, controller, drum) });
      const backTick = Math.min(
        next?.tick ?? Infinity,
        tick + LONGEST_LOCK_TICKS,
        Math.max(tick + 1, endTickOf(timeline) - 1),
      );
      const lockedAgain =
        next?.tick === backTick && next.hit.controlLocks?.some((lock) => lock.controller === controller);
      if (!lockedAgain)
        undoing.push({ tick: backTick, controller, value: restingAt(backTick, controller, drum), drum });
    }
  }
  return [...undoing, ...locks].filter(({ tick }) => tick >= fromTick && tick < toTick);
}

/** The controls in [fromTick, toTick), in order. As with notes, splitting a window anywhere gives the same. */
export function controlsBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  { fill = false }: ControlOptions = {},
): Control[] {
  const drawn = controlsOf(
    project,
    pointsBetween(project, timeline, fromTick, toTick, fill, () => true),
  );
  if (!hasLocks(project, timeline)) return drawn;
  return [...drawn, ...locksBetween(project, timeline, fromTick, toTick, fill)].sort(
    (a, b) => a.tick - b.tick,
  );
}

/** What a device must be sent for a start at `tick`: each controller's last value before it. Pressure does not last. */
export function controlsInForce(
  project: Project,
  timeline: Timeline,
  tick: Ticks,
  { fill = false }: ControlOptions = {},
): Control[] {
  const points = controlLanesIn(project, timeline)
    .filter(({ controller }) => controller !== 'pressure')
    .flatMap(
      ({ controller, drumId }) =>
        pointBefore(
          project,
          timeline,
          tick,
          fill,
          (lane) => lane.controller === controller && lane.drumId === drumId,
        ) ?? [],
    );
  return controlsOf(
    project,
    points.sort((a, b) => a.tick - b.tick),
  ).map((control) => ({ ...control, tick }));
}
