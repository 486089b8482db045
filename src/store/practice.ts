import { create } from 'zustand';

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
