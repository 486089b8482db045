import { UserError } from '../../music/model/UserError';

export type CommandChoice = readonly [value: string, name: string];

/** Something that the user can ask for, from a button, a menu, a key, the search or a MIDI controller. */
export interface Command {
  /** The area's id, a dot, and the command's key in it. Learned MIDI triggers store it, so it must not change. */
  id: string;
  /** The heading that it is listed under. */
  area: string;
  name: string;
  /** Other words that people search for it by, with spaces between. */
  synonyms?: string;
  /** Shortcuts, such as `Ctrl+Shift+Z`, `Space` or `Alt+Left`. The first is the one shown. */
  keys?: string[];
  /** The part of the page that must have the focus for `keys` to work. Absent: anywhere. */
  keysIn?: 'grid' | 'timeline';
  /** It downloads, plays, asks the browser for something or opens a dialog, so it cannot be run in Node. */
  needsBrowser?: true;
  /** It removes something and moves on to the next, so its button ignores the second click of a double click. */
  destroys?: true;
  /** Why it would do nothing now, as a sentence. Undefined when it can run. */
  unavailable?(): string | undefined;
  /** For a switch: whether it is on. */
  isOn?(): boolean;
  /** For a command that is run with one of several values, such as a pattern. Menus show them as a submenu. */
  choices?(): CommandChoice[];
  /**
   * It may refuse with a `UserError`. `choice` is empty for a command that has no choices. `gesture` stays the same
   * while a key is held down, so that its repeats can be one step to undo.
   */
  run(choice: string, gesture?: string): unknown;
}

export type CommandSpec = Omit<Command, 'id' | 'area'>;

/** A command, a submenu, or a line between groups. */
export type MenuItem = CommandSpec | { name: string; items: MenuItem[] } | '-';

/**
 * An area's commands, by key.
 * @example defineCommands('edit', 'Edit', { undo: { name: 'Undo', keys: ['Ctrl+Z'], run: undo } }).undo.id // 'edit.undo'
 */
export function defineCommands<Key extends string>(
  areaId: string,
  area: string,
  specs: Record<Key, CommandSpec>,
): Record<Key, Command> {
  const entries = Object.entries<CommandSpec>(specs).map(([key, spec]) => [
    key,
    { ...spec, id: `${areaId}.${key}`, area },
  ]);
  return Object.fromEntries(entries) as Record<Key, Command>;
}

/** Runs a command, or refuses with its reason. Await the result: some load their code first. */
export function runCommand(command: CommandSpec, choice = '', gesture?: string): unknown {
  const reason = command.unavailable?.();
  if (reason) throw new UserError(reason);
  return command.run(choice, gesture);
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press as `keys` spells it. Shift is left out where it only served to type a sign or a digit. */
export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

export function commandForKey(
  commands: Command[],
  press: KeyPress,
  keysIn?: Command['keysIn'],
): Command | undefined {
  const shortcut = shortcutOf(press);
  return commands.find((command) => command.keysIn === keysIn && command.keys?.includes(shortcut));
}
