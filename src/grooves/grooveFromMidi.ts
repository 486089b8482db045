import { arrange } from '../formats/arrange/arrange';
import type { SourceDrum } from '../formats/arrange/performance';
import { readFile } from '../formats/importers/read';
import type { MidiReadOptions } from '../formats/importers/options';
import { articulationById } from '../music/maps/articulations';
import { createDrumFor } from '../music/maps/drumArticulation';
import type { Drum, MidiKey } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { allNotes } from '../music/notes/allNotes';
import { PEDAL_CONTROLLER } from '../music/notes/controlPoints';
import { controlsBetween, controlsInForce } from '../music/notes/controlsBetween';
import { barTicks, sameMeter } from '../music/time/meter';
import { defaultScope, timelineOf } from '../music/time/timeline';
import { grooveText } from './groove';

export const LONGEST_GROOVE_BARS = 16;

export interface MidiGroove {
  text: string;
  shortened: boolean;
  /** The name of the map that it was read with. */
  mapName: string | undefined;
  warnings: string[];
}

/** A groove joins projects whose drums are on General MIDI keys, so it leaves its source's keys behind. */
export function onUsualKey(drum: SourceDrum & { note: number }): { note: number; drum: SourceDrum } {
  const known = articulationById(drum.articulation);
  const { note, articulation } = known ? createDrumFor('', known.id) : drum;
  return { note, drum: { articulation, name: drum.name, chokeGroup: drum.chokeGroup } };
}

/** A MIDI file as a groove's text: one pattern of its opening bars, from the first that has a hit. */
export async function grooveFromMidi(
  path: string,
  bytes: Uint8Array,
  options: MidiReadOptions = {},
  collection = '',
): Promise<MidiGroove> {
  const folders = path.split('/').slice(0, -1);
  const { project, choices, warnings } = await readFile(path, bytes, {
    ...options,
    folder: folders.join(' '),
  });
  const timeline = timelineOf(project, defaultScope(project));
  const keyApart = (drum: Drum): MidiKey => ({ note: project.drums.indexOf(drum), channel: 1 });
  const notes = allNotes(project, timeline, { keyOf: keyApart });
  const first = timeline.spans.find(({ endTick }) => endTick > (notes[0]?.tick ?? 0));
  if (!first) throw new UserError('It has no notes.');
  const { meter } = first.pattern;
  const bar = barTicks(meter);
  const startTick = first.startTick + Math.floor(((notes[0]?.tick ?? 0) - first.startTick) / bar) * bar;
  const meterEnd = timeline.spans.find(
    (span) => span.startTick > startTick && !sameMeter(span.pattern.meter, meter),
  )?.startTick;
  const endTick = Math.min(
    startTick + LONGEST_GROOVE_BARS * bar,
    meterEnd ?? timeline.spans.at(-1)?.endTick ?? 0,
  );

  const kept = notes
    .filter(({ tick }) => tick < endTick)
    .map(({ tick, velocity, durationTicks, drum }) => ({
      ...onUsualKey(drum),
      tick: tick - startTick,
      velocity,
      durationTicks,
    }));
  // The pedal and chokes are part of the playing. The rest set up an instrument that the groove will not meet again.
  const controls = [
    ...controlsInForce(project, timeline, startTick),
    ...controlsBetween(project, timeline, startTick, endTick),
  ]
    .filter(({ controller }) => controller === PEDAL_CONTROLLER || controller === 'pressure')
    .map(({ tick, controller, value, drum }) => ({
      ...(drum && onUsualKey(drum)),
      tick: tick - startTick,
      controller,
      value,
    }));
  const groove = arrange({
    name: project.name,
    notes: kept,
    controls,
    tempos: [{ tick: 0, bpm: first.bpm }],
    meters: [{ tick: 0, meter }],
    markers: [],
    markersArePatterns: true,
    endTick: endTick - startTick,
  }).project;
  return {
    text: grooveText(groove, groove.patterns[0] ?? first.pattern, project.name, {
      tags: folders.join(', '),
      collection,
    }),
    shortened: kept.length < notes.length,
    mapName: choices?.sourceMap?.find(({ taken }) => taken)?.label,
    warnings,
  };
}
