import { useRef, type PointerEvent, type ReactNode } from 'react';
import { toggleMute, toggleSolo } from '../../actions/play/liveControls';
import type { Drum } from '../../music/model/types';
import { audibleDrums } from '../../music/notes/notesBetween';
import { letGo, useLive } from '../../store/live';
import { keyLabel } from '../controls/CommandButton';
import { useDrumLights } from '../hooks/useDrumLights';
import { displayed } from '../controls/displayed';
import { VELOCITY } from '../../music/model/create';
import { articulationOf } from '../../music/maps/drumArticulation';
import { clamp, LIMITS } from '../../music/model/limits';
import { inPadOrder } from '../../music/maps/pads';
import { usePractice } from '../../store/practice';
import { useProject } from '../../store/project';
import { SETTING_LIMITS } from '../../store/settings';
import { useView } from '../../store/view';
import { SettingCheck, SettingNumber } from '../controls/SettingFields';
import { PAD_KEYS, strike } from '../../actions/play/handStrokes';

import './pads.css';

const SOFTEST_PAD_VELOCITY = 45;
const NUMBER_KEYS = 9;

/** Higher on the pad is harder. */
function velocityAt({ currentTarget, clientY }: PointerEvent): number {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clamp(Math.round(135 - ((135 - SOFTEST_PAD_VELOCITY) * (clientY - top)) / height), LIMITS.velocity);
}

function MuteAndSolo({ drum: { name, muted, solo }, place }: { drum: Drum; place: number }): ReactNode {
  const digit = place < NUMBER_KEYS ? place + 1 : undefined;
  return (
    <>
      <button
        type="button"
        className="pad-switch mute"
        aria-label={`Mute ${name}`}
        aria-pressed={muted}
        onClick={() => toggleMute(place)}
      >
        Mute {digit && <kbd>⇧{digit}</kbd>}
      </button>
      <button
        type="button"
        className="pad-switch solo"
        aria-label={`Solo ${name}`}
        aria-pressed={solo}
        onClick={() => toggleSolo(place)}
      >
        Solo {digit && <kbd>{keyLabel(`Alt+${digit}`)}</kbd>}
      </button>
    </>
  );
}

export function DrumPads({ withMutes }: { withMutes?: boolean }): ReactNode {
  const project = useProject((state) => state.project);
  const recording = useView((view) => view.recording);
  const playingAlong = usePractice((practice) => practice.playingAlong);
  const repeats = useLive((live) => live.repeats);
  const root = useRef<HTMLDivElement>(null);
  useDrumLights(root);
  const audible = new Set(audibleDrums(project));
  return (
    <div ref={root} className="pads" role="group" aria-label="Pads">
      {inPadOrder(project.drums).map((drum, place) => (
        <div
          key={drum.id}
          className={`pad-place ${articulationOf(drum).family} ${audible.has(drum) ? '' : 'silent'}`}
        >
          <button
            type="button"
            className={`pad ${repeats.some(({ drumId }) => drumId === drum.id) ? 'held' : ''}`}
            aria-label={`${drum.name} pad`}
            onPointerDown={(event) => strike(drum, velocityAt(event), event.timeStamp)}
            onPointerUp={() => letGo(drum.id)}
            onPointerLeave={({ buttons, pointerType }) =>
              (buttons > 0 || pointerType === 'touch') && letGo(drum.id)
            }
            onContextMenu={(event) => event.preventDefault()}
            onClick={({ detail, timeStamp }) => {
              if (detail > 0) return;
              strike(drum, VELOCITY.normal, timeStamp);
              letGo(drum.id);
            }}
          >
            <i data-light={drum.id} />
            <span>{displayed(drum.name)}</span>
            {(withMutes || recording || playingAlong) && PAD_KEYS[place] && <kbd>{PAD_KEYS[place]}</kbd>}
          </button>
          {withMutes && <MuteAndSolo drum={drum} place={place} />}
        </div>
      ))}
    </div>
  );
}

/** `bare` leaves out the settings of recording. */
export default function Pads({ bare }: { bare?: boolean }): ReactNode {
  const recording = useView((view) => view.recording);
  const playing = useView((view) => view.playing);
  const playingAlong = usePractice((practice) => practice.playingAlong);
  const idle = playingAlong
    ? 'Playing along: each stroke is marked, and nothing is written.'
    : 'Turn Record on to write with the pads, the letter keys or a MIDI input.';
  const state = playing
    ? 'Recording. The take is one step to undo.'
    : 'Each stroke goes in at the cursor. Start playback to record in time.';
  return (
    <>
      <DrumPads />
      {!bare && (
        <div className="controls tool-row inline-fields">
          <SettingCheck name="recordReplaces" label="Replace, not overdub" />
          <SettingCheck name="recordQuantised" label="Quantise" />
          <SettingNumber
            name="recordCountInBars"
            label="Count-in to record"
            unit="bars"
            range={SETTING_LIMITS.countInBars}
          />
          <p className="aside" role="status">
            {recording ? state : idle}
          </p>
        </div>
      )}
    </>
  );
}
