import { DEFAULT_MASTER, DEFAULT_MIX } from '../../music/model/create';
import { kitIdsOf, sampleIdsOf, type Sounds } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { writtenText, type Writer } from './types';

export interface ProjectWriteOptions {
  /** The samples and kits that the project refers to. */
  sounds?: Sounds;
}

function lacksSounds(project: Project, sounds: Sounds | undefined): boolean {
  return (
    sampleIdsOf(project).some((id) => !sounds?.samples.has(id)) ||
    kitIdsOf(project).some((kitId) => !sounds?.kits.some(({ id }) => id === kitId))
  );
}

function isMixed({ drums, master }: Project): boolean {
  const differs = (mix: object, usual: object): boolean =>
    Object.entries(mix).some(([key, value]) => (value || 0) !== (Reflect.get(usual, key) || 0));
  return differs(master, DEFAULT_MASTER) || drums.some(({ mix }) => differs(mix, DEFAULT_MIX));
}

/** These hold the whole project, whatever is chosen of it. */
export const PROJECT_WRITERS: Writer<ProjectWriteOptions>[] = [
  {
    extensions: ['.txt'],
    options: [],
    write: async (project) =>
      writtenText(
        (await import('../ownText/textOf')).textOf(project, 'alone'),
        lacksSounds(project, undefined) || isMixed(project)
          ? ['Text does not hold samples or mixer settings.']
          : [],
      ),
  },
  {
    extensions: ['.stickwork'],
    options: ['sounds'],
    write: async (project, { sounds }) =>
      writtenText(
        (await import('../project/projectFile')).printProjectFile(project, sounds),
        lacksSounds(project, sounds)
          ? ['The file holds every note, but lacks sounds of your own that were not at hand.']
          : [],
      ),
  },
];
