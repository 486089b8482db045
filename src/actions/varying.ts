import type { Edit } from '../music/edit/change';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { anotherFill, anotherVariation, busier, simpler } from '../music/drummer/vary';
import { currentProject, edit, perProject } from '../store/project';
import { patternInGrid } from './patterns';

type Vary = (patternId: string, seed: number) => Edit;

const WAYS = {
  simpler: [simpler, 'Only its backbone and its locked lanes are left.'],
  busier: [busier, 'It has no room for more, or no free kick, snare or hat to build on.'],
  variation: [anotherVariation, 'A variation needs a kick or a snare that is not locked.'],
  fill: [anotherFill, 'A fill needs a snare or a tom that is not locked.'],
} satisfies Record<string, [Vary, string]>;

export type Way = keyof typeof WAYS;

/** Asking for another again starts from the same beat, so that variations do not wander and fills do not pile up. */
const varied = perProject(
  (): { seed: number; last?: { way: Way; patternId: string; base: Project; result: Project } } => ({
    seed: 0,
  }),
);

/** Each is one step to undo. */
export function vary(way: Way): void {
  const [change, whyNot] = WAYS[way];
  const [project, { id: patternId, name }] = [currentProject(), patternInGrid()];
  const { last } = varied();
  const isAgain =
    (way === 'variation' || way === 'fill') &&
    last?.way === way &&
    last.patternId === patternId &&
    last.result === project;
  const base = isAgain && last ? last.base : project;
  const result = change(patternId, ++varied().seed)(base);
  if (result === base) throw new UserError(`“${name}” stays as it is. ${whyNot}`);
  varied().last = { way, patternId, base, result };
  edit(() => result);
}
