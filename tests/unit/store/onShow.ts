import { afterEach, beforeEach } from 'vitest';
import { useNotices } from '../../../src/store/notices';
import { currentProject, showProject } from '../../../src/store/project';
import { setView, startView, useView } from '../../../src/store/view';
import { beat, drumOf, hitsOf } from '../music/edit/rows';

/** The view follows the project, as in the page, and each test starts with a fresh one. */
export function useFreshView() {
  let stop;
  beforeEach(() => {
    setView(useView.getInitialState(), true);
    useNotices.setState({ notices: [] });
    stop = startView();
  });
  afterEach(() => stop());
}

export const show = (rows) => showProject(beat(rows));
export const cell = (name, step) => ({ drumId: drumOf(currentProject(), name).id, step });
export const select = (cursor, anchor?) =>
  setView({ cursor: cell(...cursor), anchor: anchor && cell(...anchor) });
export const hits = (name, alternate?) => hitsOf(currentProject(), name, alternate);
export const said = () => useNotices.getState().notices.map(({ message }) => message);
