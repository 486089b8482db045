import type { ReactNode } from 'react';
import { isOnTrial, tryFeel, useFeel, type FeelChoices, type FeelScope } from '../../actions/feeling';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Group } from '../controls/Group';
import { SelectField, type Choice } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import { usePattern } from '../hooks/usePattern';
import { FeelSource } from './FeelSource';

const PERCENT = { min: 0, max: 100 };

const set = (changes: Partial<FeelChoices>): void => attempt(() => tryFeel(changes));

export function FeelFields(): ReactNode {
  const { trial, amountPercent, scatterPercent, scope } = useFeel();
  const project = useProject((state) => state.project);
  const hasRange = useView(({ anchor }) => anchor !== undefined);
  const amount = isOnTrial(trial, project, usePattern().id) ? amountPercent : 0;
  const scopes: Choice<FeelScope>[] = [
    ...(hasRange ? [['selection', 'The selection'] as const] : []),
    ['pattern', 'This pattern'],
    ...(project.patterns.length > 1
      ? [['song', project.song.length > 0 ? 'The song' : 'Every pattern'] as const]
      : []),
  ];
  return (
    <Group title="Feel">
      <Slider
        label="Amount"
        owner="Feel"
        value={amount}
        range={PERCENT}
        usual={0}
        format={(percent) => (percent === 0 ? 'off' : `${percent}%`)}
        onChange={(percent) => set({ amountPercent: percent })}
      />
      <FeelSource />
      <Slider
        label="Scatter"
        value={scatterPercent}
        range={PERCENT}
        usual={30}
        format={(percent) => `${percent}%`}
        onChange={(percent) => set({ scatterPercent: percent })}
      />
      {scopes.length > 1 && (
        <SelectField
          label="Lay it on"
          value={scopes.some(([id]) => id === scope) ? scope : 'pattern'}
          choices={scopes}
          onChange={(chosen) => set({ scope: chosen })}
        />
      )}
    </Group>
  );
}
