import type { Step } from './orders';
import type { BarRange } from './WrittenSong';

export interface Part extends BarRange {
  name: string;
  /** What its heading says. */
  times: number;
}

const withoutNumber = (name: string): string => name.replace(/ ?#?\d+$/, '');

/** The parts of a tab that have a heading and bars, in the order written. */
export class Parts {
  readonly all: Part[] = [];
  private readonly byName = new Map<string, Part[]>();
  private readonly byKind = new Map<string, Part>();

  add(part: Part): void {
    // "Verse (on the ride)" is called "verse" elsewhere.
    const name = part.name.toLowerCase().replace(/ ?\(.*/, '');
    this.all.push(part);
    (this.byName.get(name) ?? this.byName.set(name, []).get(name))?.push(part);
    if (!this.byKind.has(withoutNumber(name))) this.byKind.set(withoutNumber(name), part);
  }

  /** The parts with just this name. */
  named(name: string): Part[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** Failing its own name, "verse" finds "Verse 1", and "verse 2" finds "Verse". It never finds "Verse 1". */
  find(name: string): Part | undefined {
    const kind = withoutNumber(name);
    return this.named(name)[0] ?? (kind === name ? this.byKind.get(kind) : this.named(kind)[0]);
  }

  /** The part whose name begins these words, or that they begin. */
  resembling(words: string): Part | undefined {
    for (const [name, [part]] of this.byName)
      if (words.startsWith(name) || name.startsWith(words)) return part;
    return undefined;
  }

  /** The part for each step of a song's order, if every step has one. A name that was written twice takes each in turn. */
  inOrder(steps: Step[]): Part[] | undefined {
    const turns = new Map<string, number>();
    const found = steps.flatMap(({ name }) => {
      const turn = turns.get(name) ?? 0;
      turns.set(name, turn + 1);
      const alike = this.named(name);
      return alike[Math.min(turn, alike.length - 1)] ?? this.find(name) ?? [];
    });
    return found.length === steps.length ? found : undefined;
  }
}
