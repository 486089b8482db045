import { create } from 'zustand';
import type { Pass } from '../music/practice/Judge';
import type { Mark } from '../music/practice/Mark';
import { projectStore } from './project';

/** How the project is being practised. None of it is saved, and none of it reaches a file. */
export interface PracticeState {
  speedPercent: number;
  /** The drums that the player plays. Empty: the whole kit. */
  myDrumIds: string[];
  leavingOut: boolean;
  playingAlong: boolean;
  /** The trainer's steps that clean passes have earned since Play. */
  earnedSteps: number;
  /** The tap test is running. */
  tapping: boolean;
}

export const usePractice = create<PracticeState>(() => ({
  speedPercent: 100,
  myDrumIds: [],
  leavingOut: false,
  playingAlong: false,
  earnedSteps: 0,
  tapping: false,
}));

export const setPractice = usePractice.setState;

/** The latest verdict for each place, which the grid and the score draw. `ui/styles/marks.css` has their colours. */
export const useMarks = projectStore((): { marks: Mark[] } => ({ marks: [] }));

/** The latest passes, oldest first, and how many there have been. */
export const usePasses = projectStore((): { passes: Pass[]; count: number } => ({ passes: [], count: 0 }));

/** When each click is heard and each tap arrived, on the page's clock, and how many clicks have gone by. */
export const useTapTest = create<{ clicksMs: number[]; tapsMs: number[]; heardClicks: number }>(() => ({
  clicksMs: [],
  tapsMs: [],
  heardClicks: 0,
}));
