import { describeRange, inRange, LIMITS } from '../model/limits';
import type { Section } from '../model/types';
import { UserError } from '../model/UserError';
import { asNewSections } from '../song/sections';
import { change, patched, type Edit } from './change';

/** The section gets an id and luck of its own. */
export function insertSection(index: number, section: Section): Edit {
  return (project) => ({
    ...project,
    song: project.song.toSpliced(index, 0, ...asNewSections(project.song, [section])),
  });
}

export function patchSection(index: number, patch: Partial<Section>): Edit {
  return (project) => {
    const section = project.song[index];
    const next = section && patched(section, patch);
    return !next || next === section ? project : { ...project, song: project.song.with(index, next) };
  };
}

/** A mark on the song's very first tick would hide the project's tempo, so it moves along. */
export function setTempo(bpm: number): Edit {
  return change((project) => {
    project.bpm = bpm;
    const opening = project.song[0]?.tempoMarks[0];
    if (opening?.tick === 0 && !opening.rampTicks) opening.bpm = bpm;
  });
}

/** Multiplies the project's tempo and every mark. */
export function scaleTempo(factor: number): Edit {
  return change((project) => {
    for (const holder of [project, ...project.song.flatMap(({ tempoMarks }) => tempoMarks)]) {
      const bpm = Math.round(holder.bpm * factor * 1000) / 1000;
      if (!inRange(bpm, LIMITS.bpm))
        throw new UserError(
          `That would make a tempo of ${bpm}, and each must be ${describeRange(LIMITS.bpm)}.`,
        );
      holder.bpm = bpm;
    }
  });
}
