import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { commandById, COMMANDS } from '../../../actions/commands';
import { forgetTrigger, learnTrigger, type TriggerAction } from '../../../actions/devices/triggers';
import { inPadOrder } from '../../../music/maps/pads';
import type { Project } from '../../../music/model/types';
import { useProject } from '../../../store/project';
import { useSettings } from '../../../store/settings';
import type { Trigger } from '../../../store/settings/devices';
import { Button } from '../../controls/Button';
import { Group } from '../../controls/Group';
import { SelectField } from '../../controls/SelectField';

/** As many as there are programs to choose them by. */
const MOST_PATTERNS = 128;

const PLAIN_NAMES = {
  play: 'Play or stop',
  start: 'Start from the top',
  stop: 'Stop',
  fill: 'Fill',
  next: 'Next pattern',
  previous: 'Previous pattern',
} as const;

/** Those that need no value, and that the actions above do not already stand for. */
const LEARNABLE = COMMANDS.filter(
  ({ id, choices }) => !choices && !/^(transport\.(play|start|stop|fill)|pattern\.(next|previous))$/.test(id),
);

function actionsOf({ patterns, drums }: Project): TriggerAction[] {
  return [
    ...(Object.keys(PLAIN_NAMES) as (keyof typeof PLAIN_NAMES)[]).map((action) => ({ action })),
    ...drums.map((_, place) => ({ action: 'mute' as const, place })),
    ...patterns.slice(0, MOST_PATTERNS).map((_, place) => ({ action: 'pattern' as const, place })),
    ...LEARNABLE.map(({ id }) => ({ action: 'command' as const, command: id })),
  ];
}

function nameOf({ action, place = 0, command = '' }: TriggerAction, { patterns, drums }: Project): string {
  if (action === 'command') {
    const found = commandById(command);
    return found ? `${found.area}: ${found.name}` : command;
  }
  if (action === 'mute') return `Mute ${inPadOrder(drums)[place]?.name ?? `drum ${place + 1}`}`;
  if (action !== 'pattern') return PLAIN_NAMES[action];
  const [number, name] = [`Pattern ${place + 1}`, patterns[place]?.name];
  return name && name !== number ? `${number}: ${name}` : number;
}

function sourceOf({ kind, channel, number }: Trigger): string {
  const words = { note: `note ${number}`, control: `controller ${number}`, program: `program ${number + 1}` };
  return `${words[kind]}, ch ${channel}`;
}

export function TriggerList(): ReactNode {
  const project = useProject((state) => state.project);
  const { input, triggers } = useSettings();
  const [chosenIndex, setChosenIndex] = useState(0);
  const [learning, setLearning] = useState<TriggerAction>();
  useEffect(
    () =>
      learning &&
      learnTrigger(learning, () => {
        setLearning(undefined);
        setChosenIndex((index) => index + 1);
      }),
    [learning],
  );
  if (!input) return null;

  const actions = actionsOf(project);
  const index = chosenIndex % actions.length;
  return (
    <Group title="Play live from the input">
      <SelectField
        label="Action"
        value={index}
        choices={actions.map((action, at) => [at, nameOf(action, project)])}
        onChange={(at) => {
          setChosenIndex(at);
          setLearning(learning && actions[at]);
        }}
      />
      <Button
        label="Learn trigger"
        pressed={learning !== undefined}
        onClick={() => setLearning(learning ? undefined : actions[index])}
      />
      <p className="aside" role="status">
        {learning
          ? `Press the pad, key or switch for “${nameOf(learning, project)}”.`
          : triggers.length === 0 && 'Any note, controller or program change can work an action.'}
      </p>
      {triggers.length > 0 && (
        <ul className="triggers" aria-label="Triggers">
          {triggers.map((trigger) => (
            <li key={sourceOf(trigger)}>
              <span>{nameOf(trigger, project)}</span>
              <small>{sourceOf(trigger)}</small>
              <Button
                label={`Forget ${sourceOf(trigger)}`}
                icon={X}
                show="icon"
                className="quiet"
                onClick={() => forgetTrigger(trigger)}
              />
            </li>
          ))}
        </ul>
      )}
    </Group>
  );
}
