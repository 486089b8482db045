import { LocateFixed, Pencil, SquareDashedMousePointer, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../formats/words';
import { barCount } from '../../music/edit/patterns';
import { VELOCITY } from '../../music/model/create';
import type { Pattern } from '../../music/model/types';
import { MAX_CYCLE_PASSES, passesUntilLanesMeet } from '../../music/notes/cycle';
import { useProject } from '../../store/project';
import { PHONE, useMediaQuery } from '../hooks/useMediaQuery';
import { setView, useView } from '../../store/view';
import { usePattern } from '../hooks/usePattern';
import { Button } from '../controls/Button';
import { LengthFields } from '../controls/LengthFields';
import { ScoreButton, ScoreToolsPart } from '../score';
import './gridBar.css';

const BRUSHES = [
  ['Ghost', VELOCITY.ghost],
  ['Normal', VELOCITY.normal],
  ['Accent', VELOCITY.accent],
] as const;
const ZOOMS = {
  zoom: { min: 0.25, max: 8, factor: Math.SQRT2 },
  scoreZoom: { min: 0.5, max: 2, factor: 2 ** 0.25 },
};

function meetingWords(pattern: Pattern): string {
  const passes = passesUntilLanesMeet(pattern);
  if (passes === Infinity) return `Lanes meet after over ${MAX_CYCLE_PASSES} passes`;
  return passes > 1 ? `Lanes meet again after ${counted(passes * barCount(pattern), 'bar')}` : '';
}

function DrawingTools(): ReactNode {
  const tool = useView((view) => view.tool);
  const brushVelocity = useView((view) => view.brushVelocity);
  return (
    <>
      {' '}
      <div className="segments" role="group" aria-label="Pointer">
        <Button
          label="Draw"
          icon={Pencil}
          show="wide"
          title="Click or drag to paint and erase"
          pressed={tool === 'draw'}
          onClick={() => setView({ tool: 'draw', anchor: undefined })}
        />
        <Button
          label="Select"
          icon={SquareDashedMousePointer}
          show="wide"
          title="Pick a hit to edit, or drag out a range"
          pressed={tool === 'select'}
          onClick={() => setView({ tool: 'select' })}
        />
      </div>
      <div className="segments" role="group" aria-label="New hits">
        {BRUSHES.map(([name, velocity]) => (
          <Button
            key={name}
            label={name}
            aria-label={`${name} brush`}
            pressed={velocity === brushVelocity}
            onClick={() => setView({ brushVelocity: velocity, tool: 'draw' })}
          />
        ))}
      </div>
      <LengthFields />
    </>
  );
}

export function GridBar(): ReactNode {
  const pattern = usePattern();
  const scoreAlone = useView((view) => view.score === 'alone');
  const zoomed = scoreAlone ? 'scoreZoom' : 'zoom';
  const zoom = useView((view) => view[zoomed]);
  const limits = ZOOMS[zoomed];
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const isPhone = useMediaQuery(PHONE);
  const follow = useView((view) => view.follow);
  // While all of the music is in view there is nothing to follow.
  const hasMoreToShow =
    hasSong || isPhone || zoom > 1 || barCount(pattern) > 1 || passesUntilLanesMeet(pattern) > 1 || !follow;
  return (
    <div className="grid-bar">
      {!scoreAlone && <DrawingTools />}
      <ScoreToolsPart />
      <span className="meeting">{meetingWords(pattern)}</span>
      <div className="view-tools">
        <ScoreButton />
        {hasMoreToShow && (
          <Button
            label="Follow"
            icon={LocateFixed}
            show="wide"
            className="quiet"
            title="Keep what is sounding in view"
            pressed={follow}
            onClick={() => setView({ follow: !follow })}
          />
        )}
        <Button
          label="Zoom out"
          icon={ZoomOut}
          show="icon"
          className="quiet"
          disabled={zoom <= limits.min * 1.01}
          onClick={() => setView({ [zoomed]: zoom / limits.factor })}
        />
        <Button
          label="Zoom in"
          icon={ZoomIn}
          show="icon"
          className="quiet"
          disabled={zoom >= limits.max * 0.99}
          onClick={() => setView({ [zoomed]: zoom * limits.factor })}
        />
      </div>
    </div>
  );
}
