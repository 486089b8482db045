import type { ComponentProps, ReactNode } from 'react';
import { runCommand, type CommandSpec } from '../../actions/commands/command';
import { useCommand } from '../hooks/useCommand';
import { Button } from './Button';

interface Props extends Partial<ComponentProps<typeof Button>> {
  command: CommandSpec;
}

/** A shortcut as this computer's keyboard labels it. */
export function keyLabel(shortcut: string): string {
  return /Mac|iP/.test(navigator.platform) ? shortcut.replace('Ctrl+', '⌘').replace('Alt+', '⌥') : shortcut;
}

/** A button for a command. While the command is unavailable, its tooltip and a click both say why. */
export function CommandButton({ command, label = command.name, title, ...rest }: Props): ReactNode {
  const { reason, isOn } = useCommand(command);
  const [shortcut] = command.keys ?? [];
  return (
    <Button
      label={label}
      title={reason ?? (shortcut ? `${title ?? label} (${keyLabel(shortcut)})` : title)}
      pressed={isOn}
      aria-disabled={reason !== undefined || undefined}
      // The second click of a double click would do it twice.
      onClick={({ detail }) => (detail > 1 && command.destroys) || runCommand(command)}
      {...rest}
    />
  );
}
