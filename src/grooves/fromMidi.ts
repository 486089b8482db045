import { readFile } from '../formats/importers/read';
import { UserError } from '../music/model/UserError';
import { barTicks, sameMeter } from '../music/time/meter';
import { allNotes } from '../music/notes/allNotes';
import { defaultScope, timelineOf } from '../music/time/timeline';
import { arrange } from '../formats/arrange/arrange';
import { grooveText } from './groove';

const LONGEST_GROOVE_BARS = 16;

/** A MIDI file as a groove's text: one pattern of its opening bars, from the first that has a hit. */
export async function grooveFromMidi(
  path: string,
  bytes: Uint8Array,
): Promise<{ text: string; shortened: boolean }> {
  const { project } = await readFile(path, bytes);
  const timeline = timelineOf(project, defaultScope(project));
  const notes = allNotes(project, timeline);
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
    .map((note) => ({ ...note, tick: note.tick - startTick }));
  const frame = {
    tempos: [{ tick: 0, bpm: first.bpm }],
    meters: [{ tick: 0, meter }],
    markers: [],
    markersArePatterns: true,
  };
  const groove = arrange({ ...frame, name: project.name, notes: kept, endTick: endTick - startTick }).project;
  const tags = path.split('/').slice(0, -1).join(', ');
  return {
    text: grooveText(groove, groove.patterns[0] ?? first.pattern, project.name, { genre: '', tags }),
    shortened: kept.length < notes.length,
  };
}
