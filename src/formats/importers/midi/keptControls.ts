import { controllerName } from '../../../music/maps/controllerNames';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { inRange, LIMITS } from '../../../music/model/limits';
import { PEDAL_CONTROLLER } from '../../../music/notes/controlPoints';
import type { TimedControl } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { counted, listed } from '../../words';
import type { PartDrums } from './drumsOfParts';
import type { Part } from './parts';
import type { SmfControl, SmfOther, SmfTrack } from './SmfTrack';

/** Data entry, and the controllers that say which parameter it is for. Their order is their meaning. */
const PARAMETER_CONTROLLERS = new Set<unknown>([6, 38, 96, 97, 98, 99, 100, 101]);

/** A control with the part that it belongs to. */
export interface PartControl extends SmfControl {
  part: Part;
  track: number;
}

/** What lies on the channels of the parts that were taken, except in a track whose notes there were left out. */
function onParts<Event extends { channel: number }>(
  tracks: SmfTrack[],
  taken: Part[],
  eventsOf: (track: SmfTrack) => Event[],
): (Event & { part: Part; track: number })[] {
  const onChannel = groupBy(taken, ({ channel }) => channel);
  const inTrack = new Map(taken.map((part) => [part.track * 16 + part.channel, part]));
  return tracks.flatMap((source, index) => {
    const track = index + 1;
    const withNotes = new Set(source.notes.map(({ channel }) => channel));
    return eventsOf(source).flatMap((event) => {
      const part = withNotes.has(event.channel)
        ? inTrack.get(track * 16 + event.channel)
        : onChannel.get(event.channel)?.[0];
      return part ? [{ ...event, part, track }] : [];
    });
  });
}

function lostMessages(others: (SmfOther & { part: Part })[]): string[] {
  const count = (kind: SmfOther['kind']): number => others.filter((other) => other.kind === kind).length;
  const programs = groupBy(
    others.filter(({ kind }) => kind === 'program'),
    ({ channel }) => channel,
  );
  const kitChanges = [...programs.values()].flatMap((onChannel) =>
    onChannel
      .sort((a, b) => a.tick - b.tick)
      .filter(
        ({ tick, value, part }, at) =>
          tick > (part.notes[0]?.tick ?? 0) && value !== (onChannel[at - 1]?.value ?? 0),
      ),
  );
  return [
    ...(count('bend') > 0 ? [counted(count('bend'), 'pitch bend')] : []),
    ...(count('channelPressure') > 0 ? [counted(count('channelPressure'), 'channel pressure message')] : []),
    ...(kitChanges.length > 0 ? [`${counted(kitChanges.length, 'change')} of kit`] : []),
  ];
}

/** The controllers and key pressure to keep, and warnings that name whatever else would have changed the drumming. */
export function keptControls(
  tracks: SmfTrack[],
  taken: Part[],
  drums: PartDrums,
  map: DrumMap,
): { controls: PartControl[]; warnings: string[] } {
  const all = onParts(tracks, taken, ({ controls }) => controls).filter(
    ({ controller }) => controller === 'pressure' || inRange(controller, LIMITS.controller),
  );
  // Channels that are merged into one cannot each keep a volume, or a bank.
  const main = taken.find(({ channel }) => channel === DRUM_CHANNEL)?.channel ?? taken[0]?.channel;
  const isKept = ({ controller, channel, part }: PartControl): boolean =>
    channel === main ||
    controller === 'pressure' ||
    controller === PEDAL_CONTROLLER ||
    drums.on(part, part.notes[0]?.note ?? 0).drum.channel !== undefined;
  const moving = all.filter(
    (control) => !isKept(control) && control.tick > (control.part.notes[0]?.tick ?? 0),
  );
  const lost = [
    ...lostMessages(onParts(tracks, taken, ({ others }) => others)),
    ...new Set(
      moving.map(
        ({ controller, channel }) => `${controllerName(controller, map).toLowerCase()} on channel ${channel}`,
      ),
    ),
  ];
  return {
    controls: all.filter(isKept),
    warnings: lost.length > 0 ? [`Could not be kept: ${listed(lost)}.`] : [],
  };
}

/** In our ticks. Each lane keeps only its own order, so the messages that set a parameter are put a tick apart. */
export function timedControls(
  controls: PartControl[],
  drums: PartDrums,
  toTicks: (tick: number) => number,
): TimedControl[] {
  let lastParameterTick = -1;
  return controls
    .toSorted((a, b) => a.tick - b.tick)
    .map(({ tick: fileTick, controller, value, note, part }) => {
      let tick = toTicks(fileTick);
      if (PARAMETER_CONTROLLERS.has(controller))
        tick = lastParameterTick = Math.max(Math.round(tick), lastParameterTick + 1);
      const owner = drums.on(part, note ?? part.notes[0]?.note ?? 0);
      const isOwn = note !== undefined || owner.drum.channel !== undefined;
      return { tick, controller, value, ...(isOwn && owner) };
    });
}
