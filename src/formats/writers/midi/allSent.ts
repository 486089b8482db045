import { feelModel } from '../../../music/feel/feelModel';
import { setFeelModel } from '../../../music/notes/feel';
import type { Route } from '../../../music/maps/routeOut';
import { routeControls, sentBetween, type Sent } from '../../../music/maps/sentBetween';
import { MAX_NOTES, MAX_QUARTERS } from '../../../music/model/limits';
import type { Project } from '../../../music/model/types';
import { LimitError, UserError } from '../../../music/model/UserError';
import { PEDAL_CONTROLLER } from '../../../music/notes/controlPoints';
import { controlsInForce, type Control } from '../../../music/notes/controlsBetween';
import { PPQ } from '../../../music/time/meter';
import { endTickOf, timelineOf, type Timeline } from '../../../music/time/timeline';
import { counted } from '../../words';
import type { MidiExportOptions } from './exportOptions';

const WINDOW_TICKS = 64 * PPQ;
const MAX_CONTROLS = 2 * MAX_NOTES;

function refuse(limit: string): UserError {
  return new LimitError(
    `This is more than ${limit}, the most that one file can take. Export fewer passes or sections.`,
  );
}

/** A part of a song opens with the controllers where the bars before it left them. */
export function openingControls(project: Project, { scope, fill }: MidiExportOptions): Control[] {
  const songTick = (scope && timelineOf(project, scope).spans[0]?.section?.songTick) ?? 0;
  if (songTick === 0) return [];
  const inForce = controlsInForce(project, timelineOf(project, { kind: 'song' }), songTick, { fill });
  return inForce.map((control) => ({ ...control, tick: 0 }));
}

/** All that a timeline sends along a route. It goes by windows, to refuse a huge one before it fills memory. */
export function allSent(
  project: Project,
  timeline: Timeline,
  plainRoute: Route,
  opening: Control[],
  fill = false,
): Sent {
  setFeelModel(feelModel);
  const openingPedal = opening.findLast(({ controller }) => controller === PEDAL_CONTROLLER)?.value;
  const route: Route = {
    ...plainRoute,
    keyOf: (drum, pedal = openingPedal) => plainRoute.keyOf(drum, pedal),
  };
  const endTick = endTickOf(timeline);
  if (endTick > MAX_QUARTERS * PPQ) throw refuse(counted(MAX_QUARTERS, 'quarter note'));
  const all: Sent = { notes: [], controls: routeControls(opening, route) };
  for (let from = 0; from < endTick; from += WINDOW_TICKS) {
    const { notes, controls } = sentBetween(project, timeline, from, from + WINDOW_TICKS, route, { fill });
    for (const note of notes) all.notes.push(note);
    for (const control of controls) all.controls.push(control);
    if (all.notes.length > MAX_NOTES) throw refuse(counted(MAX_NOTES, 'note'));
    if (all.controls.length > MAX_CONTROLS) throw refuse(counted(MAX_CONTROLS, 'controller move'));
  }
  return all;
}
