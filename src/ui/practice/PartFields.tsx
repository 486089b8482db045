import { Drum } from 'lucide-react';
import type { ReactNode } from 'react';
import { PAD_KEYS } from '../../actions/play/handStrokes';
import { toggleMyDrum } from '../../actions/practice/choices';
import { setPlayingAlong } from '../../actions/practice/playAlong';
import { articulationOf } from '../../music/maps/drumArticulation';
import { inPadOrder } from '../../music/maps/pads';
import { chosenDrums } from '../../music/practice/myPart';
import { setPractice, usePractice } from '../../store/practice';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';

export function PartFields(): ReactNode {
  const project = useProject((state) => state.project);
  const { myDrumIds, leavingOut, playingAlong } = usePractice();
  const chosen = chosenDrums(project, myDrumIds);
  return (
    <div role="group" aria-label="My part" className="practice-row">
      <b aria-hidden>My part</b>
      <div>
        <Button
          label="Play along"
          icon={Drum}
          title="Marks each stroke from an e-kit, the letter keys or the pads. Nothing is recorded"
          pressed={playingAlong}
          onClick={() => setPlayingAlong(!playingAlong)}
        />
        <Check
          label="Leave my part out"
          checked={leavingOut}
          onChange={(on) => setPractice({ leavingOut: on })}
        />
        <div className="my-drums">
          <Button
            label="Whole kit"
            pressed={chosen.length === 0}
            onClick={() => setPractice({ myDrumIds: [] })}
          />
          {inPadOrder(project.drums).map((drum, pad) => (
            <button
              key={drum.id}
              type="button"
              className={`button ${articulationOf(drum).family}`}
              aria-label={`I play ${drum.name}`}
              aria-pressed={chosen.includes(drum)}
              onClick={() => toggleMyDrum(drum.id)}
            >
              <span>{drum.name}</span>
              {playingAlong && PAD_KEYS[pad] && <kbd>{PAD_KEYS[pad]}</kbd>}
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
