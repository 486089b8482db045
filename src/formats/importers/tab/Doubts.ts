/** What a reading had to assume, and what it is unsure of. */
export class Doubts {
  readonly assumptions = new Set<string>();
  readonly unknownMarks = new Set<string>();
  readonly unevenLines = new Set<number>();
  readonly stretchedLines = new Set<number>();
  /** A simile there has too few bars before it. */
  readonly orphanLines = new Set<number>();
}
