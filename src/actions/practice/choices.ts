// What the Practice tab does.
import { UserError } from '../../music/model/UserError';
import { chosenDrums } from '../../music/practice/myPart';
import { setPractice, usePractice } from '../../store/practice';
import { currentProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { setView } from '../../store/view';
import { setPlayingAlong } from './playAlong';

export function setTraining(training: boolean): void {
  setPractice({ earnedSteps: 0 });
  setView({ training });
  if (training && useSettings.getState().trainerWaits) setPlayingAlong(true);
}

/** Only playing along can tell a clean pass. */
export function setTrainerWaits(trainerWaits: boolean): void {
  setSettings({ trainerWaits });
  if (trainerWaits) setPlayingAlong(true);
}

export function setTrainerRange(startPercent: number, targetPercent: number | undefined): void {
  if (targetPercent !== undefined && targetPercent < startPercent)
    throw new UserError(`The target, ${targetPercent}%, cannot be below the start, ${startPercent}%.`);
  setSettings({ trainerStartPercent: startPercent, trainerTargetPercent: targetPercent });
}

export function toggleMyDrum(drumId: string): void {
  const ids = chosenDrums(currentProject(), usePractice.getState().myDrumIds).map(({ id }) => id);
  setPractice({ myDrumIds: ids.includes(drumId) ? ids.filter((id) => id !== drumId) : [...ids, drumId] });
}
