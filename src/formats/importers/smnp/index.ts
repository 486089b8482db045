import { VELOCITY } from '../../../music/model/create';
import { clamp, LIMITS } from '../../../music/model/limits';
import { Scanner } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import type { Notation, Reading, ReadOptions } from '../types';
import { ExpressionReader } from './ExpressionReader';
import { soundsOf, type Sound, type Value } from './values';

function playLine(sequence: Sequence, sounds: Sound[]): void {
  let velocity: number = VELOCITY.normal;
  for (const { note, quarters, meter, loudness } of sounds) {
    if (meter) sequence.performance.meters.push({ tick: sequence.tick, meter });
    if (loudness !== undefined) velocity = clamp(Math.round(loudness * 127), LIMITS.velocity);
    sequence.add(note === undefined ? [] : [note], quarters, velocity);
  }
}

/** A call to midi or synth: settings, and then lists that play together or notes that play in turn. */
function playCall(scanner: Scanner, sequence: Sequence, values: Value[]): void {
  const [settings] = values;
  const played = settings instanceof Map ? values.slice(1) : values;
  const bpm = settings instanceof Map ? settings.get('bpm') : undefined;
  const startTick = sequence.tick;
  if (typeof bpm === 'number')
    sequence.performance.tempos.push({ tick: startTick, bpm: scanner.within(bpm, 'the tempo', LIMITS.bpm) });
  const lines = played.map((value) => soundsOf(scanner, value));
  for (const line of played.every(Array.isArray) ? lines : [lines.flat()]) {
    sequence.tick = startTick;
    playLine(sequence, line);
  }
  sequence.tick = sequence.performance.endTick ?? startTick;
}

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, /\s+|#.*/y);
  const sequence = new Sequence(scanner, options);
  const reader = new ExpressionReader(scanner);
  while (!scanner.done) {
    if (scanner.take(/[;,]|import\s+[\w.]+/y)) continue;
    const variable = scanner.take(/([a-z_]\w*)\s*=(?!=)/iy)?.[1];
    if (variable) reader.variables.set(variable, reader.expression());
    else if (scanner.take(/(midi|synth)\s*\(/y)) playCall(scanner, sequence, reader.argumentList());
    else playLine(sequence, soundsOf(scanner, reader.expression()));
  }
  if (sequence.performance.notes.length === 0)
    scanner.fail('expected a note such as @c to be played, on its own or by a call to midi', 0);
  return sequence.finish();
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
