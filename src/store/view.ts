import { create } from 'zustand';
import { isEmptyLane } from '../music/edit/change';
import type { Clip } from '../music/edit/region';
import { VELOCITY } from '../music/model/create';
import type { Pattern, Project, Ticks } from '../music/model/types';
import { layersOf } from '../music/notes/layers';
import { barAt, barInSpan, barNumbers, barStart, songTicks, spansOf } from '../music/song/bars';
import {
  barsAsPattern,
  barsToShow,
  idOfBars,
  layerAt,
  layersIn,
  type Reach,
} from '../music/song/barsAsPattern';
import { carriedRange, placeAfterEdit } from '../music/song/carry';
import { firstIndex } from '../music/time/search';
import { originTick, type TickRange } from '../music/time/timeline';
import { currentProject, onEdit, onOpen } from './project';

/** A longer selection is shown a page at a time. */
export const MOST_SHOWN_BARS = 4;

export const SCREENS = ['beat', 'song', 'live', 'practice'] as const;
/** One of the four views. */
export type Screen = (typeof SCREENS)[number];
export type PanelId = 'grooves' | 'text' | 'mixer' | 'midi' | 'drummer';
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
  /** In a song, the first bar in the grid. Absent: the grid shows the pattern itself, which the song does not play. */
  shownTick?: Ticks;
  reach: Reach;
  /** What the grid edits in place of the pattern: the bars from `shownTick`, under `idOfBars`. It is derived. */
  barsId?: string;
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
  /** Over 1, the brush draws rolls of so many strokes. */
  brushStrokes: number;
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
  /** What the Export dialog was told to hold, and in which mode. It lapses when the mode changes. */
  exportChoice?: Record<'contents' | 'mode', ViewState['mode']>;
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
    shownTick: section && spansOf(project)[project.song.indexOf(section)]?.startTick,
    alternates: {},
    exportPasses: 1,
    selectedBars: undefined,
    loopedBars: undefined,
    exportBars: undefined,
    exportChoice: undefined,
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
  reach: 'bar',
  tool: 'draw',
  brushVelocity: VELOCITY.normal,
  brushStrokes: 1,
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

/** The id of what the grid shows and edits: a pattern, or in a song some bars. */
export function gridId({ barsId, patternId }: Pick<ViewState, 'barsId' | 'patternId'>): string {
  return barsId ?? patternId;
}

export function gridPattern(project: Project, view: Pick<ViewState, 'barsId' | 'patternId'>): Pattern {
  return (view.barsId && barsAsPattern(project, view.barsId)) || shownPattern(project, view.patternId);
}

/** Shows the song from the bar that holds a tick. */
export function showBarAt(tick: Ticks): void {
  const project = currentProject();
  const patternId = layerAt(project, tick)?.pattern.id;
  const shownTick = barStart(project, barAt(project, tick));
  const { shownTick: before, patternId: beforeId } = useView.getState();
  if (patternId && (shownTick !== before || patternId !== beforeId))
    setView({ patternId, shownTick, anchor: undefined, alternates: {} });
}

/** The next bar from a tick that plays a pattern, or else the first. */
function barPlaying(project: Project, patternId: string, tick: Ticks): Ticks | undefined {
  const places = spansOf(project)
    .filter(({ pattern, section }) => pattern.id === patternId || section?.fillIn?.pattern.id === patternId)
    .flatMap((span) => layersOf(project, span, false))
    .filter(({ pattern }) => pattern.id === patternId);
  const next = places.find(({ toTick }) => toTick > tick);
  const found = next ? Math.max(next.fromTick, tick) : places[0]?.fromTick;
  return found && barStart(project, barAt(project, found));
}

/** In a song, the grid goes to the next bar that plays the pattern. */
export function showPattern(patternId: string): void {
  const { patternId: before, shownTick = 0 } = useView.getState();
  if (patternId === before) return;
  const tick = barPlaying(currentProject(), patternId, shownTick);
  setView({ patternId, shownTick: tick, anchor: undefined, alternates: {} });
}

/** Song plays the song, Beat loops a pattern, Live lets what is playing go on, and Practice keeps whichever it was. Practice shows the score. */
export function showScreen(screen: Screen): void {
  const { screen: from, mode, score, playing } = useView.getState();
  if (screen === from) return;
  const playsSong =
    screen === 'song' ||
    (screen === 'live' && mode === 'song' && playing) ||
    (screen === 'practice' && (mode === 'song' || from === 'song'));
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
  const { score, screen } = useView.getState();
  setView({
    ...view,
    screen: view.mode === 'song' ? 'song' : 'beat',
    score: score === 'alone' || screen === 'practice' ? undefined : score,
    training: false,
  });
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
  // A change of meter moves ticks, and leaves each bar its number.
  const keepsBars =
    songTicks(before) !== songTicks(project) && barNumbers(before).max === barNumbers(project).max;
  const byNumber = (tick: Ticks): Ticks => {
    if (tick >= (old.at(-1)?.endTick ?? 0)) return tick === Infinity ? tick : songTicks(project);
    const span = old[firstIndex(old, ({ endTick }) => endTick > tick)];
    return span ? barStart(project, barInSpan(span, tick - originTick(span))) : 0;
  };
  const changes: Partial<ViewState> = {};
  for (const key of ['selectedBars', 'loopedBars', 'exportBars'] as const) {
    const range = view[key];
    const next =
      range &&
      (keepsBars
        ? { fromTick: byNumber(range.fromTick), toTick: byNumber(range.toTick) }
        : carriedRange(old, song, range));
    if (next?.fromTick !== range?.fromTick || next?.toTick !== range?.toTick) changes[key] = next;
  }
  const carriedPlace = (tick: Ticks): Ticks => (keepsBars ? byNumber(tick) : placeAfterEdit(old, song, tick));
  // The top of the song stays the top, whatever is put there.
  const placeTick = view.placeTick && carriedPlace(view.placeTick);
  if (placeTick !== view.placeTick) changes.placeTick = placeTick < Infinity ? placeTick : 0;
  if (view.shownTick === undefined) return changes;
  const shownTick =
    song.length > 0 ? barStart(project, barAt(project, carriedPlace(view.shownTick))) : undefined;
  if (shownTick !== view.shownTick) changes.shownTick = shownTick;
  return changes;
}

/** What the grid shows in a song, and the pattern there, follow from the place and the selection. */
function showSongBars(): void {
  const view = useView.getState();
  const { mode, selectedBars, reach } = view;
  const project = currentProject();
  const shownTick = view.shownTick ?? (mode === 'song' ? barPlaying(project, view.patternId, 0) : undefined);
  const range =
    mode === 'song' &&
    shownTick !== undefined &&
    barsToShow(project, shownTick, selectedBars, MOST_SHOWN_BARS);
  const barsId = range ? idOfBars({ ...range, reach }) : undefined;
  const playing = range ? layersIn(project, range).map(({ pattern }) => pattern.id) : [];
  const patternId = playing.includes(view.patternId) ? view.patternId : (playing[0] ?? view.patternId);
  if (barsId !== view.barsId || patternId !== view.patternId) setView({ shownTick, barsId, patternId });
}

/** Keeps the view true to the project, until the function that it returns is called. Start it before the player. */
export function startView(): () => void {
  showOpened(currentProject());
  showSongBars();
  const stopFollowing = useView.subscribe((view, before) => {
    followMode(view, before);
    showSongBars();
  });
  const stopShowing = onOpen(showOpened);
  const stopRepairing = onEdit((project, before) => {
    const view = useView.getState();
    const changes = { ...repairs(view, project), ...carried(view, before, project) };
    if (project.song.length > 0 && before.song.length === 0 && view.screen !== 'live') changes.mode = 'song';
    if (Object.keys(changes).length > 0) setView(changes);
    else showSongBars();
  });
  return () => {
    stopFollowing();
    stopShowing();
    stopRepairing();
  };
}
