import { create } from 'zustand';
import { isEmptyLane } from '../music/edit/change';
import type { Clip } from '../music/edit/region';
import { VELOCITY } from '../music/model/create';
import type { Pattern, Project, Ticks } from '../music/model/types';
import { spansOf } from '../music/song/bars';
import { carriedRange, placeAfterEdit } from '../music/song/carry';
import type { TickRange } from '../music/time/timeline';
import { currentProject, useProject } from './project';

export const SCREENS = ['beat', 'song', 'live', 'practice'] as const;
/** One of the four views. */
export type Screen = (typeof SCREENS)[number];
export type PanelId = 'grooves' | 'text' | 'mixer' | 'midi';
/** The kind of thing that was last selected. `song` is some bars, and `pattern` is nothing. */
export type InspectorId = 'pattern' | 'hit' | 'drum' | 'song';
export type DialogId = 'projects' | 'export' | 'share' | 'help' | 'kits' | 'search';

export interface Cell {
  drumId: string;
  step: number;
}

/** What is selected, shown and switched on. None of it is in the project or in undo history. */
export interface ViewState {
  screen: Screen;
  patternId: string;
  mode: 'pattern' | 'song';
  /** Where Play starts the song. This and the ranges of bars are in song ticks, and follow their music through edits. */
  placeTick: Ticks;
  selectedBars?: TickRange;
  /** It ends at Infinity when the whole song is looped, however that grows. */
  loopedBars?: TickRange;
  /** Bars to export, in place of the whole song. */
  exportBars?: TickRange;
  cursor: Cell;
  /** The far corner of a selected range. */
  anchor?: Cell;
  /** By drum, the alternate that the grid shows in place of the lane. */
  alternates: Record<string, number | undefined>;
  clip?: Clip;
  tool: 'draw' | 'select';
  brushVelocity: number;
  zoom: number;
  /** The grid keeps up with the playhead. */
  follow: boolean;
  score?: 'withGrid' | 'alone';
  scoreZoom: number;
  /** The score is to be printed as soon as it has loaded. */
  printWanted?: boolean;
  panel?: PanelId;
  inspector: InspectorId;
  /** The inspector shows its rare settings too. */
  inspectorMore: boolean;
  /** The name of the pattern on show is being typed. */
  renamingPattern?: boolean;
  dialog?: DialogId;
  playing: boolean;
  fill: boolean;
  training: boolean;
  recording: boolean;
  playedByHand: { drumId: string; gridTick: Ticks }[];
  /** The drum whose note the next incoming one will set. */
  learningDrumId?: string;
  /** A groove that is heard in place of the project. */
  preview?: { id: string; project: Project };
  exportPasses: number | 'cycle';
  /** A count-in and a click for MIDI and WAV files. */
  exportClick: { countInBars: number; click: boolean };
}

function openingView(
  project: Project,
): Partial<ViewState> & Pick<ViewState, 'patternId' | 'mode' | 'cursor' | 'placeTick'> {
  // A song whose drums come in late should not open on an empty grid.
  const sounding = new Set(
    project.patterns.filter(({ lanes }) => !lanes.every(isEmptyLane)).map(({ id }) => id),
  );
  const section = project.song.find(({ patternId }) => sounding.has(patternId)) ?? project.song[0];
  return {
    patternId: section?.patternId ?? project.patterns[0]?.id ?? '',
    mode: project.song.length > 0 ? 'song' : 'pattern',
    cursor: { drumId: project.drums.at(-1)?.id ?? '', step: 0 },
    placeTick: 0,
    alternates: {},
    exportPasses: 1,
    selectedBars: undefined,
    loopedBars: undefined,
    exportBars: undefined,
    anchor: undefined,
    preview: undefined,
    learningDrumId: undefined,
    recording: false,
    inspector: 'pattern',
  };
}

export const useView = create<ViewState>(() => ({
  screen: 'beat',
  alternates: {},
  tool: 'draw',
  brushVelocity: VELOCITY.normal,
  zoom: 1,
  scoreZoom: 1,
  follow: true,
  inspector: 'pattern',
  inspectorMore: false,
  playing: false,
  fill: false,
  training: false,
  recording: false,
  playedByHand: [],
  exportClick: { countInBars: 0, click: false },
  exportPasses: 1,
  ...openingView(currentProject()),
}));

export const setView = useView.setState;

/** A project always has a pattern, so one that has just been deleted gives way to the first. */
export function shownPattern(project: Project, patternId: string): Pattern {
  const pattern = project.patterns.find(({ id }) => id === patternId) ?? project.patterns[0];
  if (!pattern) throw new Error('The project has no pattern.');
  return pattern;
}

export function showPattern(patternId: string): void {
  if (patternId !== useView.getState().patternId) setView({ patternId, anchor: undefined, alternates: {} });
}

/** Song plays the song, Beat and Live loop a pattern, and Practice keeps whichever it was. Practice shows the score. */
export function showScreen(screen: Screen): void {
  const { screen: from, mode, score } = useView.getState();
  if (screen === from) return;
  const playsSong = screen === 'song' || (screen === 'practice' && (mode === 'song' || from === 'song'));
  setView({
    screen,
    mode: playsSong && currentProject().song.length > 0 ? 'song' : 'pattern',
    score: screen === 'practice' ? 'alone' : from === 'practice' ? undefined : score,
  });
}

/** Lets go of the selected hits, drum or bars. */
export function deselect(): void {
  setView(({ inspector, selectedBars }) => ({
    inspector: 'pattern',
    anchor: undefined,
    selectedBars: inspector === 'song' ? undefined : selectedBars,
  }));
}

/** Beat and Song each show what plays, so whatever starts the song or a pattern also goes to its view. */
function followMode({ screen, mode }: ViewState, before: ViewState): void {
  if (mode === before.mode) return;
  if (mode === 'song' && screen === 'beat') setView({ screen: 'song' });
  if (mode === 'pattern' && screen === 'song' && currentProject().song.length > 0)
    setView({ screen: 'beat' });
}

function showOpened(project: Project): void {
  const view = openingView(project);
  const { screen } = useView.getState();
  setView({ ...view, screen: screen === 'practice' ? screen : view.mode === 'song' ? 'song' : 'beat' });
}

/** After an edit or an undo, lets go of whatever no longer exists. */
function repairs(view: ViewState, project: Project): Partial<ViewState> {
  const hasDrum = (cell: Cell): boolean => project.drums.some(({ id }) => id === cell.drumId);
  const patternId = shownPattern(project, view.patternId).id;
  return {
    ...(patternId !== view.patternId && { patternId, alternates: {} }),
    ...(project.drums.length > 0 &&
      !hasDrum(view.cursor) && {
        cursor: { drumId: project.drums.at(-1)?.id ?? '', step: view.cursor.step },
      }),
    ...(view.anchor && !hasDrum(view.anchor) && { anchor: undefined }),
    ...(view.mode === 'song' && project.song.length === 0 && { mode: 'pattern' }),
  };
}

/** The place and the ranges of bars, moved to wherever an edit has put their music. */
function carried(view: ViewState, before: Project, project: Project): Partial<ViewState> {
  const [old, song] = [spansOf(before), spansOf(project)];
  const changes: Partial<ViewState> = {};
  for (const key of ['selectedBars', 'loopedBars', 'exportBars'] as const) {
    const range = view[key];
    const next = range && carriedRange(old, song, range);
    if (next?.fromTick !== range?.fromTick || next?.toTick !== range?.toTick) changes[key] = next;
  }
  // The top of the song stays the top, whatever is put there.
  const placeTick = view.placeTick && placeAfterEdit(old, song, view.placeTick);
  if (placeTick !== view.placeTick) changes.placeTick = placeTick < Infinity ? placeTick : 0;
  return changes;
}

/** Keeps the view true to the project, until the function that it returns is called. Start it before the player. */
export function startView(): () => void {
  showOpened(currentProject());
  const stopFollowing = useView.subscribe(followMode);
  const stopRepairing = useProject.subscribe(({ project, opening }, before) => {
    if (opening !== before.opening) return showOpened(project);
    const view = useView.getState();
    const changes = { ...repairs(view, project), ...carried(view, before.project, project) };
    if (project.song.length > 0 && before.project.song.length === 0) changes.mode = 'song';
    if (Object.keys(changes).length > 0) setView(changes);
  });
  return () => {
    stopFollowing();
    stopRepairing();
  };
}
