import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { commandById, COMMANDS } from '../../../actions/commands';
import { forgetTrigger, learnTrigger, type TriggerAction } from '../../../actions/devices/triggers';
import { KNOBS } from '../../../actions/devices/knobs';
import { partsToPlay } from '../../../actions/play/liveControls';
import { patched } from '../../../music/edit/change';
import { inPadOrder } from '../../../music/maps/pads';
import type { Project } from '../../../music/model/types';
import { useProject } from '../../../store/project';
import { useSettings } from '../../../store/settings';
import { KNOB_IDS, type Trigger } from '../../../store/settings/devices';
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

/** Those that the other actions do not already stand for. */
const LEARNABLE = COMMANDS.filter(
  ({ id }) => !/^(transport\.(play|start|stop|fill)|pattern\.(next|previous|choose)|live\.part)$/.test(id),
);

function actionsOf(project: Project): TriggerAction[] {
  const { patterns, drums } = project;
  const forEach = (items: unknown[], action: TriggerAction): TriggerAction[] =>
    items.slice(0, MOST_PATTERNS).map((_, place) => ({ ...action, place }));
  return [
    ...(Object.keys(PLAIN_NAMES) as (keyof typeof PLAIN_NAMES)[]).map((action) => ({ action })),
    ...forEach(drums, { action: 'mute' }),
    ...forEach(patterns, { action: 'pattern' }),
    ...forEach(partsToPlay(project), { action: 'part' }),
    ...forEach(drums, { action: 'solo' }),
    ...KNOB_IDS.flatMap((knob) =>
      KNOBS[knob].ofDrum ? forEach(drums, { action: 'knob', knob }) : [{ action: 'knob' as const, knob }],
    ),
    ...LEARNABLE.map(({ id }) => ({ action: 'command' as const, command: id })),
  ];
}

function nameOf(
  { action, place = 0, command = '', choice, knob = 'master' }: TriggerAction,
  project: Project,
): string {
  const drum = (): string => inPadOrder(project.drums)[place]?.name ?? `drum ${place + 1}`;
  const numbered = (number: string, name = number): string =>
    name === number ? number : `${number}: ${name}`;
  if (action === 'command') {
    const found = commandById(command);
    const chosen =
      choice !== undefined && (found?.choices?.().find(([value]) => value === choice)?.[1] ?? choice);
    return found ? `${found.area}: ${found.name}${chosen ? `, ${chosen}` : ''}` : command;
  }
  if (action === 'knob') return `Knob: ${KNOBS[knob].name}${KNOBS[knob].ofDrum ? ` of ${drum()}` : ''}`;
  if (action === 'mute' || action === 'solo') return `${action === 'mute' ? 'Mute' : 'Solo'} ${drum()}`;
  if (action === 'part') return numbered(`Part ${place + 1}`, partsToPlay(project)[place]?.name);
  return action === 'pattern'
    ? numbered(`Pattern ${place + 1}`, project.patterns[place]?.name)
    : PLAIN_NAMES[action];
}

function sourceOf({ kind, channel, number }: Trigger): string {
  const words = { note: `note ${number}`, control: `controller ${number}`, program: `program ${number + 1}` };
  return `${words[kind]}, ch ${channel}`;
}

export function TriggerList(): ReactNode {
  const project = useProject((state) => state.project);
  const { input, triggers } = useSettings();
  const [chosenIndex, setChosenIndex] = useState(0);
  const [choice, setChoice] = useState<string>();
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
  const choices = commandById(actions[index]?.command ?? '')?.choices?.() ?? [];
  const [chosenValue] = choices.find(([value]) => value === choice) ?? choices[0] ?? [];
  const chosen = actions[index] && patched(actions[index], { choice: chosenValue });
  return (
    <Group title="Play live from the input">
      <SelectField
        label="Action"
        value={index}
        choices={actions.map((action, at) => [at, nameOf(action, project)])}
        onChange={(at) => {
          setChosenIndex(at);
          setLearning(
            learning && !commandById(actions[at]?.command ?? '')?.choices ? actions[at] : undefined,
          );
        }}
      />
      {choices.length > 0 && (
        <SelectField
          label="With"
          value={chosenValue}
          choices={choices}
          onChange={(value) => {
            setChoice(value);
            setLearning(undefined);
          }}
        />
      )}
      <Button
        label="Learn trigger"
        pressed={learning !== undefined}
        onClick={() => setLearning(learning ? undefined : chosen)}
      />
      <p className="aside" role="status">
        {learning
          ? `${learning.action === 'knob' ? 'Move the knob or fader' : 'Press the pad, key or switch'} for “${nameOf(learning, project)}”.`
          : triggers.length === 0 &&
            'Any note, controller or program change can work an action, and any knob a level or a setting.'}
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
