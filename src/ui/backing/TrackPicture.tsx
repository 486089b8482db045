import { useCallback, useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { bandOf, peaksOf } from '../../actions/backing/contents';
import { backingCommands } from '../../actions/commands/backing';
import { goTo } from '../../actions/play/songPlayback';
import { songTempoMap } from '../../music/backing/songBars';
import { isBackingHeard, type BackingTrack, type BandPart } from '../../music/model/backing';
import { barAt, barStart } from '../../music/song/bars';
import { firstIndex } from '../../music/time/search';
import { currentProject, useProject } from '../../store/project';
import { usePlayhead } from '../hooks/usePlayhead';
import { useTheme } from '../hooks/useTheme';
import { drawWave, surfaceOf, type Surface } from './drawWave';
import { useLoaded } from './useLoaded';

/** Where the song's ticks lie across a row of the timeline. */
export interface RowScale {
  widthPx: number;
  scrollPx: number;
  pxPerTick: number;
}

const SHOWN_KEYS = { lowest: 24, count: 72 };
/** A note that began further back than this is not looked for. */
const LONGEST_NOTE_TICKS = 16 * 960;

function drawBand(
  { pen, widthPx, heightPx }: Surface,
  parts: BandPart[],
  { scrollPx, pxPerTick }: RowScale,
): void {
  pen.beginPath();
  for (const { notes } of parts.filter(({ isDrums }) => !isDrums)) {
    const indexAt = (at: number): number => firstIndex(notes, ({ tick }) => tick >= at);
    const shown = notes.slice(
      indexAt(scrollPx / pxPerTick - LONGEST_NOTE_TICKS),
      indexAt((scrollPx + widthPx) / pxPerTick),
    );
    for (const { tick, lengthTicks, key } of shown) {
      const height = Math.max(0, Math.min(1, (key - SHOWN_KEYS.lowest) / SHOWN_KEYS.count));
      pen.rect(
        tick * pxPerTick - scrollPx,
        (1 - height) * (heightPx - 2),
        Math.max(1, lengthTicks * pxPerTick - 1),
        1.5,
      );
    }
  }
  pen.fill();
}

const pictureOf = async (track: BackingTrack): Promise<Float32Array | BandPart[]> =>
  track.kind === 'midi' ? (await bandOf(track)).parts : peaksOf(track);

/** A recording's waveform, or a band's notes, under the song's bars. */
export function TrackPicture({ track, scale }: { track: BackingTrack; scale: RowScale }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const { value: picture, failed } = useLoaded(track, pictureOf);
  const bpm = useProject(({ project }) => project.bpm);
  const tempos = useProject(({ project }) => project.tempos);
  const isHeard = useProject(({ project }) => isBackingHeard(project, track));
  const theme = useTheme();
  const { widthPx, scrollPx, pxPerTick } = scale;
  useEffect(() => {
    const surface = surfaceOf(canvas.current);
    if (!surface || !picture) return;
    surface.pen.fillStyle = surface.colour(isHeard ? 'cymbal' : 'edge');
    const tempo = songTempoMap(currentProject());
    if (Array.isArray(picture)) drawBand(surface, picture, { widthPx, scrollPx, pxPerTick });
    else drawWave(surface, picture, (px) => tempo.secondsAt((px + scrollPx) / pxPerTick));
  }, [picture, widthPx, scrollPx, pxPerTick, bpm, tempos, isHeard, theme]);
  usePlayhead(
    useCallback(
      (heard) => {
        if (playhead.current)
          playhead.current.style.translate = `${Math.round((heard?.songTick ?? -1e9) * pxPerTick - scrollPx)}px`;
      },
      [pxPerTick, scrollPx],
    ),
  );
  const goToBar = ({ clientX, currentTarget }: MouseEvent): void => {
    const tick = (clientX - currentTarget.getBoundingClientRect().left + scrollPx) / pxPerTick;
    goTo(barStart(currentProject(), barAt(currentProject(), tick)));
  };
  return (
    <figure
      className="backing-picture"
      aria-label={`Backing track: ${track.name}`}
      onClick={goToBar}
      onDoubleClick={() => track.kind === 'audio' && backingCommands.lineUp.run('')}
    >
      <canvas ref={canvas} style={{ width: widthPx }} />
      <figcaption>
        <bdi>{track.name}</bdi>
        {failed && ': its file is not in this browser. Open the same file to bring it back.'}
      </figcaption>
      <div className="backing-playhead" ref={playhead} />
    </figure>
  );
}
