import { createDrum, DEFAULT_GATE_TICKS } from '../../music/model/create';
import { defaultChokeGroup, drummerRank, drumName } from '../../music/model/generalMidi';
import { clamp, LIMITS, MAX_DRUMS, MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import type { Performance, SourceDrum, TimedNote } from './performance';

interface OnDrum {
  note: number;
  drum?: SourceDrum;
}

/** The same for all notes and controls of one drum. */
export function identityOf({ note, drum }: OnDrum): string {
  return `${note} ${drum?.channel ?? ''} ${drum?.articulation ?? ''} ${drum?.name ?? ''}`;
}

function medianGate(notes: TimedNote[]): number {
  const durations = Float64Array.from(
    notes,
    ({ durationTicks }) => durationTicks ?? DEFAULT_GATE_TICKS,
  ).sort();
  return clamp(Math.round(durations[durations.length >> 1] ?? 0) || DEFAULT_GATE_TICKS, LIMITS.noteTicks);
}

/** Each drum with its notes, by identity, in a drummer's order. */
export function sourceDrums({
  notes,
  controls = [],
  drumNames,
}: Performance): Map<string, { drum: Drum; notes: TimedNote[] }> {
  const found = new Map<string, OnDrum & { notes: TimedNote[] }>();
  const notesOf = ({ note, drum }: OnDrum): TimedNote[] => {
    const identity = identityOf({ note, drum });
    const entry = found.get(identity) ?? { note, drum, notes: [] };
    found.set(identity, entry);
    return entry.notes;
  };
  for (const note of notes) notesOf(note).push(note);
  for (const { note, drum } of controls) if (note !== undefined) notesOf({ note, drum });
  if (found.size > MAX_DRUMS)
    throw new UserError(`There are ${found.size} different drums, and the limit is ${MAX_DRUMS}.`);

  const rankOf = ({ note, drum }: OnDrum): number => drummerRank(drum?.soundKey ?? note);
  return new Map(
    [...found]
      .sort(([, a], [, b]) => rankOf(a) - rankOf(b))
      .map(([identity, { note, drum: stated = {}, notes: own }], index) => {
        const soundKey = stated.soundKey ?? note;
        const name = (stated.name || drumNames?.get(note) || drumName(soundKey)).slice(0, MAX_NAME_LENGTH);
        const said = Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined));
        const id = `d${index + 1}`;
        const usual = { gateTicks: medianGate(own), chokeGroup: defaultChokeGroup(soundKey) };
        return [identity, { drum: createDrum(id, note, { ...usual, ...said, id, note, name }), notes: own }];
      }),
  );
}
