import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Edit } from '../music/edit/change';
import { avoidingIdsOf } from '../music/model/ids';
import { starterProject } from '../music/model/starter';
import type { Project } from '../music/model/types';

/** Steps share all that they did not change, so a long history is cheap. */
const MAX_UNDO_STEPS = 10_000;

/** The time from opening a project to opening another. */
interface Session {
  key: number;
  closing: AbortController;
}

interface ProjectState {
  project: Project;
  past: Project[];
  future: Project[];
  /** The drag or take that made the last edit. */
  gesture?: string;
  session: Session;
}

export const useProject = create<ProjectState>(() => ({
  project: starterProject(),
  past: [],
  future: [],
  session: { key: 0, closing: new AbortController() },
}));

export function currentProject(): Project {
  return useProject.getState().project;
}

/** Edits in a row with the same `gesture` are one step to undo. A refused edit throws, and changes nothing. */
export function edit(apply: Edit, gesture?: string): void {
  const state = useProject.getState();
  // What was undone may still be named by the clipboard or a selection, so its ids are not used again either.
  const base = state.future.reduce((next, undone) => avoidingIdsOf(undone, next), state.project);
  const edited = apply(base);
  if (edited === base || edited === state.project) return;
  const project = avoidingIdsOf(base, edited);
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

/** Closes the open project, which drops all that belongs to it, and shows this one with no history. */
export function showProject(project: Project): void {
  const { key, closing } = useProject.getState().session;
  closing.abort();
  for (const reset of resets) reset();
  const session = { key: key + 1, closing: new AbortController() };
  useProject.setState({ project, past: [], future: [], gesture: undefined, session });
}

/** Calls `listener` after each edit, undo and redo, but not when a project is opened. Returns a function that stops it. */
export function onEdit(listener: (project: Project, before: Project) => void): () => void {
  return useProject.subscribe(({ project, session }, before) => {
    if (session === before.session && project !== before.project) listener(project, before.project);
  });
}

/** Calls `listener` each time a project is opened. Returns a function that stops it. */
export function onOpen(listener: (project: Project) => void): () => void {
  return useProject.subscribe(
    ({ project, session }, before) => session !== before.session && listener(project),
  );
}

/** Aborts when the project that is open now is closed. Take it before an `await`, and check it before the edit. */
export function closeSignal(): AbortSignal {
  return useProject.getState().session.closing.signal;
}

/** A React key for a component whose state belongs to the open project. */
export function useProjectKey(): number {
  return useProject(({ session }) => session.key);
}

const resets: (() => void)[] = [];

/** A store that goes back to `initial()` when the project is closed. Call it at the top level of a module. */
export function projectStore<State extends object>(initial: () => State): UseBoundStore<StoreApi<State>> {
  const store = create<State>(initial);
  resets.push(() => store.setState(initial(), true));
  return store;
}

/**
 * Working state that nothing draws, made afresh for each project that is opened.
 * @example const taps = perProject(() => ({ count: 0 })); taps().count++;
 */
export function perProject<State extends object>(make: () => State): () => State {
  const states = new WeakMap<Session, State>();
  return () => {
    const { session } = useProject.getState();
    const state = states.get(session) ?? make();
    states.set(session, state);
    return state;
  };
}
