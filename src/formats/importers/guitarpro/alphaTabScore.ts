import { model } from '@coderline/alphatab';
import { VELOCITY } from '../../../music/model/create';
import { PPQ } from '../../../music/time/meter';
import { counted, listed } from '../../words';
import { asGraces } from '../score/strokesOf';
import { markedVelocity, velocityOfDynamic } from '../score/velocities';
import type { WrittenDrum, WrittenNote, WrittenPart, WrittenScore } from '../score/WrittenScore';
import { drumOf, isHandPercussion } from './drumKeys';
import { loadBinary, loadXml } from './loadScore';
import { timedBeats, writtenBars } from './writtenBars';

const { AccentuationType, DynamicValue, GraceType, SimileMark } = model;

type DrumFinder = (note: model.Note) => WrittenDrum | undefined;

function notesOfVoice(voice: model.Voice, findDrum: DrumFinder, isBinary: boolean): WrittenNote[] {
  const graces: WrittenNote[][] = [];
  const notes = timedBeats(voice).flatMap(({ beat, tick, lengthTicks }) => {
    const marks = beat.tremoloPicking?.marks;
    const rollTicks = marks ? PPQ / 2 ** marks : undefined;
    const chord = beat.notes.flatMap((note) => {
      const drum = note.isTieDestination && !rollTicks ? undefined : findDrum(note);
      const dynamic =
        velocityOfDynamic(DynamicValue[isBinary ? note.dynamics : beat.dynamics]) ?? VELOCITY.normal;
      const accent =
        note.accentuated === AccentuationType.Normal || note.accentuated === AccentuationType.Heavy;
      return drum
        ? {
            ...drum,
            tick,
            lengthTicks,
            rollTicks,
            velocity: markedVelocity(dynamic, { accent, ghost: note.isGhost }),
          }
        : [];
    });
    if (beat.graceType === GraceType.None) return [...asGraces(graces.splice(0), tick), ...chord];
    // The older files give each note of a chord its own grace note, and all of them fall together.
    graces.push([...(isBinary ? (graces.pop() ?? []) : []), ...chord]);
    return [];
  });
  return [...notes, ...asGraces(graces, graces[0]?.[0]?.tick ?? 0)];
}

function barsOf(staff: model.Staff, findDrum: DrumFinder, isBinary: boolean): WrittenPart['bars'] {
  return staff.bars.map(({ voices, simileMark }) => ({
    notes: voices.flatMap((voice) => notesOfVoice(voice, findDrum, isBinary)),
    simile: simileMark === SimileMark.None ? undefined : simileMark === SimileMark.Simple ? 1 : 2,
  }));
}

/** From the bytes of a version 3 to 5 file, or the XML of a later one. */
export function alphaTabScore(source: Uint8Array | string): WrittenScore {
  const isBinary = typeof source !== 'string';
  const score = isBinary ? loadBinary(source) : loadXml(source);
  const instruments = isBinary
    ? []
    : [...source.matchAll(/<Instrument ref="([^"]*)"/g)].map(([, name]) => name);
  const guessed = new Set<string>();
  let unknown = 0;
  const drumParts = score.tracks.flatMap((track, index) => {
    const findDrum: DrumFinder = (note) => {
      const drum = drumOf(note, track, instruments[index]);
      if (isHandPercussion(note, instruments[index])) guessed.add(track.name);
      if (!drum) unknown++;
      return drum;
    };
    const staves = track.staves.filter(({ isPercussion }) => isPercussion);
    return staves.map((staff) => ({ name: track.name.trim(), bars: barsOf(staff, findDrum, isBinary) }));
  });
  return {
    title: score.title.trim(),
    bars: writtenBars(score, isBinary),
    drumParts,
    otherParts: score.tracks
      .filter(({ staves }) => !staves.some(({ isPercussion }) => isPercussion))
      .map(({ name }) => name.trim()),
    assumptions:
      guessed.size > 0
        ? [`The file gives no keys for ${listed([...guessed])}, so their instruments’ usual ones were taken.`]
        : [],
    warnings: unknown > 0 ? [`Left out: ${counted(unknown, 'note')} on no drum that Guitar Pro lists.`] : [],
  };
}
