import { sameMeter } from '../time/meter';
import { once } from './Recent';
import type { Bar, Voice, WrittenBar } from './Score';

/** In bars, the best first: a phrase of four fills a line. */
const PHRASES = [4, 2, 8, 3, 6, 5, 7, 12, 16];
/** Anything shorter is quicker to read written out. */
const LEAST_REPEATED_BARS = 8;
const MOST_ENDING_BARS = 2;
const LEAST_REST_BARS = 3;
const MOST_REPEAT_TIMES = 99;

const notesOf = once((voices: Voice[]): string => {
  const written = voices.map(({ stems, chords }) =>
    chords.map(({ tick, value, slashes, heads }) => {
      const looks = heads.map(
        ({ drum, mark = '', ring = '', choked, graces, sticking = '' }) =>
          `${drum.id} ${mark}${ring}${choked ? '#' : ''}${graces}${sticking}`,
      );
      return `${stems} ${tick} ${value} ${slashes} ${looks.join()}`;
    }),
  );
  return written.join(';');
});

/** Equal for bars that look the same and hold the same drums. */
function contentsOf({ meter, beats, lengthTicks, voices }: Bar): string {
  return `${meter.beats}/${meter.unit} ${lengthTicks} ${beats.join()} ${notesOf(voices)}`;
}

function hasHeading({ name, tempos, swing, isPickup }: Bar): boolean {
  return name !== '' || tempos.length > 0 || swing !== undefined || isPickup;
}

interface Repeat {
  /** In bars. */
  length: number;
  times: number;
  /** The last time through, this many bars at its end are different. */
  endingBars: number;
}

/** Bars as they are printed: long silences gathered, and phrases that come again put between repeat signs, with endings. */
export function withRepeats(bars: Bar[]): WrittenBar[] {
  const ids = new Map<string, number>();
  const kinds = bars
    .map(contentsOf)
    .map((contents) => ids.get(contents) ?? ids.set(contents, ids.size).size - 1);
  const headed = bars.map(hasHeading);
  /** How far from `from` the bars go on as those `period` before, with nothing written over them. */
  const runFrom = (from: number, period: number): number => {
    let end = from + 1;
    while (end < bars.length && !headed[end] && (end < from + period || kinds[end] === kinds[end - period]))
      end++;
    return end - from;
  };

  /** The phrase of this length, as often as it comes again whole, and with one more pass if only its end then differs. */
  const repeatAt = (from: number, length: number): Repeat => {
    const run = runFrom(from, length);
    const times = Math.min(MOST_REPEAT_TIMES, Math.floor(run / length));
    const [endingBars, end] = [length - (run % length), from + (times + 1) * length];
    const [first, endingFrom] = [bars[from], from + length - endingBars];
    const hasEndings =
      times > 0 &&
      times < MOST_REPEAT_TIMES &&
      endingBars <= Math.min(MOST_ENDING_BARS, length / 2) &&
      end <= bars.length &&
      !headed.slice(from + run, end).includes(true) &&
      // A plain groove that runs into a fill is easier to read with bar-repeat signs.
      new Set(kinds.slice(from, from + length)).size > 1 &&
      endingFrom - from >= 2 &&
      bars.slice(from, end).every(({ meter }) => first && sameMeter(meter, first.meter));
    return hasEndings ? { length, times: times + 1, endingBars } : { length, times, endingBars: 0 };
  };

  const written: WrittenBar[] = [];
  let lastKind: number | undefined;
  const write = (index: number, plays: Bar[], detail: Partial<WrittenBar> = {}): void => {
    const [bar, before] = [bars[index], written.at(-1)];
    if (!bar) return;
    const followsOn =
      before &&
      !before.repeatTimes &&
      !before.restBars &&
      !detail.opensRepeat &&
      !detail.ending &&
      !headed[index];
    const showsMeter =
      !before ||
      !sameMeter(before.meter, bar.meter) ||
      before.meter.groups?.join() !== bar.meter.groups?.join();
    written.push({
      ...bar,
      plays,
      showsMeter,
      isSimile: !!followsOn && kinds[index] === lastKind && bar.voices.length > 0,
      ...detail,
    });
    lastKind = kinds[index];
  };

  for (let index = 0, bar = bars[0]; bar; bar = bars[index]) {
    const standsAlone = bar.isPickup || bar.tempos.some(({ tick, rampTicks }) => tick > 0 || rampTicks);
    const restBars = bar.voices.length === 0 && !standsAlone ? runFrom(index, 1) : 0;
    const repeats = standsAlone ? [] : PHRASES.map((length) => repeatAt(index, length));
    const { length, times, endingBars } = repeats
      .filter((repeat) => repeat.times > 1 && repeat.length * repeat.times >= LEAST_REPEATED_BARS)
      // Two bars more are not worth a phrase that breaks the line.
      .reduce(
        (best, repeat) => (repeat.length * repeat.times > best.length * best.times + 3 ? repeat : best),
        { length: 0, times: 0, endingBars: 0 },
      );

    if (restBars >= LEAST_REST_BARS) {
      write(index, bars.slice(index, index + restBars), { restBars });
      index += restBars;
    } else if (times > 0) {
      const last = bars[index + length - 1] ?? bar;
      const bodyBars = length - endingBars;
      const endingOf = (offset: number, firstPass: number, lastPass: number): Partial<WrittenBar> => ({
        ending: { firstPass, lastPass, opens: offset === bodyBars, closes: offset === length - 1 },
      });
      for (let offset = 0; offset < length; offset++) {
        const passes = offset < bodyBars ? times : times - 1;
        const plays = Array.from(
          { length: passes },
          (_, pass) => bars[index + offset + pass * length] ?? [],
        ).flat();
        write(index + offset, plays, {
          ...(offset === 0 && {
            opensRepeat: true,
            ...(!sameMeter(last.meter, bar.meter) && { showsMeter: true }),
          }),
          ...(offset >= bodyBars && endingOf(offset, 1, times - 1)),
          ...(offset === length - 1 && { repeatTimes: times }),
        });
      }
      for (let offset = bodyBars; offset < length; offset++) {
        const at = index + (times - 1) * length + offset;
        write(at, bars.slice(at, at + 1), endingOf(offset, times, times));
      }
      index += length * times;
    } else write(index++, [bar]);
  }
  return written;
}
