import {
  ArrowDown,
  ArrowLeft,
  ArrowLeftRight,
  ArrowRight,
  ArrowUp,
  ClipboardPaste,
  Copy,
  Eraser,
  Link2,
  RotateCcw,
  RotateCw,
  Scissors,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Edit } from '../../music/edit/change';
import { clear, type Region } from '../../music/edit/region';
import { scalePattern, scaleRegion } from '../../music/edit/scale';
import {
  fillEuclidean,
  joinTied,
  quantise,
  quantiseEverything,
  reverse,
  rotate,
} from '../../music/edit/tools';
import { transpose } from '../../music/edit/transpose';
import { LIMITS } from '../../music/model/limits';
import type { Fraction } from '../../music/model/types';
import { formatFraction, fraction } from '../../music/time/fraction';
import { copySelection, cutSelection, moveSelection, pasteAtSelection } from '../../store/clipboard';
import { sayDone } from '../../store/notices';
import { currentProject, edit, useProject } from '../../store/project';
import { regionFor, type ToolScope } from '../../store/selection';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { TextField } from '../controls/TextField';
import { requireFraction } from '../controls/StepSizeField';

const MOVES = [
  ['left', ArrowLeft, 0, -1],
  ['right', ArrowRight, 0, 1],
  ['up', ArrowUp, -1, 0],
  ['down', ArrowDown, 1, 0],
] as const;

export default function ToolsTab(): ReactNode {
  const hasRange = useView(({ anchor }) => anchor !== undefined);
  const hasClip = useView(({ clip }) => clip !== undefined);
  const manyPatterns = useProject(({ project }) => project.patterns.length > 1);
  const [whole, setWhole] = useState<ToolScope>('lane');
  const [ratio, setRatio] = useState(fraction(2, 3));
  const [pulses, setPulses] = useState(5);
  const [percent, setPercent] = useState(100);
  const [semitones, setSemitones] = useState(2);
  const scope = hasRange ? 'selection' : whole;

  const apply = (tool: (region: Region) => Edit): void => {
    const before = currentProject();
    edit(tool(regionFor(scope)));
    if (currentProject() === before) sayDone(`That changes nothing in this ${scope}.`);
  };
  const scale = (by: Fraction): void =>
    apply((region) =>
      scope === 'pattern' ? scalePattern(useView.getState().patternId, by) : scaleRegion(region, by),
    );
  const setScope = (chosen: ToolScope): void => {
    if (chosen === 'selection') return;
    useView.setState({ anchor: undefined });
    setWhole(chosen);
  };
  const scopes = [
    ...(hasRange ? [['selection', 'The selection'] as const] : []),
    ['lane', 'This lane'] as const,
    ['pattern', 'Whole pattern'] as const,
  ];

  return (
    <>
      <Group title="Selection">
        <div className="segments">
          <Button label="Cut" icon={Scissors} show="icon" onClick={cutSelection} />
          <Button label="Copy" icon={Copy} show="icon" onClick={copySelection} />
          <Button
            label="Paste"
            icon={ClipboardPaste}
            show="icon"
            disabled={!hasClip}
            onClick={pasteAtSelection}
          />
        </div>
        <div className="segments">
          {MOVES.map(([way, icon, rows, steps]) => (
            <Button
              key={way}
              label={`Move ${way}`}
              icon={icon}
              show="icon"
              onClick={() => moveSelection(rows, steps)}
            />
          ))}
        </div>
      </Group>
      <Group title="Reshape">
        <SelectField label="Apply to" bare value={scope} choices={scopes} onChange={setScope} />
        <div className="segments">
          <Button
            label="Rotate left"
            icon={RotateCcw}
            show="icon"
            onClick={() => apply((region) => rotate(region, -1))}
          />
          <Button
            label="Rotate right"
            icon={RotateCw}
            show="icon"
            onClick={() => apply((region) => rotate(region, 1))}
          />
        </div>
        <Button label="Reverse" icon={ArrowLeftRight} onClick={() => apply(reverse)} />
        <div className="segments">
          <Button label="Double time" onClick={() => scale(fraction(1, 2))} />
          <Button label="Half time" onClick={() => scale(fraction(2))} />
        </div>
        <Button
          label="Join ties"
          icon={Link2}
          title="Hits that run into each other become one long hit"
          onClick={() => apply(joinTied)}
        />
        <Button label="Clear" icon={Eraser} onClick={() => apply(clear)} />
      </Group>
      <div className="controls tool-row">
        <div className="controls">
          <NumberField
            label="Amount"
            unit="%"
            bare
            value={percent}
            range={LIMITS.chancePercent}
            onChange={setPercent}
          />
          <Button label="Quantise" onClick={() => apply((region) => quantise(region, percent))} />
          {manyPatterns && (
            <Button
              label="All"
              aria-label="Quantise every pattern"
              title="Quantise every pattern"
              onClick={() => edit(quantiseEverything(percent))}
            />
          )}
        </div>
        <div className="controls">
          <NumberField
            label="Hits to spread"
            unit="hits"
            bare
            value={pulses}
            range={{ min: 0, max: LIMITS.laneSteps.max }}
            onChange={setPulses}
          />
          <Button
            label="Euclidean fill"
            onClick={() => apply((region) => fillEuclidean(region, pulses, useView.getState().brushVelocity))}
          />
        </div>
        <div className="controls">
          <TextField
            label="Ratio of lengths"
            className="short"
            bare
            value={formatFraction(ratio)}
            onChange={(text) => setRatio(requireFraction(text))}
          />
          <Button label="Scale" title="Multiply every duration by this ratio" onClick={() => scale(ratio)} />
        </div>
        <div className="controls">
          <NumberField
            label="Notes to move by"
            unit="notes"
            bare
            value={semitones}
            range={{ min: -127, max: 127 }}
            onChange={setSemitones}
          />
          <Button
            label="Transpose"
            title="Move the hits to the drums this many notes away"
            onClick={() => apply((region) => transpose(region, semitones))}
          />
        </div>
      </div>
    </>
  );
}
