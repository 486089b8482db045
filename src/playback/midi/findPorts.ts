import type { PortChoice } from './Device';

/**
 * The port for each choice: the one with its id and name, or else one with its name that no other choice has claimed.
 * An id alone may by now belong to another device.
 */
export function findPorts<Port extends PortChoice>(
  ports: Port[],
  choices: (PortChoice | undefined)[],
): (Port | undefined)[] {
  const found = choices.map((choice) =>
    ports.find(({ id, name }) => id === choice?.id && name === choice.name),
  );
  choices.forEach((choice, index) => {
    if (!choice) return;
    const twin = choices.findIndex((other) => other?.id === choice.id && other.name === choice.name);
    found[index] ??= found[twin] ?? ports.find((port) => port.name === choice.name && !found.includes(port));
  });
  return found;
}
