import { create } from 'zustand';
import type { Edit } from '../music/edit/change';
import { starterProject } from '../music/model/starter';
import type { Project } from '../music/model/types';

/** Steps share all that they did not change, so a long history is cheap. */
const MAX_UNDO_STEPS = 10_000;

interface ProjectState {
  project: Project;
  past: Project[];
  future: Project[];
  /** The drag or take that made the last edit. */
  gesture?: string;
  /** Goes up each time another project is opened. */
  opening: number;
}

export const useProject = create<ProjectState>(() => ({
  project: starterProject(),
  past: [],
  future: [],
  opening: 0,
}));

export function currentProject(): Project {
  return useProject.getState().project;
}

/** Edits in a row with the same `gesture` are one step to undo. A refused edit throws, and changes nothing. */
export function edit(apply: Edit, gesture?: string): void {
  const state = useProject.getState();
  const project = apply(state.project);
  if (project === state.project) return;
  const continues = gesture !== undefined && gesture === state.gesture;
  const past = continues ? state.past : [...state.past.slice(1 - MAX_UNDO_STEPS), state.project];
  useProject.setState({ project, past, future: [], gesture });
}

export function undo(): void {
  const { project, past, future } = useProject.getState();
  const previous = past.at(-1);
  if (previous)
    useProject.setState({
      project: previous,
      past: past.slice(0, -1),
      future: [...future, project],
      gesture: undefined,
    });
}

export function redo(): void {
  const { project, past, future } = useProject.getState();
  const next = future.at(-1);
  if (next)
    useProject.setState({
      project: next,
      past: [...past, project],
      future: future.slice(0, -1),
      gesture: undefined,
    });
}

export function showProject(project: Project): void {
  useProject.setState(({ opening }) => ({
    project,
    past: [],
    future: [],
    gesture: undefined,
    opening: opening + 1,
  }));
}
