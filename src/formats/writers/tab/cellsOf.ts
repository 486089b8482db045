import type { Meter, Ticks } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { EXACT_TICKS, fitsSlots } from '../../../music/score/divide';
import type { Bar, Head } from '../../../music/score/Score';
import { formatMeter, PPQ } from '../../../music/time/meter';

/** A count line can show no more between two numbers. */
const MOST_CELLS = 16;
const MOST_STATED_BEATS = 24;
const SYLLABLES: Record<number, string> = { 2: '+', 3: 'tl', 4: 'e+a', 6: 'tl+tl', 8: '.e.+.a.' };

export interface TabBar {
  meter: Meter;
  count: string;
  cells: Head[][];
  isRounded: boolean;
}

/** The meter as a tab can state it: in quarters, eighths or sixteenths, and more than one of them. */
function countedMeter({ meter, lengthTicks, number }: Bar): Meter {
  const stated = [4, 8, 16]
    .map((unit) => ({ unit, beats: (lengthTicks * unit) / (4 * PPQ) }))
    .filter(({ beats }) => Number.isInteger(beats) && beats > 1 && beats <= MOST_STATED_BEATS);
  const found = stated.find(({ unit }) => unit >= meter.unit) ?? stated[0];
  if (!found)
    throw new UserError(
      `A drum tab cannot count bar ${number}, which is in ${formatMeter(meter)}. Download MusicXML or text instead.`,
    );
  return found;
}

function strokesOf({ voices }: Bar): { head: Head; tick: Ticks }[] {
  return voices.flatMap(({ chords }) =>
    chords.flatMap(({ tick, value, heads, slashes }) =>
      heads.flatMap((head) =>
        Array.from({ length: 2 ** slashes }, (_, index) => ({
          tick: tick + (index * 4 * PPQ) / value / 2 ** slashes,
          head:
            index === 0
              ? head
              : {
                  ...head,
                  graces: 0,
                  sticking: undefined,
                  mark: head.mark === 'ghost' ? head.mark : undefined,
                },
        })),
      ),
    ),
  );
}

/** A bar in cells. Each beat has as few as hold its strokes, though never fewer than sixteenths need. */
export function cellsOf(bar: Bar): TabBar {
  const meter = countedMeter(bar);
  const beatTicks = bar.lengthTicks / meter.beats;
  const usual = Math.max(2, 16 / meter.unit);
  const strokes = strokesOf(bar);
  const tab: TabBar = { meter, count: '', cells: [], isRounded: bar.isRounded };
  for (let beat = 0, before = 0; beat < meter.beats; beat++) {
    const own = strokes
      .map((stroke) => ({ ...stroke, tick: stroke.tick - beat * beatTicks }))
      .filter(({ tick }) => tick >= -EXACT_TICKS && tick < beatTicks - EXACT_TICKS);
    const ticks = own.map(({ tick }) => tick);
    const exact = [usual, ...Array.from({ length: MOST_CELLS - 2 }, (_, index) => index + 3)].find((cells) =>
      fitsSlots(ticks, 0, beatTicks / cells),
    );
    let size = exact ?? MOST_CELLS;
    // A last beat that is narrower than the one before could be taken for a bar cut short.
    if (beat === meter.beats - 1 && size !== 4 && size < before) size *= Math.ceil(before / size);
    const cells = Array.from({ length: size }, (): Head[] => []);
    for (const stroke of own)
      cells[Math.min(size - 1, Math.round((stroke.tick * size) / beatTicks))]?.push(stroke.head);
    const number = String(beat + 1);
    tab.count += number + (SYLLABLES[size] ?? '.'.repeat(size - 1)).slice(number.length - 1);
    tab.cells.push(...cells);
    tab.isRounded ||= exact === undefined;
    before = size;
  }
  return tab;
}
