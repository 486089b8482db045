import { Dices, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../formats/words';
import { adaptedToMeter } from '../../music/edit/adaptMeter';
import { patched, updatePattern } from '../../music/edit/change';
import { doubleLength, layerPattern } from '../../music/edit/layer';
import { removePattern, renamePattern } from '../../music/edit/patterns';
import { LIMITS } from '../../music/model/limits';
import type { Humanise } from '../../music/model/types';
import { formatMeter } from '../../music/time/meter';
import { patternById } from '../../music/time/timeline';
import { sayDone } from '../../store/notices';
import { currentProject, edit, useProject } from '../../store/project';
import { usePattern } from '../hooks/usePattern';
import { Button } from '../controls/Button';
import { CommandSelect } from '../controls/CommandSelect';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { choicesOf } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import { TextField } from '../controls/TextField';
import { LengthFields } from '../controls/LengthFields';
import { FeelAndVary } from '../feel';
import { patternChoices } from './patternChoices';

const METERS = [
  '2/4',
  '3/4',
  '4/4',
  '5/4',
  '6/4',
  '7/4',
  '5/8',
  '6/8',
  '7/8',
  '9/8',
  '10/8',
  '11/8',
  '12/8',
  '13/8',
  '15/16',
];
const ROLLED_SEEDS = 9999;

function setHumanise(patch: Partial<Humanise>, gesture: string): void {
  edit((project) => patched(project, { humanise: patched(project.humanise, patch) }), gesture);
}

function setSeed(seed: number): void {
  edit((project) => patched(project, { seed }));
}

export default function PatternTab(): ReactNode {
  const pattern = usePattern();
  const { patterns, humanise, seed } = useProject((state) => state.project);
  // Feel has taken its place, so it shows only for a project that uses it, and stays while it is turned down.
  const [wasHumanised] = useState(humanise.timingTicks + humanise.velocity > 0);
  const isHumanised = wasHumanised || humanise.timingTicks + humanise.velocity > 0;
  const adapt = (text: string): void => {
    const [beats = 4, unit = 4] = text.split('/').map(Number);
    edit(updatePattern(pattern.id, (found, { swing }) => adaptedToMeter(found, { beats, unit }, swing)));
  };
  const remove = (): void => {
    const sections = currentProject().song.filter(({ patternId }) => patternId === pattern.id).length;
    edit(removePattern(pattern.id));
    sayDone(
      `Deleted “${pattern.name}”${sections > 0 ? ` and its ${counted(sections, 'section')}` : ''}. Undo brings it back.`,
    );
  };
  const rollSeed = (): void =>
    setSeed((seed + 1 + Math.floor(Math.random() * (ROLLED_SEEDS - 1))) % ROLLED_SEEDS);
  return (
    <>
      <LengthFields className="narrow-only" />
      <Group title="Pattern">
        <TextField
          key={pattern.id}
          label="Name"
          value={pattern.name}
          onChange={(name) => edit(renamePattern(pattern.id, name))}
        />
        <Button
          label="Delete pattern"
          icon={Trash2}
          show="icon"
          disabled={patterns.length === 1}
          onClick={remove}
        />
      </Group>
      <FeelAndVary />
      <Group title="Rework it">
        <Button
          label="Double its length"
          title="Twice the bars, the second half a copy of the first"
          onClick={() => edit(doubleLength(pattern.id))}
        />
        <CommandSelect
          label="Adapt to meter"
          choices={choicesOf(METERS.filter((meter) => meter !== formatMeter(pattern.meter)))}
          onChoose={adapt}
        />
        <CommandSelect
          label="Layer in"
          disabled={patterns.length === 1}
          choices={patternChoices(patterns, pattern.id).filter(([id]) => id !== pattern.id)}
          onChoose={(id) => edit(layerPattern(pattern.id, patternById(currentProject(), id)))}
        />
      </Group>
      <Group title={isHumanised ? 'Humanise the whole project' : 'Luck'}>
        {isHumanised && (
          <>
            {' '}
            <Slider
              label="Time"
              value={humanise.timingTicks}
              range={LIMITS.humaniseTicks}
              usual={0}
              format={(ticks) => `±${ticks} ticks`}
              onChange={(timingTicks, gesture) => setHumanise({ timingTicks }, gesture)}
            />
            <Slider
              label="Velocity"
              value={humanise.velocity}
              range={LIMITS.humaniseVelocity}
              usual={0}
              format={(amount) => `±${amount}`}
              onChange={(velocity, gesture) => setHumanise({ velocity }, gesture)}
            />
          </>
        )}
        <NumberField label="Seed" value={seed} range={LIMITS.seed} onChange={setSeed} />
        <Button
          label="New seed"
          icon={Dices}
          title="Roll the dice again for chance and scatter"
          onClick={rollSeed}
        />
      </Group>
    </>
  );
}
