import { Zap } from 'lucide-react';
import { memo, useCallback, useRef, type ComponentProps, type CSSProperties, type ReactNode } from 'react';
import { liveCommands } from '../../actions/commands/live';
import {
  choosePart,
  choosePattern,
  PART_KEYS,
  partsToPlay,
  pressFill,
  releaseFill,
  toggleFill,
} from '../../actions/play/liveControls';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { Drum, Pattern } from '../../music/model/types';
import { heldFillOf } from '../../music/notes/layers';
import { describeBars } from '../../music/song/bars';
import { heedsFill } from '../../music/song/fills';
import { patternHue } from '../../music/song/patternHue';
import { stepTick } from '../../music/time/steps';
import { barTicks } from '../../music/time/meter';
import { useProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { displayed } from '../controls/displayed';
import { SelectField } from '../controls/SelectField';
import { usePattern } from '../hooks/usePattern';
import { usePlayhead, type Playhead } from '../hooks/usePlayhead';
import { useSounding } from '../hooks/useSounding';

/** A long import has more patterns than anyone can play from pads. The rest are found by name. */
const MOST_PADS = 48;
const NUMBER_KEYS = 9;
const PICTURED_LANES = 5;

interface LauncherProps extends ComponentProps<'button'> {
  name: string;
  hotkey: string | undefined;
  state: 'playing' | 'next' | 'ready' | undefined;
  hue: number;
  /** From 0 to 1, while it plays. */
  progressOf(playhead: Playhead): number;
}

function Launcher({ name, hotkey, state, hue, progressOf, children, onClick }: LauncherProps): ReactNode {
  const bar = useRef<HTMLSpanElement>(null);
  usePlayhead(
    useCallback(
      (playhead) =>
        bar.current?.style.setProperty('scale', `${playhead ? Math.max(0, progressOf(playhead)) : 0} 1`),
      [progressOf],
    ),
  );
  return (
    <button
      type="button"
      className={`launcher ${state ?? ''}`}
      style={{ '--hue': hue } as CSSProperties}
      aria-label={state === 'playing' || state === 'next' ? `${name}, ${state}` : name}
      aria-keyshortcuts={hotkey}
      aria-pressed={state !== undefined}
      // A performer's pad acts as it is pressed. A finger may only be scrolling, so it and the keyboard wait for the click.
      onPointerDown={(event) => event.pointerType === 'mouse' && event.button === 0 && onClick?.(event)}
      onClick={onClick}
    >
      <b>{displayed(name)}</b>
      {hotkey && <kbd>{hotkey}</kbd>}
      {children}
      <small>{state}</small>
      {state === 'playing' && <span ref={bar} className="progress" />}
    </button>
  );
}

/** The first bar of a pattern's busiest lanes, as dots. */
const Picture = memo(function Picture({ pattern, drums }: { pattern: Pattern; drums: Drum[] }): ReactNode {
  const ticks = Math.min(pattern.lengthTicks, barTicks(pattern.meter));
  const rows = drums.flatMap((drum) => {
    const lane = pattern.lanes.find(({ drumId }) => drumId === drum.id);
    const places = lane?.hits.slice(0, 64).map(({ step }) => stepTick(lane.stepSize, step) / ticks);
    const shown = places?.filter((place) => place < 1) ?? [];
    return shown.length > 0 ? [{ drum, shown }] : [];
  });
  return (
    <svg aria-hidden>
      {rows.slice(-PICTURED_LANES).map(({ drum, shown }, row, all) => (
        <g key={drum.id} className={articulationOf(drum).family}>
          {shown.map((place, index) => (
            <circle
              key={index}
              cx={`${3 + 97 * place}%`}
              cy={`${(100 * (row + 0.5)) / all.length}%`}
              r={2.2}
            />
          ))}
        </g>
      ))}
    </svg>
  );
});

const loopedPatternOf = ({ span }: Playhead): string => (span.section ? '' : span.pattern.id);
const passProgress = ({ span, tick }: Playhead): number =>
  (tick % span.pattern.lengthTicks) / span.pattern.lengthTicks;

function stateOf(isSounding: boolean, isChosen: boolean, isPlaying: boolean): LauncherProps['state'] {
  return isSounding ? 'playing' : !isChosen ? undefined : isPlaying ? 'next' : 'ready';
}

export function PatternPads(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const drums = useProject(({ project }) => project.drums);
  const chosenId = useView(({ mode, patternId }) => mode === 'pattern' && patternId);
  const soundingId = useSounding(loopedPatternOf);
  return (
    <section aria-label="Patterns" className="live-patterns">
      <h2>Patterns</h2>
      <div className="launchers">
        {patterns.map(
          (pattern, place) =>
            (place < MOST_PADS || pattern.id === chosenId) && (
              <Launcher
                key={pattern.id}
                name={pattern.name}
                hotkey={place < NUMBER_KEYS ? `${place + 1}` : undefined}
                state={stateOf(pattern.id === soundingId, pattern.id === chosenId, soundingId !== undefined)}
                hue={patternHue(pattern.id)}
                progressOf={passProgress}
                onClick={() => choosePattern(place)}
              >
                <Picture pattern={pattern} drums={drums} />
              </Launcher>
            ),
        )}
        {patterns.length === 1 && (
          <p className="aside">Add patterns in Beat, or from Grooves, to switch among them here.</p>
        )}
        {patterns.length > MOST_PADS && (
          <p className="aside">The rest are under Go to pattern, in the search of commands.</p>
        )}
      </div>
    </section>
  );
}

export function PartPads(): ReactNode {
  const project = useProject((state) => state.project);
  const inSong = useView(({ mode }) => mode === 'song');
  const loop = useView(({ loopedBars }) => loopedBars);
  const parts = partsToPlay(project).slice(0, MOST_PADS);
  const soundingPlace = useSounding(({ songTick = -1 }) =>
    parts.findLastIndex(({ fromTick }) => fromTick <= songTick),
  );
  if (parts.length === 0) return null;
  return (
    <section aria-label="Parts" className="live-parts">
      <h2>Parts of the song</h2>
      {inSong && loop && (
        <Button
          label="Play on"
          className="quiet"
          title="Stop looping, and let the song run"
          onClick={() => setView({ loopedBars: undefined })}
        />
      )}
      <div className="launchers">
        {parts.map((part, place) => (
          <Launcher
            key={part.fromTick}
            name={part.name}
            hotkey={PART_KEYS[place]?.[1]}
            state={stateOf(
              place === soundingPlace,
              inSong && loop?.fromTick === part.fromTick,
              soundingPlace !== undefined,
            )}
            hue={patternHue(`p${place + 1}`)}
            progressOf={({ songTick = 0 }) => (songTick - part.fromTick) / (part.toTick - part.fromTick)}
            onClick={() => choosePart(place)}
          >
            <span className="aside">{describeBars(project, part)}</span>
          </Launcher>
        ))}
      </div>
    </section>
  );
}

export function FillPad(): ReactNode {
  const project = useProject((state) => state.project);
  const isOn = useView(({ fill }) => fill);
  const pattern = usePattern();
  const choices = liveCommands.fill.choices?.() ?? [];
  const plays =
    heldFillOf(project, pattern)?.name ?? (heedsFill(pattern) ? 'Hits marked Fill' : 'A run round the kit');
  return (
    <section aria-label="Fills" className="live-fill">
      <h2>Fill</h2>
      <button
        type="button"
        className="launcher fill"
        aria-label="Fill"
        aria-keyshortcuts="B"
        aria-pressed={isOn}
        title="Tap it for a fill to the end of the bar, or hold it"
        onPointerDown={({ currentTarget, pointerId, timeStamp }) => {
          currentTarget.setPointerCapture(pointerId);
          pressFill(timeStamp);
        }}
        onLostPointerCapture={({ timeStamp }) => releaseFill(timeStamp)}
        onClick={({ detail }) => detail === 0 && toggleFill()}
      >
        <Zap aria-hidden />
        <kbd>B</kbd>
        <span>{displayed(plays)}</span>
      </button>
      {choices.length > 1 && (
        <SelectField
          label={`Fill for ${displayed(pattern.name)}`}
          value={pattern.fillPatternId ?? ''}
          choices={choices}
          onChange={(id) => liveCommands.fill.run(id)}
        />
      )}
    </section>
  );
}
