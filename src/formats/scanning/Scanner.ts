import { describeRange, inRange, MAX_NOTES, type Range } from '../../music/model/limits';
import { counted } from '../words';
import { positionAt, TextError } from './TextError';

const MAX_NESTING = 32;

const SPACE = /\s*/y;
export const SPACE_AND_COMMENTS = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** Walks through a text for a reader, and words its mistakes. Patterns must be sticky. */
export class Scanner {
  offset = 0;
  /** Where the last token taken began. */
  tokenOffset = 0;
  private depth = 0;

  /** `gap` is what may stand between tokens. */
  constructor(
    readonly text: string,
    private readonly gap: RegExp = SPACE,
  ) {}

  get done(): boolean {
    this.skipGap();
    return this.offset >= this.text.length;
  }

  peek(pattern: RegExp): RegExpExecArray | undefined {
    this.skipGap();
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (!match) return undefined;
    this.tokenOffset = this.offset;
    this.offset += match[0].length;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.take(pattern) ?? this.expected(what);
  }

  number(what: string, range: Range): number {
    return this.within(Number(this.expect(/[+-]?\d+(\.\d+)?(e-\d+)?/y, what)[0]), what, range);
  }

  /** Checks a value that came from the last token. */
  within(value: number, what: string, range: Range): number {
    return inRange(value, range) ? value : this.fail(`expected ${what} to be ${describeRange(range)}`);
  }

  /** Items with commas between them, up to and including `close`. */
  list<Item>(close: RegExp, closeName: string, item: () => Item): Item[] {
    return this.nested(() => {
      const items = [item()];
      while (!this.take(close)) {
        this.expect(/,/y, `"," or "${closeName}"`);
        items.push(item());
      }
      return items;
    });
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_NESTING) this.fail(`expected at most ${MAX_NESTING} levels of nesting`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Call it before expanding anything to `count` notes. */
  allowNotes(count: number): void {
    if (count > MAX_NOTES)
      this.fail(`expected at most ${counted(MAX_NOTES, 'note')} in all, and this expands to more`);
  }

  expected(what: string): never {
    const found = this.peek(/[\p{L}\d]{1,20}|[^\n]/uy)?.[0];
    const end = this.done ? 'the end of the text' : 'the end of the line';
    return this.fail(`expected ${what}, but found ${found ? `"${found}"` : end}`, this.offset);
  }

  fail(problem: string, offset = this.tokenOffset): never {
    throw new TextError(positionAt(this.text, offset), problem);
  }

  private skipGap(): void {
    for (;;) {
      this.gap.lastIndex = this.offset;
      const length = this.gap.exec(this.text)?.[0].length;
      if (!length) return;
      this.offset += length;
    }
  }
}
