import { readFile } from '../../../src/formats/importers/read';
import { articulationOf, createDrumFor } from '../../../src/music/maps/drumArticulation';
import { createHit, createLane, createPattern, createProject } from '../../../src/music/model/create';
import { smf, track } from '../../buildSmf';
import { notesOf } from '../helpers';

/** A project that strikes each articulation once, a sixteenth apart. */
export function kitOf(ids, controls?) {
  const drums = ids.map((id, index) => createDrumFor(`d${index + 1}`, id));
  const lanes = drums.map(({ id }, step) => createLane(id, { hits: [createHit(step)] }));
  const lengthTicks = 3840 * Math.ceil(ids.length / 16);
  return createProject({ drums, patterns: [createPattern('p1', { lanes, lengthTicks, controls })] });
}

export const read = (bytes, options?, name = 'beat.mid') => readFile(name, bytes, options);
export const readEvents = (events, options?, name?) => read(smf([track(events)]), options, name);
export const cc = (tick, controller, value, channel = 10) => [tick, [0xaf + channel, controller, value]];
export const pressure = (tick, note, value) => [tick, [0xa9, note, value]];
/** What is struck, in order. */
export const struck = (project) => notesOf(project).map(({ drum }) => articulationOf(drum).id);
