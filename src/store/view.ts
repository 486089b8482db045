import { create } from 'zustand';
import { isEmptyLane } from '../music/edit/change';
import type { Clip } from '../music/edit/region';
import { VELOCITY } from '../music/model/create';
import type { Pattern, Project, Ticks } from '../music/model/types';
import { currentProject, useProject } from './project';

export type PanelId = 'grooves' | 'text' | 'mixer' | 'midi';
export type InspectorId = 'hit' | 'lane' | 'drum' | 'pattern' | 'tools' | 'song' | 'practice' | 'pads';
export type DialogId = 'projects' | 'export' | 'share' | 'help';

export interface Cell {
  drumId: string;
  step: number;
}

/** What is selected, shown and switched on. None of it is in the project or in undo history. */
export interface ViewState {
  patternId: string;
  mode: 'pattern' | 'song';
  sectionIndex: number;
  loop?: { first: number; last: number };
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
  panel?: PanelId;
  inspector: InspectorId;
  /** On a narrow screen the inspector folds away. */
  inspectorOpen: boolean;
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
  /** Sections to export, in place of the whole song. */
  exportRange?: { first: number; last: number };
}

function openingView(
  project: Project,
): Partial<ViewState> & Pick<ViewState, 'patternId' | 'mode' | 'cursor'> {
  // A song whose drums come in late should not open on an empty grid.
  const sounding = new Set(
    project.patterns.filter(({ lanes }) => !lanes.every(isEmptyLane)).map(({ id }) => id),
  );
  const sectionIndex = Math.max(
    0,
    project.song.findIndex(({ patternId }) => sounding.has(patternId)),
  );
  return {
    patternId: project.song[sectionIndex]?.patternId ?? project.patterns[0]?.id ?? '',
    mode: project.song.length > 0 ? 'song' : 'pattern',
    cursor: { drumId: project.drums.at(-1)?.id ?? '', step: 0 },
    sectionIndex,
    alternates: {},
    exportPasses: 1,
    loop: undefined,
    anchor: undefined,
    preview: undefined,
    exportRange: undefined,
    learningDrumId: undefined,
    recording: false,
    inspectorOpen: false,
  };
}

export const useView = create<ViewState>(() => ({
  sectionIndex: 0,
  alternates: {},
  tool: 'draw',
  brushVelocity: VELOCITY.normal,
  zoom: 1,
  follow: true,
  inspector: 'hit',
  inspectorOpen: false,
  playing: false,
  fill: false,
  training: false,
  recording: false,
  playedByHand: [],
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

/** After an edit or an undo, lets go of whatever no longer exists. */
function repairs(view: ViewState, project: Project): Partial<ViewState> {
  const hasDrum = (cell: Cell): boolean => project.drums.some(({ id }) => id === cell.drumId);
  const lastSection = Math.max(0, project.song.length - 1);
  const patternId = shownPattern(project, view.patternId).id;
  return {
    ...(patternId !== view.patternId && { patternId, alternates: {} }),
    ...(project.drums.length > 0 &&
      !hasDrum(view.cursor) && {
        cursor: { drumId: project.drums.at(-1)?.id ?? '', step: view.cursor.step },
      }),
    ...(view.anchor && !hasDrum(view.anchor) && { anchor: undefined }),
    ...(view.mode === 'song' && project.song.length === 0 && { mode: 'pattern', loop: undefined }),
    ...(view.sectionIndex > lastSection && { sectionIndex: lastSection }),
    ...(view.loop && view.loop.last > lastSection && { loop: undefined }),
    ...(view.exportRange && view.exportRange.last > lastSection && { exportRange: undefined }),
  };
}

useProject.subscribe(({ project, opening }, before) => {
  const gainedSong = project.song.length > 0 && before.project.song.length === 0;
  const changes = opening === before.opening ? repairs(useView.getState(), project) : openingView(project);
  if (gainedSong) changes.mode = 'song';
  if (Object.keys(changes).length > 0) setView(changes);
});
