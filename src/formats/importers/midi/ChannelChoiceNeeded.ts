import { UserError } from '../../../music/model/UserError';
import { groupBy } from '../../groupBy';
import type { SourcePart } from '../types';
import { counted } from '../../words';

/** Such as "channel 1 (120 notes), channel 2 (8 notes)". */
export function describeChannels(parts: SourcePart[]): string {
  return [...groupBy(parts, ({ channel }) => channel)]
    .sort(([a], [b]) => a - b)
    .map(
      ([channel, found]) =>
        `channel ${channel} (${counted(
          found.reduce((sum, part) => sum + part.noteCount, 0),
          'note',
        )})`,
    )
    .join(', ');
}

/** A MIDI file has notes, but none where the drums were looked for. */
export class ChannelChoiceNeeded extends UserError {
  readonly parts: SourcePart[];

  constructor(lookedAt: string, parts: SourcePart[]) {
    super(`There is nothing on ${lookedAt}. The file has ${describeChannels(parts)}.`);
    this.parts = parts;
  }
}
