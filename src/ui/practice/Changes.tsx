import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { setTraining } from '../../actions/practice/choices';
import { setPlayingAlong } from '../../actions/practice/playAlong';
import { listed } from '../../formats/words';
import { chosenDrums } from '../../music/practice/myPart';
import { setPractice, usePractice } from '../../store/practice';
import { useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';

function Change({ words, undo, onUndo }: { words: string; undo: string; onUndo(): void }): ReactNode {
  return (
    <button
      type="button"
      className="button change"
      aria-label={`${words}. ${undo}`}
      title={undo}
      onClick={onUndo}
    >
      <span>{words}</span>
      <X size={14} aria-hidden />
    </button>
  );
}

/** Each way in which practice differs from plain playback, as a button that ends it. */
export function Changes(): ReactNode {
  const { speedPercent, leavingOut, myDrumIds, playingAlong } = usePractice();
  const { trainerStartPercent, trainerTargetPercent, trainerWaits, followClock } = useSettings();
  const training = useView((view) => view.training);
  const runsOut = useView(({ mode, loopedBars }) => mode === 'song' && !loopedBars);
  const myNames = useProject(({ project }) =>
    listed(
      chosenDrums(project, myDrumIds).map(({ name }) => name),
      3,
    ),
  );
  const overruled = followClock ? ', unless the input’s clock leads' : '';
  const target = trainerTargetPercent === undefined ? '' : ` to ${trainerTargetPercent}%`;
  const stuck = !trainerWaits
    ? ''
    : !playingAlong
      ? ', waiting for Play along'
      : runsOut
        ? ', waiting for Loop'
        : '';
  return (
    <div className="changes">
      {training && (
        <Change
          words={`Trainer from ${trainerStartPercent}%${target}${stuck}${overruled}`}
          undo="Turn the trainer off"
          onUndo={() => setTraining(false)}
        />
      )}
      {!training && speedPercent !== 100 && (
        <Change
          words={`Speed ${speedPercent}%${overruled}`}
          undo="Back to 100%"
          onUndo={() => setPractice({ speedPercent: 100 })}
        />
      )}
      {leavingOut && (
        <Change
          words={`${myNames || 'Whole kit'} left out`}
          undo="Play it again"
          onUndo={() => setPractice({ leavingOut: false })}
        />
      )}
      {playingAlong && (
        <Change words="Playing along" undo="Turn it off" onUndo={() => setPlayingAlong(false)} />
      )}
    </div>
  );
}
