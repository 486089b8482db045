import { UserError } from '../../music/model/UserError';

/** Both count from 1. */
export interface TextPosition {
  line: number;
  column: number;
}

export function positionAt(text: string, offset: number): TextPosition {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** A mistake in any notation. Its message reads "line 2, column 5: expected …". */
export class TextError extends UserError {
  readonly position: TextPosition;

  constructor(position: TextPosition, problem: string) {
    super(`line ${position.line}, column ${position.column}: ${problem}`);
    this.position = position;
  }
}
