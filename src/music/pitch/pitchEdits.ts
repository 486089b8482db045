import { patched, type Edit, type RowRef } from '../edit/change';
import { patchDrum, withDrum } from '../edit/drums';
import { updateHits } from '../edit/hits';
import { createDrum, createHit } from '../model/create';
import { DRUM_CHANNEL } from '../model/generalMidi';
import { clamp, inRange, LIMITS } from '../model/limits';
import type { Drum, Hit, Pattern, Project } from '../model/types';
import { UserError } from '../model/UserError';

/** The long 808 of the trap kit, and the note that it sounds. */
const BASS_808 = { key: 35, root: 36 };
/** Channel 1 comes last, because drum machines often listen on it. */
const CHANNELS_TO_TRY = [2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 1];

/** A channel that none of these drums uses, as long as there is one. */
export function freeChannel(drums: Pick<Drum, 'channel'>[]): number {
  return CHANNELS_TO_TRY.find((channel) => drums.every((drum) => drum.channel !== channel)) ?? 1;
}

/** Every hit of a drum, in all patterns and alternates. */
export function hitsOfDrum(patterns: Pattern[], drumId: string): Hit[] {
  return patterns.flatMap(({ lanes }) =>
    lanes.flatMap((lane) =>
      lane.drumId === drumId ? [lane, ...lane.alternates].flatMap(({ hits }) => hits) : [],
    ),
  );
}

function withHitsPatched(project: Project, drumId: string, patchFor: (hit: Hit) => Partial<Hit>): Project {
  const mapped = <Item>(items: Item[], change: (item: Item) => Item): Item[] => {
    const changed = items.map(change);
    return changed.every((item, index) => item === items[index]) ? items : changed;
  };
  const hitsOf = ({ hits }: { hits: Hit[] }): Hit[] => mapped(hits, (hit) => patched(hit, patchFor(hit)));
  const patterns = mapped(project.patterns, (pattern) =>
    patched(pattern, {
      lanes: mapped(pattern.lanes, (lane) =>
        lane.drumId === drumId
          ? patched(lane, {
              hits: hitsOf(lane),
              alternates: mapped(lane.alternates, (alternate) =>
                patched(alternate, { hits: hitsOf(alternate) }),
              ),
            })
          : lane,
      ),
    }),
  );
  return patched(project, { patterns });
}

/** Gives a drum notes and a channel of its own. `soundNote` is what it sounds untuned. Its tuning and tune locks become notes. */
export function makePitched(drum: Drum, soundNote: number): Edit {
  const noteAt = (semitones: number): number => clamp(Math.round(soundNote + semitones), LIMITS.note);
  return (project) => {
    const others = project.drums.filter(({ id }) => id !== drum.id);
    const sharesChannel =
      drum.channel === DRUM_CHANNEL || others.some(({ channel }) => channel === drum.channel);
    const withNotes = withHitsPatched(project, drum.id, ({ soundLocks: { tuneSemitones, ...locks } = {} }) =>
      tuneSemitones === undefined
        ? {}
        : { pitch: noteAt(tuneSemitones), soundLocks: Object.keys(locks).length > 0 ? locks : undefined },
    );
    return patchDrum(drum.id, {
      pitched: { root: noteAt(drum.mix.tuneSemitones), scale: 'minor' },
      channel: sharesChannel ? freeChannel(others) : drum.channel,
      mix: patched(drum.mix, { tuneSemitones: 0 }),
    })(withNotes);
  };
}

/** Takes a drum's notes off, and puts it back on the kit's channel. */
export function makeUnpitched(drumId: string): Edit {
  return (project) =>
    patchDrum(drumId, {
      pitched: undefined,
      channel: project.drums.find(({ pitched }) => !pitched)?.channel ?? DRUM_CHANNEL,
    })(withHitsPatched(project, drumId, () => ({ pitch: undefined, glide: undefined })));
}

/** Moves a drum's key and all its notes, in every pattern. */
export function transposeDrum({ id, name, pitched }: Drum, semitones: number): Edit {
  const moved = (note: number): number => {
    if (inRange(note + semitones, LIMITS.note)) return note + semitones;
    throw new UserError(`${name} has a note that can go no ${semitones > 0 ? 'higher' : 'lower'}.`);
  };
  return (project) =>
    pitched
      ? patchDrum(id, { pitched: { ...pitched, root: moved(pitched.root) } })(
          withHitsPatched(project, id, ({ pitch }) => ({
            pitch: pitch === undefined ? undefined : moved(pitch),
          })),
        )
      : project;
}

/** The project with a pitched 808 bass, and that drum. */
export function withBass(project: Project): [Project, Drum] {
  const bass = createDrum('', BASS_808.key, {
    name: '808 bass',
    kit: 'trap',
    channel: freeChannel(project.drums),
    pitched: { root: BASS_808.root, scale: 'minor' },
  });
  return withDrum(project, bass);
}

/** Puts a note on a step. A hit that is there already takes the pitch, and keeps the rest. */
export function putNote(ref: RowRef, step: number, pitch: number, velocity: number): Edit {
  return updateHits(ref, ({ hits }) => {
    const there = hits.find((hit) => hit.step === step);
    return there
      ? hits.map((hit) => (hit === there ? patched(hit, { pitch }) : hit))
      : [...hits, createHit(step, { velocity, pitch })];
  });
}
