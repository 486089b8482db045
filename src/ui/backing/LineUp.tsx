import {
  Check,
  ChevronLeft,
  ChevronRight,
  ChevronsLeft,
  ChevronsRight,
  Flag,
  Hand,
  Metronome,
  RotateCcw,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useBacking } from '../../store/backing';
import { heardOf } from '../../actions/backing/contents';
import { goToSeconds, setSteady, tapAlong } from '../../actions/backing/mending';
import { backingCommands } from '../../actions/commands/backing';
import { transportCommands } from '../../actions/commands/transport';
import { describeBarsFound, doubtfulBars, hasSteadyBeat } from '../../listening';
import { isSteady } from '../../music/backing/Bars';
import { barsOfSong } from '../../music/backing/songBars';
import type { BackingTrack } from '../../music/model/backing';
import { barAt } from '../../music/song/bars';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { choicesOf, SelectField } from '../controls/SelectField';
import { BarLines } from './BarLines';
import { useLoaded } from './useLoaded';
import './backing.css';

const PX_PER_SECOND = { least: 20, usual: 80, most: 640 };

/** The tools that mend the bars of a recording, by eye and by ear. */
export default function LineUp({ track }: { track: BackingTrack }): ReactNode {
  const project = useProject((state) => state.project);
  const taps = useBacking((state) => state.taps);
  const [pxPerSecond, setPxPerSecond] = useState(PX_PER_SECOND.usual);
  const { value: heard } = useLoaded(track, heardOf);
  const bars = useMemo(() => barsOfSong(project, track.seconds), [project, track.seconds]);
  const hasBeat = useMemo(() => heard && hasSteadyBeat(heard), [heard]);
  const doubts = useMemo(() => (heard && hasBeat ? doubtfulBars(heard, bars) : []), [heard, hasBeat, bars]);
  const words = useMemo(() => heard && describeBarsFound(heard, bars), [heard, bars]);
  const meter = bars.compound ? `${3 * bars.beatsPerBar}/8` : `${bars.beatsPerBar}/4`;
  const meters = new Set([...(backingCommands.meter.choices?.().map(([value]) => value) ?? []), meter]);
  const goToDoubt = (): void => {
    const bar = barAt(project, useView.getState().placeTick);
    const { first = 1 } = doubts.find((doubt) => doubt.first > bar) ?? doubts[0] ?? {};
    goToSeconds(bars.beats[bars.downbeats[first - 1] ?? 0] ?? 0);
  };
  return (
    <section className="line-up" aria-label="Line up the bars">
      <header>
        <p role="status">
          {hasBeat === false ? (
            <>
              <strong>No steady beat found.</strong> Tap along, or type the tempo and mark bar 1. For now:{' '}
              {words?.summary}
            </>
          ) : (
            <>
              <strong>{words?.summary ?? 'Listening…'}</strong>{' '}
              <span className="aside">Play it with the click. If a bar line is off, drag it.</span>
            </>
          )}
        </p>
        {hasBeat && words?.doubt && (
          <Button
            label={words.doubt}
            className="quiet line-up-doubt"
            title="Go to the next of them"
            onClick={goToDoubt}
          />
        )}
        <Button
          label="Done"
          icon={Check}
          className="strong"
          onClick={() => useBacking.setState({ mending: false, markSeconds: undefined })}
        />
      </header>
      <BarLines track={track} bars={bars} heard={heard} doubts={doubts} pxPerSecond={pxPerSecond} />
      <div className="line-up-tools">
        <CommandButton
          command={transportCommands.metronome}
          label="Click"
          icon={Metronome}
          title="Hear the bars as a click"
        />
        <CommandButton
          command={backingCommands.barOne}
          icon={Flag}
          title="At the place that you clicked, or else at what is playing"
        />
        <div className="segments" role="group" aria-label="Tempo of the bars">
          <CommandButton command={backingCommands.halve} label="Half" title="The click is twice too fast" />
          <CommandButton
            command={backingCommands.double}
            label="Double"
            title="The click is twice too slow"
          />
        </div>
        <div className="segments" role="group" aria-label="Shift the bars">
          <CommandButton
            command={backingCommands.beatEarlier}
            label="Beat"
            aria-label="A beat earlier"
            title="A beat earlier"
            icon={ChevronsLeft}
          />
          <CommandButton
            command={backingCommands.halfEarlier}
            label="½"
            aria-label="Half a beat earlier"
            title="Half a beat earlier"
            icon={ChevronLeft}
          />
          <CommandButton
            command={backingCommands.halfLater}
            label="½"
            aria-label="Half a beat later"
            title="Half a beat later"
            endIcon={ChevronRight}
          />
          <CommandButton
            command={backingCommands.beatLater}
            label="Beat"
            aria-label="A beat later"
            title="A beat later"
            endIcon={ChevronsRight}
          />
        </div>
        <SelectField
          label="Meter of the recording"
          bare
          value={meter}
          choices={choicesOf([...meters])}
          onChange={(chosen) => attempt(() => backingCommands.meter.run(chosen))}
        />
        <SelectField
          label="How it was played"
          bare
          value={isSteady(bars) ? 'steady' : 'free'}
          choices={[
            ['steady', 'One tempo'],
            ['free', 'Follow the playing'],
          ]}
          onChange={(chosen) => attempt(() => setSteady(chosen === 'steady'))}
        />
        <Button
          label={taps > 0 ? `Tap ${taps}` : 'Tap along'}
          icon={Hand}
          className="line-up-tap"
          title="While it plays, tap four beats or more, starting on a 1"
          // A tap is the press, and not the release. A click with no press comes from the keyboard.
          onPointerDown={() => attempt(tapAlong)}
          onClick={({ detail }) => detail === 0 && tapAlong()}
        />
        <CommandButton
          command={backingCommands.findAgain}
          label="Start over"
          show="wide"
          icon={RotateCcw}
          className="quiet"
          title="Forget the pins, and find the bars again"
        />
        <div className="line-up-zoom">
          <Button
            label="Zoom out of the waveform"
            icon={ZoomOut}
            show="icon"
            className="quiet"
            disabled={pxPerSecond <= PX_PER_SECOND.least}
            onClick={() => setPxPerSecond(pxPerSecond / 2)}
          />
          <Button
            label="Zoom in on the waveform"
            icon={ZoomIn}
            show="icon"
            className="quiet"
            disabled={pxPerSecond >= PX_PER_SECOND.most}
            onClick={() => setPxPerSecond(pxPerSecond * 2)}
          />
        </div>
      </div>
    </section>
  );
}
