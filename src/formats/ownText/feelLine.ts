// The `+feel` line, read and printed: +feel 60 funk scatter 50
import { FEEL_STYLES, PARTS } from '../../music/feel/styles';
import { LIMITS, MAX_BORROWED_LEANS } from '../../music/model/limits';
import type { BorrowedFeel, Feel } from '../../music/model/types';
import { NO_FEEL } from '../../music/notes/feel';
import type { Scanner } from '../scanning/Scanner';
import { quoted, readName } from './names';
import { joined, nothingLeft } from './printing';

/** What follows "like": a name, a bar's length, and for each drum its strokes as tick:late:louder. */
function readBorrowed(scanner: Scanner): BorrowedFeel {
  const name = readName(scanner, 'the name of the music that the feel is from');
  scanner.expect(/bar\b/y, '"bar" and its length in ticks');
  const borrowed: BorrowedFeel = {
    name,
    barTicks: scanner.number('the ticks', LIMITS.patternTicks),
    leans: [],
  };
  for (;;) {
    const drum = PARTS.find((part) => scanner.take(new RegExp(`${part}\\b`, 'y')));
    if (!drum) return borrowed;
    do {
      const tick = scanner.number('the tick', LIMITS.leanTick);
      scanner.expect(/:/y, 'tick:late:louder, such as 480:+12:-20');
      const lateTicks = scanner.number('how late it is', LIMITS.nudgeTicks) + 0;
      scanner.expect(/:/y, 'tick:late:louder, such as 480:+12:-20');
      const louder = scanner.number('how much louder it is', LIMITS.leanVelocity) + 0;
      if (borrowed.leans.push({ drum, tick, lateTicks, louder }) > MAX_BORROWED_LEANS)
        scanner.fail(`expected at most ${MAX_BORROWED_LEANS} strokes in a feel`);
    } while (scanner.peek(/\d/y));
  }
}

export function readFeel(scanner: Scanner): Feel {
  const feel = { ...NO_FEEL, percent: scanner.number('the feel', LIMITS.feelPercent) };
  scanner.take(/%/y);
  for (;;) {
    if (scanner.take(/scatter\b/y)) {
      feel.scatterPercent = scanner.number('the scatter', LIMITS.feelPercent);
      scanner.take(/%/y);
    } else if (scanner.take(/like\b/y)) feel.borrowed = readBorrowed(scanner);
    else if (scanner.take(/model\b/y))
      scanner.expect(/1\b/y, 'model 1, the only one that this version of Stickwork has');
    else {
      const word = scanner.take(/[a-z]+/iy)?.[0].toLowerCase();
      if (!word) return feel;
      feel.style =
        FEEL_STYLES.find((style) => style === word) ??
        scanner.fail(`expected scatter, or one of the styles ${FEEL_STYLES.join(', ')}`);
    }
  }
}

function printBorrowed({ name, barTicks, leans }: BorrowedFeel): string {
  const signed = (value: number): string => `${value > 0 ? '+' : ''}${value}`;
  const strokes = leans.map(({ drum, tick, lateTicks, louder }, index) =>
    joined(drum !== leans[index - 1]?.drum && drum, `${tick}:${signed(lateTicks)}:${signed(louder)}`),
  );
  return joined(`like ${quoted(name)} bar ${barTicks}`, ...strokes);
}

/** A text that names no model means the first, so that it keeps its notes when there is a second. */
export function printFeel({
  percent,
  style,
  scatterPercent,
  borrowed,
  model: _first,
  ...rest
}: Feel): string {
  nothingLeft(rest);
  return joined(
    `+feel ${percent}`,
    style,
    scatterPercent !== NO_FEEL.scatterPercent && `scatter ${scatterPercent}`,
    borrowed && printBorrowed(borrowed),
  );
}
