import { keepingPads } from '../maps/pads';
import { createDrum } from '../model/create';
import { defaultChokeGroup, drummerRank, drumName, soundKeyOf } from '../model/generalMidi';
import { freshId } from '../model/ids';
import { MAX_DRUMS } from '../model/limits';
import type { Drum, Pattern, Project } from '../model/types';
import { UserError } from '../model/UserError';
import { crashDrumOf } from '../notes/crash';
import { patched, type Edit } from './change';

/** The project with a copy of `model` under a new id, placed in a drummer's order, and that copy. */
export function withDrum(project: Project, model: Drum): [Project, Drum] {
  if (project.drums.length >= MAX_DRUMS)
    throw new UserError(`A project can have ${MAX_DRUMS} drums at most.`);
  const drum = { ...model, id: freshId('d', project) };
  const index =
    project.drums.findLastIndex((other) => drummerRank(soundKeyOf(other)) <= drummerRank(soundKeyOf(drum))) +
    1;
  const drums = keepingPads(project.drums, project.drums.toSpliced(index, 0, drum));
  return [{ ...project, drums }, drums[index] ?? drum];
}

/** The first General MIDI drum on a note, added if there is none. */
export function drumOnNote(project: Project, note: number): [Project, Drum] {
  const drum = project.drums.find(
    (candidate) => candidate.note === note && candidate.articulation === undefined && !candidate.pitched,
  );
  return drum ? [project, drum] : withDrum(project, createDrum('', note));
}

export function patchDrum(drumId: string, patch: Partial<Drum>): Edit {
  return (project) => {
    const drums = project.drums.map((drum) => (drum.id === drumId ? patched(drum, patch) : drum));
    return drums.every((drum, index) => drum === project.drums[index])
      ? project
      : { ...project, drums: keepingPads(project.drums, drums) };
  };
}

/** A name and a choke group that the user never set follow the note, as long as the sound does. */
export function setDrumNote(drum: Drum, note: number): Edit {
  if (drum.soundKey !== undefined || drum.articulation !== undefined || drum.sample || drum.sampleLayers)
    return patchDrum(drum.id, { note });
  const name = drum.name === drumName(drum.note) ? drumName(note) : drum.name;
  const chokeGroup =
    drum.chokeGroup === defaultChokeGroup(drum.note) ? defaultChokeGroup(note) : drum.chokeGroup;
  return patchDrum(drum.id, { note, name, chokeGroup });
}

function withoutDrum(pattern: Pattern, drumId: string): Pattern {
  const others = <Item extends { drumId?: string }>(items: Item[]): Item[] =>
    items.some((item) => item.drumId === drumId) ? items.filter((item) => item.drumId !== drumId) : items;
  const controls = others(pattern.controls ?? []);
  return patched(pattern, {
    lanes: others(pattern.lanes),
    controls: controls.length > 0 ? controls : undefined,
  });
}

export function removeDrum(drumId: string): Edit {
  return (project) => {
    const drums = keepingPads(
      project.drums,
      project.drums.filter(({ id }) => id !== drumId),
    );
    const left = {
      ...project,
      drums,
      patterns: project.patterns.map((pattern) => withoutDrum(pattern, drumId)),
    };
    return crashDrumOf(left) ? left : { ...left, crashes: [] };
  };
}

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  const item = items[from];
  if (item === undefined || to === from || to < 0 || to >= items.length) return items;
  return items.toSpliced(from, 1).toSpliced(to, 0, item);
}

export function moveDrum(from: number, to: number): Edit {
  return (project) => patched(project, { drums: keepingPads(project.drums, moved(project.drums, from, to)) });
}
