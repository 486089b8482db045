// Where the stores meet playback.
import { myPart } from '../../music/practice/myPart';
import { Player } from '../../playback/Player';
import type { TransportSnapshot } from '../../playback/Transport';
import { setPractice, usePractice } from '../../store/practice';
import { currentProject, onEdit, onOpen } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView, type ViewState } from '../../store/view';
import { currentPace } from '../practice/currentPace';
import { SOUND_LOADERS } from '../sounds/soundLoaders';
import { currentPlan, planParts } from './currentPlan';
import { setPlayer } from './currentPlayer';
import { beginTake } from './performing';
import { showTrouble } from './showTrouble';

function snapshot(): TransportSnapshot {
  const { preview, fill, recording, playedByHand } = useView.getState();
  const { leavingOut, myDrumIds } = usePractice.getState();
  const settings = useSettings.getState();
  const project = preview?.project ?? currentProject();
  return {
    project,
    plan: currentPlan(project),
    fill,
    playedByHand,
    sound: settings.sound,
    metronome: settings.metronome,
    countInBars: preview ? 0 : recording ? settings.recordCountInBars : settings.countInBars,
    click: {
      subdivision: settings.clickSubdivision,
      soundingBars: settings.clickBars,
      silentBars: settings.silentBars,
    },
    leftOutIds: leavingOut && !preview ? myPart(project, myDrumIds).map(({ id }) => id) : undefined,
    ...currentPace(),
  };
}

/** The parts of the view that playback hears. Moving the cursor, say, must not make it plan again. */
function heardParts(view: ViewState): unknown[] {
  return [view.preview, ...planParts(view), view.fill, view.training, view.recording, view.playedByHand];
}

/** Makes the player, and keeps it told of the stores. */
export function startPlayer(): void {
  const player = new Player(
    snapshot(),
    {
      onPlaying: (playing) =>
        setView(playing ? { playing } : { playing, preview: undefined, playedByHand: [] }),
      onStart: beginTake,
      onTrouble: showTrouble,
    },
    SOUND_LOADERS,
  );
  setPlayer(player);
  onOpen(() => {
    player.stop();
    // Another project has other drums under the same ids.
    setPractice({ myDrumIds: [], leavingOut: false });
    player.update(snapshot());
  });
  onEdit(() => player.update(snapshot()));
  useView.subscribe((view, before) => {
    const earlier = heardParts(before);
    if (heardParts(view).some((part, index) => part !== earlier[index])) player.update(snapshot());
  });
  useSettings.subscribe(() => player.update(snapshot()));
  usePractice.subscribe(() => player.update(snapshot()));
}
