import { COMMON_TIME } from '../../../music/model/create';
import { MAX_NOTES } from '../../../music/model/limits';
import { UserError } from '../../../music/model/UserError';
import { barTicks, sameMeter } from '../../../music/time/meter';
import type { Performance } from '../../arrange/performance';
import type { FormBar } from '../../form/FormBar';
import { MAX_PLAYED_BARS, playOrder } from '../../form/playOrder';
import { groupBy } from '../../groupBy';
import { TextError } from '../../scanning/TextError';
import { counted } from '../../words';
import type { Measure } from './measuresOf';
import type { BarRange, Repeat, WrittenBar, WrittenSong } from './WrittenSong';

/** Several repeats can open or close on one bar, so each sign and heading is a bar of its own that takes no time. */
interface Item extends FormBar {
  bar?: WrittenBar;
  heading?: string;
}

function tooLong(line: number): TextError {
  return new TextError(
    { line, column: 1 },
    `expected at most ${counted(MAX_NOTES, 'note')} and ${counted(MAX_PLAYED_BARS, 'bar')}, and this comes to more`,
  );
}

function itemsOf({ bars, repeats: stated, roles, order }: WrittenSong): Item[] {
  // The same repeat is often said twice, in a bracket and after the rows.
  const repeats = [
    ...new Map(stated.map((repeat) => [`${repeat.first} ${repeat.last} ${repeat.times}`, repeat])).values(),
  ];
  const outerFirst = repeats.toSorted((a, b) => b.last - a.last || Number(!!a.returns) - Number(!!b.returns));
  const opening = groupBy(outerFirst, ({ first }) => first);
  const items: Item[] = [];
  const add = ({ first, last }: BarRange, isCopy: boolean): void => {
    const open: Repeat[] = [];
    for (const [offset, bar] of bars.slice(first, last + 1).entries()) {
      const index = first + offset;
      const { ending, heading } = bar;
      const signs = isCopy ? [] : (bar.signs ?? []);
      items.push(...signs.filter(({ targets }) => targets));
      if (heading && !isCopy)
        items.push({ heading, ending: open.at(-1)?.returns && bars[index - 1]?.ending && ending });
      for (const repeat of opening.get(index) ?? []) {
        if (isCopy && repeat.ofHeading) continue;
        // One that crosses another, or lies in an ending that goes back, has no one meaning.
        if (repeat.last > (open.at(-1)?.last ?? last) || (ending && open.at(-1)?.returns))
          roles.set(repeat.line, 'unused');
        else {
          open.push(repeat);
          items.push({ repeatStart: true });
        }
      }
      if (items.push({ bar, ending }) > MAX_PLAYED_BARS) throw tooLong(bar.line);
      if (bar.again) add(bar.again, true);
      for (let repeat = open.at(-1); repeat; repeat = open.at(-1)) {
        const returns = repeat.returns?.get(index) ?? (repeat.last === index ? repeat.times - 1 : undefined);
        if (returns !== undefined) items.push({ repeatTimes: returns + 1, ending: repeat.returns && ending });
        if (repeat.last !== index) break;
        open.pop();
      }
      for (const sign of signs)
        if (!sign.targets) items.push({ ...sign, ending: open.at(-1)?.returns && ending });
    }
  };
  if (!order) add({ first: 0, last: bars.length - 1 }, false);
  for (const { name, times, ...range } of order ?? []) {
    items.push({ heading: name }, { repeatStart: true });
    add(range, true);
    items.push({ repeatTimes: times });
  }
  return items;
}

function playedItems(song: WrittenSong): Item[] {
  const items = itemsOf(song);
  try {
    return playOrder(items).order.flatMap(({ bar }) => items[bar] ?? []);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const longest = song.repeats.toSorted((a, b) => b.times - a.times)[0];
    throw tooLong(song.bars[longest?.first ?? 0]?.line ?? 1);
  }
}

/** The song's bars in the order that they are played, as notes in time. */
export function playOut(song: WrittenSong, measures: Map<WrittenBar, Measure[]>, name: string): Performance {
  const performance: Performance = { name, notes: [], tempos: [], meters: [], markers: [] };
  const { notes, tempos, meters, markers } = performance;
  let tick = 0;
  let barCount = 0;
  for (const { bar, heading } of playedItems(song)) {
    if (heading) markers.push({ tick, name: heading });
    if (!bar) continue;
    if (bar.bpm) tempos.push({ tick, bpm: bar.bpm });
    for (const measure of measures.get(bar) ?? []) {
      barCount += measure.timing.meters.length;
      if (notes.length + measure.notes.length > MAX_NOTES || barCount > MAX_PLAYED_BARS)
        throw tooLong(bar.line);
      for (const note of measure.notes) notes.push({ ...note, tick: Math.max(0, tick + note.tick) });
      for (const meter of measure.timing.meters) {
        if (!sameMeter(meter, meters.at(-1)?.meter ?? COMMON_TIME)) meters.push({ tick, meter });
        tick += barTicks(meter);
      }
    }
  }
  return { ...performance, endTick: tick };
}
