import { Dices } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toolCommands } from '../../actions/commands/tools';
import { patched } from '../../music/edit/change';
import { LIMITS } from '../../music/model/limits';
import type { Humanise } from '../../music/model/types';
import { renamePattern } from '../../music/song/patternUses';
import { PPQ } from '../../music/time/meter';
import { edit, useProject } from '../../store/project';
import { CommandButton } from '../controls/CommandButton';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { Slider } from '../controls/Slider';
import { TextField } from '../controls/TextField';
import { usePattern } from '../hooks/usePattern';
import { ToolFields } from './ToolFields';

function setHumanise(patch: Partial<Humanise>, gesture: string): void {
  edit((project) => patched(project, { humanise: patched(project.humanise, patch) }), gesture);
}

function setSeed(seed: number): void {
  edit((project) => patched(project, { seed }));
}

export default function PatternFields(): ReactNode {
  const pattern = usePattern();
  const { bpm, humanise, seed } = useProject((state) => state.project);
  // Feel has taken its place, so it shows only for a project that uses it, and stays while it is turned down.
  const [wasHumanised] = useState(humanise.timingTicks + humanise.velocity > 0);
  const isHumanised = wasHumanised || humanise.timingTicks + humanise.velocity > 0;
  return (
    <>
      <Group title="Pattern">
        <TextField
          key={pattern.id}
          label="Name"
          value={pattern.name}
          onChange={(name) => edit(renamePattern(pattern.id, name))}
        />
        <ToolFields />
      </Group>
      <Group title={isHumanised ? 'Humanise the whole project' : 'Randomness'}>
        {isHumanised && (
          <>
            <Slider
              label="Time"
              value={humanise.timingTicks}
              range={LIMITS.humaniseTicks}
              usual={0}
              format={(ticks) => `±${Math.round((ticks * 60_000) / (bpm * PPQ))} ms`}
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
        <CommandButton
          command={toolCommands.newSeed}
          label="New seed"
          icon={Dices}
          title="Roll the dice again for chance and scatter"
        />
      </Group>
    </>
  );
}
