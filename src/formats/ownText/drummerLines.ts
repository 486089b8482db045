// The `+drummer` line, and the steering on a `+part` line, read and printed.
import { CHECKSUMS, HANDS, STYLE_IDS, type Drummer, type Steering } from '../../music/model/drummer';
import { LIMITS } from '../../music/model/limits';
import type { Scanner } from '../scanning/Scanner';
import { quoted, readName } from './names';
import { joined, nothingLeft } from './printing';

export interface WrittenDrummer extends Omit<Drummer, 'beatPatternId'> {
  beat?: { label: string; offset: number };
}

function readOneOf<Word extends string>(scanner: Scanner, words: readonly Word[]): Word {
  const word = scanner.take(/[\w-]+/y)?.[0].toLowerCase();
  return words.find((one) => one === word) ?? scanner.fail(`expected one of ${words.join(', ')}`);
}

/** What follows "+drummer". */
export function readDrummer(scanner: Scanner): WrittenDrummer {
  const drummer: WrittenDrummer = { style: readOneOf(scanner, STYLE_IDS), seed: 1, checksums: '' };
  if (scanner.take(/seed\b/y)) drummer.seed = scanner.number('the seed', LIMITS.seed);
  if (scanner.take(/from\b/y))
    drummer.beat = { label: readName(scanner, 'the name of a pattern'), offset: scanner.tokenOffset };
  if (scanner.take(/wrote\b/y)) [drummer.checksums] = scanner.expect(/[\w-]+/y, 'the checksums of its bars');
  if (!CHECKSUMS.test(drummer.checksums))
    scanner.fail('expected small letters and digits, three for each bar');
  return drummer;
}

/** `beatLabel` is absent if the beat has been deleted. */
export function printDrummer(drummer: Drummer, beatLabel: string | undefined): string {
  const { style, seed, checksums, beatPatternId: _id, ...rest } = drummer;
  nothingLeft(rest);
  return joined(
    `+drummer ${style} seed ${seed}`,
    beatLabel !== undefined && `from ${quoted(beatLabel)}`,
    checksums && `wrote ${checksums}`,
  );
}

/** What follows "on" in a `+part` line. */
export function readSteering(scanner: Scanner): Steering {
  const hand = readOneOf(scanner, HANDS);
  const percent = (word: string): number =>
    scanner.take(new RegExp(`${word}\\b`, 'y')) ? scanner.number(`"${word}"`, LIMITS.steeringPercent) : 50;
  return {
    hand,
    loudPercent: percent('loud'),
    busyPercent: percent('busy'),
    followPercent: percent('follow'),
    fillsPercent: percent('fills'),
    take: scanner.take(/take\b/y) ? scanner.number('the take', LIMITS.seed) : 0,
  };
}

export function printSteering(steering: Steering): string {
  const { hand, loudPercent, busyPercent, followPercent, fillsPercent, take, ...rest } = steering;
  nothingLeft(rest);
  return joined(
    `on ${hand} loud ${loudPercent} busy ${busyPercent} follow ${followPercent} fills ${fillsPercent}`,
    take > 0 && `take ${take}`,
  );
}
