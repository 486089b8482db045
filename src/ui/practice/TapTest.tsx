import type { ReactNode } from 'react';
import { cancelTapTest, tap, TAP_CLICKS } from '../../actions/practice/tapTest';
import { useTapTest } from '../../store/practice';
import { counted } from '../../formats/words';
import { Button } from '../controls/Button';

export function TapTest(): ReactNode {
  const heardClicks = useTapTest((test) => test.heardClicks);
  const taps = useTapTest((test) => test.tapsMs.length);
  return (
    <div className="tap-test">
      <p role="status">
        Tap on every click, by ear, with what you play on: your e-kit, the A key or this button.
      </p>
      <Button
        label="Tap here"
        className="primary"
        onPointerDown={({ timeStamp }) => tap(timeStamp)}
        onClick={({ detail, timeStamp }) => detail === 0 && tap(timeStamp)}
      />
      <progress aria-label="Clicks" max={TAP_CLICKS} value={heardClicks} />
      <small>{counted(taps, 'tap')}</small>
      <Button label="Cancel" onClick={cancelTapTest} />
    </div>
  );
}
