import { createDrumFor } from '../../music/maps/drumArticulation';
import { createDrum, DEFAULT_GATE_TICKS } from '../../music/model/create';
import { defaultChokeGroup, drummerRank, drumName, soundKeyOf } from '../../music/model/generalMidi';
import { clamp, LIMITS, MAX_DRUMS, MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { LimitError } from '../../music/model/UserError';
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

function definedIn(drum: SourceDrum): SourceDrum {
  return Object.fromEntries(Object.entries(drum).filter(([, value]) => value !== undefined && value !== ''));
}

function drumFrom(note: number, { articulation, ...stated }: SourceDrum): Drum {
  const soundKey = stated.soundKey ?? note;
  const drum =
    articulation === undefined
      ? createDrum('', note, {
          name: drumName(soundKey),
          chokeGroup: defaultChokeGroup(soundKey),
          ...stated,
          note,
        })
      : createDrumFor('', articulation, { ...stated, note });
  return { ...drum, name: drum.name.slice(0, MAX_NAME_LENGTH) };
}

function rankOf(drum: Drum): number {
  return drummerRank(drum.articulation === undefined ? (drum.soundKey ?? drum.note) : soundKeyOf(drum));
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
    throw new LimitError(`There are ${found.size} different drums, and the limit is ${MAX_DRUMS}.`);

  const parts = [...found].map(([identity, { note, drum, notes: own }]) => {
    const detail = { gateTicks: medianGate(own), name: drumNames?.get(note), ...definedIn(drum ?? {}) };
    return { identity, drum: drumFrom(note, definedIn(detail)), notes: own };
  });
  return new Map(
    parts
      .sort((a, b) => rankOf(a.drum) - rankOf(b.drum))
      .map(({ identity, drum, notes: own }, index) => [
        identity,
        { drum: { ...drum, id: `d${index + 1}` }, notes: own },
      ]),
  );
}
