/** A refusal whose message is written for the user: it names the cause and, where it can, the remedy. */
export class UserError extends Error {}

/** A refusal of something that is sound, but past a limit. */
export class LimitError extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
