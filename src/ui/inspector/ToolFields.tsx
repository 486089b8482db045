import { Wrench } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { runCommand, type Command } from '../../actions/commands/command';
import { toolMenu } from '../../actions/commands/menus';
import { toolCommands } from '../../actions/commands/tools';
import { LIMITS, type Range } from '../../music/model/limits';
import { formatFraction } from '../../music/time/fraction';
import { Button } from '../controls/Button';
import { Menu } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { Popover } from '../controls/Popover';
import { requireFraction } from '../controls/StepSizeField';
import { TextField } from '../controls/TextField';

interface NumberToolProps {
  command: Command;
  action: string;
  label: string;
  unit: string;
  usual: number;
  range: Range;
}

function NumberTool({ command, action, usual, ...field }: NumberToolProps): ReactNode {
  const [value, setValue] = useState(usual);
  return (
    <div className="controls spread-ends">
      <NumberField {...field} value={value} onChange={setValue} />
      <Button label={action} onClick={() => runCommand(command, `${value}`)} />
    </div>
  );
}

function StretchTool(): ReactNode {
  const [ratio, setRatio] = useState('2/3');
  return (
    <div className="controls spread-ends">
      <TextField
        label="Stretch to"
        className="short"
        value={ratio}
        onChange={(text) => setRatio(formatFraction(requireFraction(text)))}
      />
      <Button label="Stretch" onClick={() => runCommand(toolCommands.stretch, ratio)} />
    </div>
  );
}

/** The tools, for whatever is selected, and a card that runs them with amounts that the menu does not list. */
export function ToolFields(): ReactNode {
  const { quantisePartly, euclidean, transpose } = toolCommands;
  return (
    <>
      <Menu label="Tools" icon={Wrench} items={toolMenu} />
      <Popover label="Exact amounts" className="quiet">
        <NumberTool
          command={quantisePartly}
          action="Quantise"
          label="Strength"
          unit="%"
          usual={100}
          range={LIMITS.chancePercent}
        />
        <NumberTool
          command={euclidean}
          action="Spread evenly"
          label="Hits to spread"
          unit="hits"
          usual={5}
          range={{ min: 0, max: LIMITS.laneSteps.max }}
        />
        <StretchTool />
        <NumberTool
          command={transpose}
          action="Transpose"
          label="Notes to move by"
          unit="notes"
          usual={2}
          range={{ min: -127, max: 127 }}
        />
      </Popover>
    </>
  );
}
