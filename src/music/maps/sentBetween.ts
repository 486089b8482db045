import { createHit, VELOCITY } from '../model/create';
import type { Drum, MidiKey, Project, Ticks } from '../model/types';
import { controlsBetween, type Control } from '../notes/controlsBetween';
import { notesBetween, type Note } from '../notes/notesBetween';
import { endTickOf, type Timeline } from '../time/timeline';
import type { ControlMessage, Route } from './routeOut';

/** How long a choke lasts when it has to be made up: as a note from key pressure, or the other way round. */
const CHOKE_TICKS = 60;
const CHOKE_HIT = createHit(0);

export type SentControl = Exclude<ControlMessage, { kind: 'choke' }> & {
  tick: Ticks;
  drum: Drum | undefined;
  /** The value to go back to should playback stop first. */
  restingValue?: number;
};

/** All that a destination is sent, each list in order. On one tick, controls go before notes. */
export interface Sent {
  notes: Note[];
  controls: SentControl[];
}

/** The controllers and key pressure that stand for `controls` on a route. Good for `controlsInForce` too. */
export function routeControls(controls: Control[], route: Route): SentControl[] {
  return controls.flatMap((control) => {
    const { tick, drum, restingValue } = control;
    const [resting] =
      restingValue === undefined ? [] : route.messagesFor({ ...control, value: restingValue });
    const rest = resting?.kind === 'controller' && { restingValue: resting.value };
    return route
      .messagesFor(control)
      .flatMap((message) => (message.kind === 'choke' ? [] : [{ ...message, tick, drum, ...rest }]));
  });
}

function chokeNote({ note, channel }: MidiKey, drum: Drum, tick: Ticks, endTick: Ticks): Note {
  return {
    drum,
    note,
    channel,
    tick,
    gridTick: tick,
    durationTicks: Math.min(CHOKE_TICKS, endTick - tick),
    velocity: VELOCITY.normal,
    hit: CHOKE_HIT,
    part: -2,
    alternate: undefined,
    grace: false,
    gated: false,
    patternId: undefined,
    pedal: undefined,
  };
}

/** One note for each grab, though an e-kit reports it on every zone of the cymbal. */
function chokeNotes(controls: Control[], route: Route, endTick: Ticks): Note[] {
  const lastGrabs = new Map<number, Ticks>();
  return controls.flatMap((control) => {
    const { tick, drum } = control;
    const [message] = control.controller === 'pressure' ? route.messagesFor(control) : [];
    if (!drum || message?.kind !== 'choke') return [];
    const last = lastGrabs.get(message.channel * 128 + message.note) ?? -Infinity;
    lastGrabs.set(message.channel * 128 + message.note, tick);
    return tick - last < CHOKE_TICKS ? [] : [chokeNote(message, drum, tick, endTick)];
  });
}

/** Key pressure for the hits of chokes that have no key on this route. */
function grabs(
  project: Project,
  timeline: Timeline,
  from: Ticks,
  to: Ticks,
  route: Route,
  fill: boolean,
): SentControl[] {
  const chokes = project.drums.filter((drum) => route.grabbedKeys(drum).length > 0);
  if (chokes.length === 0) return [];
  const keyOf = (drum: Drum): MidiKey | undefined =>
    chokes.includes(drum) ? { note: chokes.indexOf(drum), channel: 1 } : undefined;
  return notesBetween(project, timeline, from, to, { fill, keyOf }).flatMap(({ drum, tick }) => {
    const releaseTick = Math.min(tick + CHOKE_TICKS, endTickOf(timeline) - 1);
    return route.grabbedKeys(drum).flatMap((key): SentControl[] => [
      { kind: 'pressure', ...key, drum, tick, value: 127, restingValue: 0 },
      { kind: 'pressure', ...key, drum, tick: releaseTick, value: 0 },
    ]);
  });
}

/**
 * The notes and controls of [fromTick, toTick) as one destination takes them, live or in a file. Chokes become keys or
 * key pressure, whichever it understands. Splitting a window anywhere gives the same.
 */
export function sentBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  route: Route,
  { fill = false }: { fill?: boolean } = {},
): Sent {
  const inWindow = ({ tick }: { tick: Ticks }): boolean => tick >= fromTick && tick < toTick;
  const byTick = (a: { tick: Ticks }, b: { tick: Ticks }): number => a.tick - b.tick;
  const earlyTick = fromTick - CHOKE_TICKS;
  const controls = controlsBetween(project, timeline, earlyTick, toTick, { fill });
  const played = notesBetween(project, timeline, fromTick, toTick, { fill, keyOf: route.keyOf });
  const chokes = chokeNotes(controls, route, endTickOf(timeline))
    .filter(inWindow)
    .filter((choke) => !played.some(({ tick, note }) => tick === choke.tick && note === choke.note));
  return {
    notes: [...played, ...chokes].sort(byTick),
    controls: [...routeControls(controls, route), ...grabs(project, timeline, earlyTick, toTick, route, fill)]
      .filter(inWindow)
      .sort(byTick),
  };
}
