import { ChoiceNeeded } from '../formats/importers/ChoiceNeeded';
import type { Choices, Offer } from '../formats/importers/types';
import { TextError } from '../formats/scanning/TextError';
import { LimitError, UserError } from '../music/model/UserError';

export type ErrorCode =
  | 'UNREADABLE'
  | 'SYNTAX'
  | 'CHOICE_NEEDED'
  | 'TOO_LARGE'
  | 'INVALID_OPTION'
  | 'INVALID_PROJECT'
  | 'UNKNOWN_FORMAT'
  | 'UNWRITABLE'
  | 'MISSING_PACKAGE';

/** Every refusal of the library. `code` is for programs, and `message` can be shown to a user as it is. */
export class StickworkError extends UserError {
  override readonly name = 'StickworkError';
  /** With `SYNTAX`: where the mistake is, counted from 1. */
  declare readonly line?: number;
  declare readonly column?: number;
  /** With `CHOICE_NEEDED`: the values that the source offers, by option. */
  declare readonly choices?: Choices;
  /** With `CHOICE_NEEDED`: options with which it would open. */
  declare readonly offers?: Offer[];

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Gives a refusal its code, which is `usual` unless its kind says more. Any other error is a bug, and passes as it is. */
export function withCode(error: unknown, usual: ErrorCode): unknown {
  if (!(error instanceof UserError) || error instanceof StickworkError) return error;
  if (error instanceof LimitError || error.cause instanceof LimitError)
    return new StickworkError('TOO_LARGE', error.message);
  if (error instanceof TextError)
    return Object.assign(new StickworkError('SYNTAX', error.message), error.position);
  if (error instanceof ChoiceNeeded)
    return Object.assign(new StickworkError('CHOICE_NEEDED', error.message), error.remedies);
  return new StickworkError(usual, error.message);
}

export function refusingAs<Value>(code: ErrorCode, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw withCode(error, code);
  }
}
