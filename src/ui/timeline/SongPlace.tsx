import { Repeat, SkipBack } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { goTo, toggleLoop } from '../../actions/play/songPlayback';
import { barAt, barInSpan, barNumbers, barStart, songTicks, spansOf } from '../../music/song/bars';
import { TempoMap } from '../../music/time/TempoMap';
import { currentProject, useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import type { Playhead } from '../hooks/usePlayhead';
import { useSounding } from '../hooks/useSounding';

/** Such as "3:07". */
function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, '0')}`;
}

function soundingBar({ span, tick, countingIn }: Playhead): number | undefined {
  return span.section && !countingIn ? barInSpan(span, tick) : undefined;
}

function BarField(): ReactNode {
  const project = useProject((state) => state.project);
  const placeTick = useView((view) => view.placeTick);
  const sounding = useSounding(soundingBar);
  // While it has the focus it stops counting, which would wipe out what is being typed.
  const [held, setHeld] = useState<number>();
  const bar = sounding === undefined ? barAt(project, placeTick) : (held ?? sounding);
  const range = barNumbers(project);
  const go = (wanted: number): void => {
    if (held !== undefined) setHeld(wanted);
    goTo(barStart(currentProject(), wanted));
  };
  return (
    <div
      className="bar-field"
      onKeyDown={({ key, target }) => {
        // The grid may have left the bar that the field still names.
        if (key === 'Enter' && target instanceof HTMLInputElement && target.value === `${bar}`) go(bar);
      }}
      onFocus={() => setHeld(bar)}
      onBlur={() => setHeld(undefined)}
    >
      <NumberField
        label="Bar"
        className="inline"
        unit={`of ${range.max}`}
        value={bar}
        range={range}
        onChange={go}
      />
    </div>
  );
}

function SongTime(): ReactNode {
  const project = useProject((state) => state.project);
  const placeTick = useView((view) => view.placeTick);
  const tempo = useMemo(() => TempoMap.of({ spans: spansOf(project) }), [project]);
  const sounding = useSounding(
    useCallback(
      ({ songTick, countingIn }) =>
        songTick === undefined || countingIn ? undefined : clock(tempo.secondsAt(songTick)),
      [tempo],
    ),
  );
  return (
    <small className="song-time" title="Time, and the length of the song">
      {sounding ?? clock(tempo.secondsAt(placeTick))} /{' '}
      {clock(Math.round(tempo.secondsAt(songTicks(project))))}
    </small>
  );
}

/** Where the song is, in bars and in time, and the loop. */
export function SongPlace(): ReactNode {
  const looping = useView(({ loopedBars }) => loopedBars !== undefined);
  return (
    <div className="song-place">
      <Button label="Back to the start" icon={SkipBack} show="icon" onClick={() => goTo(0)} />
      <Button
        label="Loop"
        icon={Repeat}
        show="wide"
        title="Loop the selected bars, or the whole song"
        pressed={looping}
        onClick={toggleLoop}
      />
      <BarField />
      <SongTime />
    </div>
  );
}
