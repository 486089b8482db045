import type { PointerEvent, ReactNode } from 'react';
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

/** Higher on the pad is harder. */
function velocityAt({ currentTarget, clientY }: PointerEvent): number {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clamp(Math.round(135 - ((135 - SOFTEST_PAD_VELOCITY) * (clientY - top)) / height), LIMITS.velocity);
}

/** `bare` leaves out the settings of recording. */
export default function Pads({ bare }: { bare?: boolean }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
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
      <div className="pads" role="group" aria-label="Pads">
        {inPadOrder(drums).map((drum, index) => (
          <button
            key={drum.id}
            type="button"
            className={`pad ${articulationOf(drum).family}`}
            aria-label={`${drum.name} pad`}
            onPointerDown={(event) => strike(drum, velocityAt(event), event.timeStamp)}
            onClick={({ detail, timeStamp }) => detail === 0 && strike(drum, VELOCITY.normal, timeStamp)}
          >
            <span>{drum.name}</span>
            {(recording || playingAlong) && PAD_KEYS[index] && <kbd>{PAD_KEYS[index]}</kbd>}
          </button>
        ))}
      </div>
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
