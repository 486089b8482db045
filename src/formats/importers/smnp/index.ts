import { VELOCITY } from '../../../music/model/create';
import { clamp, describeRange, LIMITS } from '../../../music/model/limits';
import { Scanner } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import { listed } from '../../words';
import type { Notation, Reading, ReadOptions } from '../types';
import { ExpressionReader } from './ExpressionReader';
import { DURATION, soundsOf, together, type Sound, type Value } from './values';

const DRUM_CHANNEL = '10';

class Player {
  readonly leftOutChannels = new Set<string>();
  private played = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly sequence: Sequence,
  ) {}

  playLine(sounds: Sound[]): void {
    const { scanner, sequence } = this;
    let velocity: number = VELOCITY.normal;
    scanner.allowNotes((this.played += sounds.length));
    for (const { note, quarters, meter, loudness, lines = [], notRest } of sounds) {
      if (notRest) scanner.fail(`expected a rest to be ${describeRange(DURATION)}`, notRest.offset);
      if (meter) sequence.performance.meters.push({ tick: sequence.tick, meter });
      if (loudness !== undefined) velocity = clamp(Math.round(loudness * 127), LIMITS.velocity);
      const startTick = sequence.tick;
      for (const line of lines) {
        scanner.nested(() => this.playLine(line));
        sequence.tick = startTick;
      }
      sequence.add(note === undefined ? [] : [note], quarters, velocity);
    }
  }

  /** A call to midi or synth: settings, and then lists that play together, notes that play in turn, or lists by channel. */
  playCall(values: Value[]): void {
    const { scanner, sequence } = this;
    const maps = values.filter((value) => value instanceof Map);
    const bpm = maps.find((map) => map.has('bpm'))?.get('bpm');
    if (typeof bpm === 'number')
      sequence.performance.tempos.push({
        tick: sequence.tick,
        bpm: scanner.within(bpm, 'the tempo', LIMITS.bpm),
      });
    const channels = maps.flatMap((map) => [...map]).filter(([key]) => /^\d+$/.test(key));
    const hasDrums = channels.some(([key]) => key === DRUM_CHANNEL);
    const onChannels = channels.flatMap(([key, value]) => {
      if (!hasDrums || key === DRUM_CHANNEL)
        return (Array.isArray(value) && value.items) || [soundsOf(scanner, value)];
      this.leftOutChannels.add(key);
      return [];
    });
    const played = values[0] instanceof Map ? values.slice(1) : values;
    const lines = played.map((value) => soundsOf(scanner, value));
    this.playLine([together([...onChannels, ...(played.every(Array.isArray) ? lines : [lines.flat()])])]);
  }
}

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, /\s+|#.*/y);
  const sequence = new Sequence(scanner, options);
  const player = new Player(scanner, sequence);
  const reader = new ExpressionReader(scanner);
  while (!scanner.done) {
    if (scanner.take(/[;,]|import\s+[\w.]+/y)) continue;
    const variable = scanner.take(/([a-z_]\w*)\s*=(?!=)/iy)?.[1];
    if (variable) reader.variables.set(variable, reader.expression());
    else if (scanner.take(/(midi|synth)\s*\(/y)) player.playCall(reader.argumentList());
    else player.playLine(soundsOf(scanner, reader.expression()));
  }
  if (sequence.performance.notes.length === 0)
    scanner.fail('expected a note such as @c to be played, on its own or by a call to midi', 0);
  const reading = sequence.finish();
  if (player.leftOutChannels.size > 0)
    reading.warnings.push(`Not drums, so left out: channel ${listed([...player.leftOutChannels])}.`);
  return reading;
}

export const notation: Notation = {
  recognise(text) {
    if (/^ *import +smnp\./m.test(text)) return 1;
    return /(^|[\s[(,^])@[a-h][#b]?\d?(?![a-z])|noteFromInt\(/i.test(text) && !text.includes('---') ? 0.9 : 0;
  },
  read,
  example:
    '# Kick is @c2, snare @d2, hat @f#2\n$ 3/4 @c2:8 @f#2:8 @d2:8 @f#2:8 @d2:8 @f#2:8 |\n  @c2 quintuplet(5 ^ @d2:16) triplet(@c3:8, @a2:8, @g2:8) ||\n',
};
