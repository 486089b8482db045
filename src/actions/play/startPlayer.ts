// Where the stores meet playback.
import { withRepeats, withStandInFills } from '../../music/live/liveProject';
import type { Project } from '../../music/model/types';
import { hasFeel, isFeelModelSet } from '../../music/notes/feel';
import { myPart } from '../../music/practice/myPart';
import { Player } from '../../playback/Player';
import type { Plan } from '../../playback/schedule/plan';
import type { TransportSnapshot } from '../../playback/Transport';
import { useBacking } from '../../store/backing';
import { useLive } from '../../store/live';
import { showTrouble } from '../../store/notices';
import { setPractice, usePractice } from '../../store/practice';
import { currentProject, onEdit, onOpen } from '../../store/project';
import { useSettings } from '../../store/settings';
import { loadKit } from '../../store/storage/kits';
import { loadSample } from '../../store/storage/samples';
import { setView, shownPattern, useView, type ViewState } from '../../store/view';
import { loadFeelModel } from '../feel';
import { currentPace } from '../practice/currentPace';
import { setPlayer } from './player';
import { beginTake } from './handStrokes';

/** What the user has asked to hear. */
export function currentPlan(project: Project): Plan {
  const { mode, patternId, loopedBars, screen } = useView.getState();
  const { switchAt } = useSettings.getState();
  const launched = screen === 'live';
  if (mode === 'song' && project.song.length > 0)
    return { kind: 'song', loop: loopedBars, launched, switchAt };
  return { kind: 'pattern', patternId: shownPattern(project, patternId).id, switchAt };
}

/** The parts of the view that the plan is made from. */
export function planParts(view: ViewState): unknown[] {
  return [view.mode, view.mode === 'pattern' && view.patternId, view.loopedBars];
}

function snapshot(): TransportSnapshot {
  const { preview, fill, recording, playedByHand } = useView.getState();
  const { leavingOut, myDrumIds } = usePractice.getState();
  const settings = useSettings.getState();
  const project = preview?.project ?? currentProject();
  const mine = leavingOut && !preview ? myPart(project, myDrumIds) : undefined;
  const isBackingAlone = project.backing?.some(({ solo }) => solo) && !project.drums.some(({ solo }) => solo);
  const leftOut = isBackingAlone && !preview && useView.getState().mode === 'song' ? project.drums : mine;
  return {
    project: withRepeats(fill ? withStandInFills(project) : project, useLive.getState().repeats),
    plan: currentPlan(project),
    fill,
    fillEndTick: useLive.getState().fillEndTick,
    playedByHand,
    loading: hasFeel(project) && !isFeelModelSet(),
    sound: settings.sound,
    metronome: settings.metronome,
    countInBars: preview ? 0 : recording ? settings.recordCountInBars : settings.countInBars,
    click: {
      subdivision: settings.clickSubdivision,
      soundingBars: settings.clickBars,
      silentBars: settings.silentBars,
    },
    leftOutIds: leftOut?.map(({ id }) => id),
    ...currentPace(),
    // A take from the microphone is played to the click, at the written tempo.
    ...(useBacking.getState().endTake && {
      metronome: true,
      countInBars: 1,
      click: undefined,
      speedPercent: 100,
      trainer: undefined,
    }),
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
    {
      loadSample,
      loadKit,
      loadBacking: async (...wanted) => (await import('../backing/contents')).loadBacking(...wanted),
    },
  );
  setPlayer(player);
  const update = (): void => {
    const next = snapshot();
    if (next.loading) void loadFeelModel().then((loaded) => loaded && update());
    player.update(next);
  };
  update();
  onOpen(() => {
    player.stop();
    // Another project has other drums under the same ids.
    setPractice({ myDrumIds: [], leavingOut: false });
    update();
  });
  onEdit(update);
  useView.subscribe((view, before) => {
    const earlier = heardParts(before);
    if (heardParts(view).some((part, index) => part !== earlier[index])) update();
  });
  useSettings.subscribe(update);
  useBacking.subscribe(({ endTake }, before) => endTake !== before.endTake && player.update(snapshot()));
  usePractice.subscribe(update);
  useLive.subscribe(update);
}
