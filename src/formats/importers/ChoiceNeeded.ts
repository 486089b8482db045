import { UserError } from '../../music/model/UserError';
import type { Choices, Offer } from './types';

/** What would get a refused source open. */
export interface Remedies {
  choices?: Choices;
  offers?: Offer[];
}

/** A refusal that an option can lift. */
export class ChoiceNeeded extends UserError {
  readonly remedies: Remedies;

  constructor(message: string, remedies: Remedies) {
    super(message);
    this.remedies = remedies;
  }
}
