import { LocateFixed, Pencil, SquareDashedMousePointer, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../formats/words';
import { barCount, setBars, setMeter } from '../../music/edit/patterns';
import { VELOCITY } from '../../music/model/create';
import { LIMITS, METER_UNITS } from '../../music/model/limits';
import type { Pattern } from '../../music/model/types';
import { MAX_CYCLE_PASSES, passesUntilLanesMeet } from '../../music/notes/cycle';
import { barTicks } from '../../music/time/meter';
import { edit } from '../../store/project';
import { setView, useView } from '../../store/view';
import { usePattern } from '../app/hooks';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import { choicesOf, SelectField } from '../controls/SelectField';

const BRUSHES = [
  ['Ghost', VELOCITY.ghost],
  ['Normal', VELOCITY.normal],
  ['Accent', VELOCITY.accent],
] as const;
const ZOOM = { min: 0.25, max: 8, factor: Math.SQRT2 };

function meetingWords(pattern: Pattern): string {
  const passes = passesUntilLanesMeet(pattern);
  if (passes === Infinity) return `Lanes meet after over ${MAX_CYCLE_PASSES} passes`;
  return passes > 1 ? `Lanes meet again after ${counted(passes * barCount(pattern), 'bar')}` : '';
}

export function GridBar(): ReactNode {
  const pattern = usePattern();
  const { id, meter } = pattern;
  const tool = useView((view) => view.tool);
  const brushVelocity = useView((view) => view.brushVelocity);
  const zoom = useView((view) => view.zoom);
  const follow = useView((view) => view.follow);
  const units = METER_UNITS.filter((unit) => (unit >= 2 && unit <= 32) || unit === meter.unit);
  return (
    <div className="grid-bar">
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
      <div className="meter" role="group" aria-label="Meter">
        <span aria-hidden>Meter</span>
        <NumberField
          label="Beats in a bar"
          bare
          value={meter.beats}
          range={LIMITS.beats}
          onChange={(beats) => edit(setMeter(id, { ...meter, beats }))}
        />
        <span aria-hidden>/</span>
        <SelectField
          label="Beat unit"
          bare
          value={meter.unit}
          choices={choicesOf(units)}
          onChange={(unit) => edit(setMeter(id, { ...meter, unit }))}
        />
      </div>
      <NumberField
        label="Bars"
        className="inline"
        value={pattern.lengthTicks / barTicks(meter)}
        range={{ min: 1, max: Math.floor(LIMITS.patternTicks.max / barTicks(meter)) }}
        onChange={(bars) => edit(setBars(id, bars))}
      />
      <span className="meeting">{meetingWords(pattern)}</span>
      <Button
        label="Follow"
        icon={LocateFixed}
        show="wide"
        className="quiet"
        title="Keep what is sounding in view"
        pressed={follow}
        onClick={() => setView({ follow: !follow })}
      />
      <Button
        label="Zoom out"
        icon={ZoomOut}
        show="icon"
        className="quiet"
        disabled={zoom <= ZOOM.min * 1.01}
        onClick={() => setView({ zoom: zoom / ZOOM.factor })}
      />
      <Button
        label="Zoom in"
        icon={ZoomIn}
        show="icon"
        className="quiet"
        disabled={zoom >= ZOOM.max * 0.99}
        onClick={() => setView({ zoom: zoom * ZOOM.factor })}
      />
    </div>
  );
}
