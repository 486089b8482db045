// Where the user was, so that a reload comes back to it.
import * as v from 'valibot';
import { ranged } from '../formats/project/fields';
import { setPractice, usePractice } from '../store/practice';
import { currentProject } from '../store/project';
import { SETTING_LIMITS } from '../store/settings';
import { useSaving } from '../store/storage/autosave';
import { readLocal, writeLocal } from '../store/storage/local';
import { SCREENS, setView, showPattern, showScreen, useView } from '../store/view';

const KEY = 'view';

const placeSchema = v.object({
  projectId: v.string(),
  screen: v.picklist(SCREENS),
  inSong: v.boolean(),
  patternId: v.string(),
  speedPercent: ranged(SETTING_LIMITS.speedPercent),
});
type Place = v.InferOutput<typeof placeSchema>;

function currentPlace(): Place {
  const { screen, mode, patternId } = useView.getState();
  const { speedPercent } = usePractice.getState();
  return { projectId: useSaving.getState().id, screen, inSong: mode === 'song', patternId, speedPercent };
}

function goBackTo({ screen, inSong, patternId, speedPercent }: Place): void {
  showScreen(screen);
  if (!inSong) setView({ mode: 'pattern' });
  if (currentProject().patterns.some(({ id }) => id === patternId)) showPattern(patternId);
  setPractice({ speedPercent });
}

/** Restores the view, the pattern and the speed, and then keeps them stored until the function that it returns is called. */
export function startViewMemory(): () => void {
  // A tab has a place of its own, and a new tab starts from the last one used.
  const stored = readLocal(KEY, 'sessionStorage') ?? readLocal(KEY);
  if (v.is(placeSchema, stored) && stored.projectId === useSaving.getState().id) goBackTo(stored);
  let written = JSON.stringify(stored);
  const write = (): void => {
    const place = currentPlace();
    if (JSON.stringify(place) === written) return;
    written = JSON.stringify(place);
    writeLocal(KEY, place, 'sessionStorage');
    writeLocal(KEY, place);
  };
  const stops = [useView, usePractice, useSaving].map((store) => store.subscribe(write));
  return () => stops.forEach((stop) => stop());
}
