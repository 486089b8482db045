import type { MidiEvent } from 'midi-file';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { MIDI_RESETS, RESET_PAUSE_MS } from '../../../music/model/midiResets';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { mapChanges } from '../../../music/maps/mapChanges';
import type { SentControl } from '../../../music/maps/sentBetween';
import type { Drum, Project, Ticks } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { audibleDrums, type Note } from '../../../music/notes/notesBetween';
import { barTicks, PPQ } from '../../../music/time/meter';
import { TempoMap } from '../../../music/time/TempoMap';
import { groupBy } from '../../groupBy';
import { mapMark } from '../../maps/mapMark';
import { counted } from '../../words';
import { mutedWarnings, patternsPlayed } from '../mutedWarnings';
import type { Written } from '../types';
import { allSent, openingControls } from './allSent';
import { clicked } from './clicked';
import { conductorMarks } from './conductorMarks';
import {
  conductorEvents,
  controlEvent,
  encodeFile,
  noteEvents,
  utf8,
  type FileNote,
  type PlacedEvent,
} from './encodeEvents';
import type { MidiExportOptions } from './exportOptions';
import { fileRoute } from './fileRoute';

/** What one track holds. */
interface Part {
  name: string;
  notes: (FileNote & { drum: Drum })[];
  controls: SentControl[];
}

function at(tick: number, event: MidiEvent): PlacedEvent {
  return { tick, event };
}

function text(type: 'trackName' | 'copyrightNotice' | 'text', words: string): PlacedEvent {
  return at(0, { deltaTime: 0, meta: true, type, text: utf8(words) });
}

/** A coarser PPQ can bring two notes of a key together, so clashes are settled once more. */
function inFileTicks(
  notes: Note[],
  toFileTick: (tick: Ticks) => number,
  endTick: number,
): (FileNote & { drum: Drum })[] {
  const latestOnKey = new Map<number, FileNote>();
  return notes.flatMap(({ drum, note, channel, velocity, tick: ours, durationTicks }) => {
    const tick = Math.min(endTick - 1, toFileTick(ours));
    const earlier = latestOnKey.get(channel * 128 + note);
    if (earlier?.tick === tick) {
      earlier.velocity = Math.max(earlier.velocity, velocity);
      return [];
    }
    if (earlier) earlier.endTick = Math.min(earlier.endTick, tick);
    const placed = {
      drum,
      note,
      channel,
      velocity,
      tick,
      endTick: Math.max(tick + 1, toFileTick(ours + durationTicks)),
    };
    latestOnKey.set(channel * 128 + note, placed);
    return [placed];
  });
}

/** The kit's own controllers go with the first drum. */
function partPerDrum(whole: Part, drums: Drum[]): Part[] {
  const notes = groupBy(whole.notes, ({ drum }) => drum);
  const first = drums.find((drum) => notes.has(drum));
  if (!first) return [whole];
  const controls = groupBy(whole.controls, ({ drum }) => drum ?? first);
  return drums
    .filter((drum) => notes.has(drum) || controls.has(drum))
    .map((drum) => ({ name: drum.name, notes: notes.get(drum) ?? [], controls: controls.get(drum) ?? [] }));
}

/** A pitched drum is another instrument to a DAW, so it has a track of its own. */
function partPerInstrument(whole: Part, drums: Drum[]): Part[] {
  const only = (isWanted: (drum: Drum | undefined) => boolean): Part => ({
    name: whole.name,
    notes: whole.notes.filter(({ drum }) => isWanted(drum)),
    controls: whole.controls.filter(({ drum }) => isWanted(drum)),
  });
  if (!whole.notes.some(({ drum }) => drum.pitched)) return [whole];
  const kit = only((drum) => !drum?.pitched);
  const lines = partPerDrum(
    only((drum) => drum?.pitched !== undefined),
    drums,
  );
  return kit.notes.length + kit.controls.length > 0 ? [kit, ...lines] : lines;
}

/** Tuning is done by the built-in sound, so a melody made of it is not in the file. */
function tuneWarnings(notes: Note[]): string[] {
  const tuned = groupBy(
    notes.filter(
      ({ hit, drum }) => hit.soundLocks?.tuneSemitones ?? (drum.pitched && drum.mix.tuneSemitones),
    ),
    ({ drum }) => drum,
  );
  return [...tuned].map(([{ name, pitched }, { length }]) =>
    pitched
      ? `The tuning of ${name} is not in the file, which has its notes as written.`
      : `The tune of ${counted(length, 'hit')} of ${name} is not in the file. Make ${name} pitched to send those as notes.`,
  );
}

/** Whether a reader must be told the map to know the drums. Maps that deal out pads could not tell it. */
function needsMark(map: DrumMap, { drums }: Project): boolean {
  if (map.id === 'gm' || map.id === 'vdrums')
    return drums.some(({ articulation }) => articulation !== undefined);
  return map.kind !== 'plain';
}

/** Says what a coarse PPQ did to the notes. Rounding by up to 1/192 of a quarter, as a PPQ of 96 does, passes. */
function ppqWarnings(notes: Note[], writtenCount: number, ppq: number): string[] {
  const errorTicks = (tick: Ticks): number => Math.abs((Math.round((tick * ppq) / PPQ) * PPQ) / ppq - tick);
  const moved = notes.filter(({ tick }) => errorTicks(tick) > PPQ / 192).length;
  const merged = notes.length - writtenCount;
  return [
    ...(moved > 0 ? [`A PPQ of ${ppq} is too coarse for the timing of ${counted(moved, 'note')}.`] : []),
    ...(merged > 0 ? [`At a PPQ of ${ppq}, ${counted(merged, 'note')} merged with the one before.`] : []),
  ];
}

/** The one way from a project to a Standard MIDI File. */
export function writtenMidi(source: Project, options: MidiExportOptions): Written {
  const { format = 1, ppq = PPQ, reset, program, copyright } = options;
  const { project, timeline } = clicked(source, options);
  const [opening] = timeline.spans;
  if (!opening) throw new UserError('There are no sections to export.');
  const route = fileRoute(project, options);
  const { notes, controls } = allSent(
    project,
    timeline,
    route,
    openingControls(source, options),
    options.fill,
  );
  const { marks, endTick } = conductorMarks(timeline);

  // A device is deaf just after a reset, so the music then waits for a bar line.
  const pauseTicks = reset ? Math.ceil((RESET_PAUSE_MS * TempoMap.of(timeline).bpmAt(0) * PPQ) / 60_000) : 0;
  const bar = barTicks(opening.pattern.meter);
  const leadTicks = Math.ceil((2 * pauseTicks) / bar) * bar;
  const toFileTick = (tick: Ticks): number => Math.round(((tick + leadTicks) * ppq) / PPQ);
  const fileEndTick = Math.max(1, toFileTick(endTick));
  const fileNotes = inFileTicks(notes, toFileTick, fileEndTick);

  const placedMarks = marks.map((mark) => ({
    ...mark,
    tick: mark.tick === 0 && !('marker' in mark) ? 0 : toFileTick(mark.tick),
  }));
  const conductor = [
    ...(copyright ? [text('copyrightNotice', copyright)] : []),
    text('trackName', project.name),
    ...(needsMark(route.map, project) ? [text('text', mapMark(route.map))] : []),
    ...conductorEvents(placedMarks, ppq),
    ...(reset ? [at(0, { deltaTime: 0, type: 'sysEx', data: MIDI_RESETS[reset].slice(1) })] : []),
  ];
  const programsFor = (played: FileNote[]): PlacedEvent[] =>
    program === undefined
      ? []
      : [...new Set(played.length > 0 ? played.map(({ channel }) => channel) : [DRUM_CHANNEL])].map(
          (channel) =>
            at(Math.ceil((pauseTicks * ppq) / PPQ), {
              deltaTime: 0,
              type: 'programChange',
              channel: channel - 1,
              programNumber: program - 1,
            }),
        );
  const eventsFor = (part: Part): PlacedEvent[] => [
    // A bank is chosen by controllers, and only counts if it comes before the program.
    ...part.controls.map((control) =>
      at(Math.min(fileEndTick - 1, toFileTick(control.tick)), controlEvent(control)),
    ),
    // The program is a drum kit's.
    ...(part.notes.length > 0 && part.notes.every(({ drum }) => drum.pitched)
      ? []
      : programsFor(part.notes.filter(({ drum }) => !drum.pitched))),
    ...noteEvents(part.notes, ppq),
  ];

  const whole = {
    name: 'Drums',
    notes: fileNotes,
    controls,
  };
  const parts = options.trackPerDrum
    ? partPerDrum(whole, project.drums)
    : partPerInstrument(whole, project.drums);
  const tracks =
    format === 0
      ? [[...conductor, ...eventsFor(whole)]]
      : [conductor, ...parts.map((part) => [text('trackName', part.name), ...eventsFor(part)])];
  const patterns = patternsPlayed(timeline);
  return {
    bytes: encodeFile(format, ppq, tracks, fileEndTick),
    summary: route.map.id === 'none' ? [] : [`Written with the keys of ${route.map.name}.`],
    warnings: [
      ...mutedWarnings(project, patterns),
      ...mapChanges(audibleDrums(project), patterns, route).map((change) => `${change}.`),
      ...tuneWarnings(notes),
      ...ppqWarnings(notes, fileNotes.length, ppq),
    ],
  };
}

export function writeMidi(project: Project, options: MidiExportOptions = {}): Uint8Array<ArrayBuffer> {
  return writtenMidi(project, options).bytes;
}
