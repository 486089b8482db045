import type { Command } from './command';

export interface Found {
  command: Command;
  /** One of the command's choices, where the search named it. */
  choice?: string;
  name: string;
}

/** Lower case, with the spellings that differ across the Atlantic made one. */
function wordsOf(text = ''): string[] {
  return text
    .toLowerCase()
    .replace(/iz(?=e|i|$)/g, 'is')
    .replaceAll('practis', 'practic')
    .split(/[\s:,]+/)
    .filter(Boolean);
}

/** The lower the better. Infinity when some word starts no word of the name, the synonyms or the area. */
function distance(wanted: string[], { name, command, choice }: Found): number {
  const fields = [name, command.synonyms, command.area].map(wordsOf);
  const sum = wanted.reduce((total, word) => {
    const field = fields.findIndex((words) => words.some((each) => each.startsWith(word)));
    return total + (field < 0 ? Infinity : 100 * field);
  }, 0);
  // A choice comes after a command that has the word as a synonym.
  return (
    sum + (choice === undefined ? 0 : 120) + (command.unavailable?.() ? 50 : 0) + (fields[0]?.length ?? 0)
  );
}

function choicesOf(command: Command): Found[] {
  const choices = command.unavailable?.() ? [] : (command.choices?.() ?? []);
  return choices.map(([choice, name]) => ({ command, choice, name: `${command.name}: ${name}` }));
}

/** The commands that match every typed word, best first. A colon, or a word of a choice, lists a command's choices. */
export function findCommands(commands: Command[], text: string): Found[] {
  const wanted = wordsOf(text);
  const all = commands.map((command) => ({ command, name: command.name }));
  if (wanted.length === 0) return all;
  return all
    .flatMap((found) => {
      const standsAlone =
        !found.command.choices || (distance(wanted, found) < Infinity && !text.includes(':'));
      return standsAlone ? [found] : choicesOf(found.command);
    })
    .map((found) => ({ found, by: distance(wanted, found) }))
    .filter(({ by }) => by < Infinity)
    .sort((a, b) => a.by - b.by)
    .map(({ found }) => found);
}
