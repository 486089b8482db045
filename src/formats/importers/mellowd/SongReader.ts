import type { Scanner } from '../../scanning/Scanner';
import type { Sequence } from '../../scanning/Sequence';
import { NAME, ValueReader, type Value } from './ValueReader';

const USUAL_VELOCITY = 64;
const DYNAMICS = new Map(
  Object.entries({ pppp: 8, ppp: 20, pp: 31, p: 42, mp: 53, mf: 64, f: 80, ff: 96, fff: 112, ffff: 127 }),
);
/** Calls that choose a sound or move pitches, and leave the rhythm as it is. */
const IDLE_CALLS = 'instrument|soundbank|octave|transpose|volume|pan|mute';
const IDLE_CALL = new RegExp(
  `(?:do\\s*)?\\{[^{}]{0,200}?(?:\\}\\s*=>\\s*(${IDLE_CALLS})\\b|=>\\s*(${IDLE_CALLS})\\s*\\})|(${IDLE_CALLS})\\s*\\[[^\\]]{0,200}\\]`,
  'y',
);
const ASSIGNMENT = new RegExp(`(?:def\\s+)?(?:(?:chord|rhythm|melody)\\s+)?(${NAME.source})\\s*->\\*?`, 'iy');
const NOT_READ: [RegExp, string][] = [
  [/(if|else|once)\b/y, 'conditions'],
  [/(def\s+)?(function|procedure)\b/y, 'functions'],
  [/do\b|\{/y, 'calls to functions'],
];

/** A block is a voice with a clock of its own. Phrases outside any block have one too. */
interface Block {
  name: string;
  isPercussion: boolean;
  tick: number;
  velocity: number;
  /** Its variables whose names start with "this.". */
  own: Map<string, Value>;
}

/** Plays a file's blocks into a sequence. Where some are percussion, the others keep time and are not heard. */
export class SongReader {
  readonly leftOutBlocks = new Set<string>();
  readonly leftOutCalls = new Set<string>();
  hasHairpins = false;
  private readonly blocks = new Map<string, Block>();
  private readonly values: ValueReader;

  constructor(
    private readonly scanner: Scanner,
    private readonly sequence: Sequence,
  ) {
    this.values = new ValueReader(scanner);
    const outside = this.define('', true);
    while (!scanner.done) {
      if (scanner.take(/import\b[^\n]*/y) || this.takeDefinition()) continue;
      const names = scanner.take(/(?!do\b|once\b)(\w+(?:\s*,\s*\w+){0,99})\s*(?=\{)/y)?.[1]?.split(/\s*,\s*/);
      if (names) this.playBlocks(names);
      else this.statement(outside, true);
    }
  }

  private define(name: string, isPercussion: boolean): Block {
    const block = { name, isPercussion, tick: 0, velocity: USUAL_VELOCITY, own: new Map() };
    this.blocks.set(name, block);
    return block;
  }

  private takeDefinition(): boolean {
    const found = this.scanner.take(
      /def +(?!function\b|(?:\w+ +)?\w+ *->)(percussion +)?(?:block +)?(\w+(?:\s*,\s*\w+){0,99})(?:\s*\{[^{}[\]]*\})?/y,
    );
    for (const name of found?.[2]?.split(/\s*,\s*/) ?? []) this.define(name, found?.[1] !== undefined);
    return found !== undefined;
  }

  /** Blocks that are named together wait for the last of them, and then each plays the same. */
  private playBlocks(names: string[]): void {
    const { scanner, values } = this;
    const blocks = names.map(
      (name) =>
        this.blocks.get(name) ??
        scanner.fail(`expected a block that is defined above, such as "def percussion block ${name}"`),
    );
    const hasPercussion = [...this.blocks.values()].some(({ name, isPercussion }) => name && isPercussion);
    const [start, tick, shared] = [
      scanner.offset,
      Math.max(...blocks.map((block) => block.tick)),
      values.variables,
    ];
    for (const block of blocks) {
      const isHeard = block.isPercussion || !hasPercussion;
      if (!isHeard) this.leftOutBlocks.add(block.name);
      [scanner.offset, block.tick, values.variables] = [start, tick, new Map([...shared, ...block.own])];
      values.spend(values.variables.size);
      this.statements(block, isHeard);
      block.own = new Map([...values.variables].filter(([name]) => name.startsWith('this.')));
    }
    values.variables = shared;
  }

  private statements(block: Block, isHeard: boolean): void {
    const { scanner } = this;
    scanner.expect(/\{/y, '"{"');
    scanner.nested(() => {
      while (!scanner.take(/\}/y)) this.statement(block, isHeard);
    });
  }

  private statement(block: Block, isHeard: boolean): void {
    const { scanner, values } = this;
    if (scanner.take(/[,;]/y)) return;
    const assigned = scanner.take(ASSIGNMENT)?.[1];
    if (assigned) return void values.variables.set(assigned, values.value());
    const dynamic = DYNAMICS.get(scanner.take(/(p{1,4}|mp|mf|f{1,4})\b/y)?.[0] ?? '');
    if (dynamic) {
      block.velocity = dynamic;
      this.hasHairpins ||= scanner.peek(/<<|>>/y) !== undefined;
      return void scanner.take(/<<|>>/y);
    }
    const call = scanner.take(IDLE_CALL)?.slice(1).find(Boolean);
    if (call) return void this.leftOutCalls.add(call);
    for (const [sign, what] of NOT_READ)
      if (scanner.peek(sign))
        scanner.expected(`a phrase, a variable or a block (Mellow D’s ${what} are not read)`);
    if (!scanner.peek(/[[(\w]/y)) scanner.expected('a melody in [ ] or a dynamic such as mf');

    const value = values.value();
    scanner.expect(/\*/y, '"*" between the melody and its rhythm');
    if ('count' in value) return this.repeat(value.count, block, isHeard);
    if (!('sounds' in value)) return scanner.fail('expected a melody before "*", and its rhythm after');
    if (!scanner.peek(/[<a-z]/iy)) scanner.expected('a rhythm in < >');
    const [melody, rhythm] = [value.sounds, values.beats()];
    this.sequence.tick = block.tick;
    for (let index = 0; index < Math.max(melody.length, rhythm.length); index++)
      this.sequence.add(
        (isHeard && melody[index % melody.length]) || [],
        rhythm[index % rhythm.length] ?? 0,
        block.velocity,
      );
    block.tick = this.sequence.tick;
  }

  private repeat(times: number, block: Block, isHeard: boolean): void {
    const start = this.scanner.offset;
    this.scanner.within(times, 'the repeats', { min: 1, max: 9999 });
    for (let round = 0; round < times; round++) {
      this.values.spend(1 + (this.scanner.offset - start) / 100);
      this.scanner.offset = start;
      this.statements(block, isHeard);
    }
  }
}
