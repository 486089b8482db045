import { allSent, openingControls } from '../formats/writers/midi/allSent';
import { fileRoute } from '../formats/writers/midi/fileRoute';
import { articulationOf } from '../music/maps/drumArticulation';
import type { NoteMap } from '../music/maps/DrumMap';
import type { Project } from '../music/model/types';
import { TempoMap } from '../music/time/TempoMap';
import { timelineOf } from '../music/time/timeline';
import { checkOptions, mapFrom, mapSchema } from './options';
import { scopeOf, SELECTION_SCHEMAS, validProject, type Selection } from './selection';
import { refusingAs } from './StickworkError';

export interface NotesOptions extends Selection {
  /** The keys to use: the id of a built-in map, or a map of your own. Default: each drum's own key. */
  map?: string | NoteMap;
}

export interface Note {
  /** From the start of what was selected, at 960 to a quarter note. */
  tick: number;
  durationTicks: number;
  seconds: number;
  durationSeconds: number;
  /** The MIDI key, 0 to 127. */
  note: number;
  /** 1 to 127. */
  velocity: number;
  /** 1 to 16. */
  channel: number;
  /** The drum's name in the project. */
  drum: string;
  /** What the drum is, whatever its name and key, such as `snare.rimshot`. */
  articulation: string;
}

/**
 * What plays, in order of time: the notes that `write(project, 'mid')` puts in a file.
 *
 * @example
 * const kicks = notes(project, { bars: [1, 8] }).filter(({ articulation }) => articulation === 'kick');
 */
export function notes(project: Project, options: NotesOptions = {}): Note[] {
  checkOptions(options, { ...SELECTION_SCHEMAS, map: mapSchema });
  const valid = validProject(project);
  return refusingAs('TOO_LARGE', () => {
    const file = { scope: scopeOf(valid, options), fill: options.fill, noteMap: mapFrom(options.map) };
    const timeline = timelineOf(valid, file.scope);
    const tempos = TempoMap.of(timeline);
    const sent = allSent(valid, timeline, fileRoute(valid, file), openingControls(valid, file), file.fill);
    return sent.notes.map(({ tick, durationTicks, note, velocity, channel, drum }) => ({
      tick,
      durationTicks,
      seconds: tempos.secondsAt(tick),
      durationSeconds: tempos.secondsAt(tick + durationTicks) - tempos.secondsAt(tick),
      note,
      velocity,
      channel,
      drum: drum.name,
      articulation: articulationOf(drum).id,
    }));
  });
}
