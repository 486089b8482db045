import type { MidiEvent } from 'midi-file';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { MIDI_RESETS, RESET_PAUSE_MS } from '../../../music/model/midiResets';
import { keyFunction } from '../../../music/maps/noteMaps';
import type { Drum, Project, Ticks } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { allNotes } from '../../../music/notes/allNotes';
import type { Note } from '../../../music/notes/notesBetween';
import { barTicks, PPQ } from '../../../music/time/meter';
import { TempoMap } from '../../../music/time/TempoMap';
import { defaultScope, timelineOf } from '../../../music/time/timeline';
import { groupBy } from '../../groupBy';
import { conductorMarks } from './conductorMarks';
import {
  conductorEvents,
  encodeFile,
  noteEvents,
  utf8,
  type FileNote,
  type PlacedEvent,
} from './encodeEvents';
import type { MidiExportOptions } from './exportOptions';

function at(tick: number, event: MidiEvent): PlacedEvent {
  return { tick, event };
}

function text(type: 'trackName' | 'copyrightNotice', words: string): PlacedEvent {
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

/** The one way from a project to a Standard MIDI File. */
export function writeMidi(project: Project, options: MidiExportOptions = {}): Uint8Array<ArrayBuffer> {
  const { format = 1, ppq = PPQ, reset, program, copyright } = options;
  const timeline = timelineOf(project, options.scope ?? defaultScope(project));
  const [opening] = timeline.spans;
  if (!opening) throw new UserError('There are no sections to export.');
  const notes = allNotes(project, timeline, {
    fill: options.fill,
    keyOf: keyFunction(options.noteMap ?? 'none', project.drums),
  });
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
  const eventsFor = (played: FileNote[]): PlacedEvent[] => [
    ...programsFor(played),
    ...noteEvents(played, ppq),
  ];

  if (format === 0) return encodeFile(0, ppq, [[...conductor, ...eventsFor(fileNotes)]], fileEndTick);
  const byDrum = groupBy(options.trackPerDrum ? fileNotes : [], ({ drum }) => drum);
  const parts =
    byDrum.size > 0
      ? project.drums
          .filter((drum) => byDrum.has(drum))
          .map((drum) => ({ name: drum.name, played: byDrum.get(drum) ?? [] }))
      : [{ name: 'Drums', played: fileNotes }];
  return encodeFile(
    1,
    ppq,
    [conductor, ...parts.map(({ name, played }) => [text('trackName', name), ...eventsFor(played)])],
    fileEndTick,
  );
}
