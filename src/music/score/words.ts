// What stands over the staff, and what a screen reader says of it.
import type { Meter, Swing, TempoMark } from '../model/types';
import { beatStarts, formatMeter, PPQ, unitTicks } from '../time/meter';
import type { Bar, Ending, Head, Score, Voice, WrittenBar } from './Score';

const SYLLABLES: Record<number, string> = { 0: '', 3: ' e', 6: ' and', 9: ' a', 4: ' trip', 8: ' let' };
const MOST_NAMED_BARS = 8;

export function swingWords({ percent, unit }: Swing): string {
  return percent === 50 ? 'Straight' : `Swing ${unit}ths`;
}

/** In 6/8 and the like, players count dotted quarters. */
export function metronomeMark({ bpm }: TempoMark, meter: Meter): { dotted: boolean; perMinute: number } {
  const dotted =
    meter.unit === 8 &&
    meter.beats > 3 &&
    meter.beats % 3 === 0 &&
    beatStarts(meter).every((tick) => tick % (1.5 * PPQ) === 0);
  return { dotted, perMinute: Math.round(dotted ? bpm / 1.5 : bpm) };
}

/** "1.", "1., 2." or "1.–3." */
export function endingLabel({ firstPass, lastPass }: Ending): string {
  if (firstPass === lastPass) return `${firstPass}.`;
  return `${firstPass}.${lastPass - firstPass > 1 ? '–' : ', '}${lastPass}.`;
}

function endingWords({ firstPass, lastPass }: Ending): string {
  return firstPass === lastPass
    ? `Ending for time ${firstPass}`
    : `Ending for times ${firstPass} to ${lastPass}`;
}

function countOf(tick: number, { meter }: Bar): string {
  const beats = (tick + 0.5) / unitTicks(meter);
  const twelfths = Math.round((beats % 1) * 120) / 10;
  return `${Math.floor(beats) + 1}${SYLLABLES[twelfths] ?? ` plus ${(beats % 1).toFixed(2)}`}`;
}

function headWords({ look, mark, ring, choked, graces, sticking }: Head, slashes: number): string {
  const hand = sticking && (sticking === 'R' ? 'right hand' : 'left hand');
  const words = [
    ring === 'half' ? 'half-open' : ring,
    look.name.toLowerCase(),
    mark,
    ['', 'flam', 'drag'][graces],
    slashes > 0 && 'roll',
    choked && 'choked',
    hand,
  ];
  return words.filter(Boolean).join(' ');
}

const spokenNotes = new WeakMap<Voice[], string[]>();

function notesIn(bar: Bar): string[] {
  const counts = new Map<string, string[]>();
  for (const { tick, heads, slashes } of bar.voices.flatMap(({ chords }) => chords))
    for (const words of heads.map((head) => headWords(head, slashes)))
      counts.set(words, [...(counts.get(words) ?? []), countOf(tick, bar)]);
  return [...counts].map(
    ([words, places]) => `${words.charAt(0).toUpperCase()}${words.slice(1)} on ${places.join(', ')}`,
  );
}

/** A bar drum by drum, as a teacher would dictate it: "Bar 3. Snare on 2, 4. Kick on 1, 3, 3 and." */
export function spokenBar(bar: WrittenBar): string {
  const notes = spokenNotes.get(bar.voices) ?? notesIn(bar);
  spokenNotes.set(bar.voices, notes);
  const sentences = [
    bar.isPickup ? 'Pickup' : `Bar ${bar.number}`,
    bar.name,
    bar.showsMeter && formatMeter(bar.meter),
    ...bar.tempos.map(({ bpm }) => `${Math.round(bpm)} BPM`),
    bar.swing && swingWords(bar.swing),
    bar.opensRepeat && 'Repeat from here',
    bar.ending?.opens && endingWords(bar.ending),
    ...(bar.isSimile ? ['As the bar before'] : notes),
    bar.voices.length === 0 && (bar.restBars ? `Rest for ${bar.restBars} bars` : 'Rest'),
    bar.repeatTimes && `Play ${bar.repeatTimes} times in all`,
  ];
  return `${sentences.filter(Boolean).join('. ')}.`;
}

/** A sentence that names the bars, or none if there are none. */
export function barsWarning(words: string, bars: Pick<Bar, 'number'>[]): string[] {
  const numbers = [...new Set(bars.map(({ number }) => number))];
  if (numbers.length === 0) return [];
  const more = numbers.length > MOST_NAMED_BARS ? ` and ${numbers.length - MOST_NAMED_BARS} more` : '';
  return [
    `${words}: ${numbers.length > 1 ? 'bars' : 'bar'} ${numbers.slice(0, MOST_NAMED_BARS).join(', ')}${more}.`,
  ];
}

/** Names the bars whose rhythm is not written as it plays. */
export function rhythmWarnings(bars: Bar[]): string[] {
  return [
    ...barsWarning(
      'Too fine to write exactly, and rounded to sixty-fourths',
      bars.filter(({ isRounded }) => isRounded),
    ),
    ...barsWarning(
      'Only some notes swing, but all are written as swung',
      bars.filter(({ isPartlySwung }) => isPartlySwung),
    ),
  ];
}

/** What no written form of a score holds. */
export function scoreWarnings({ playedBars, movedNotes }: Score): string[] {
  const moved =
    movedNotes === 1
      ? '1 note that is played off its step is'
      : `${movedNotes.toLocaleString('en')} notes that are played off their steps are`;
  return [
    ...rhythmWarnings(playedBars),
    ...(movedNotes > 0 ? [`${moved} written in the nearest plain rhythm.`] : []),
    ...barsWarning(
      'Changes of tempo under 2% are left out',
      playedBars.filter(({ hidesTempo }) => hidesTempo),
    ),
  ];
}

/** The bars that hold such a head. */
export function barsWith(bars: Bar[], test: (head: Head) => unknown): Bar[] {
  return bars.filter(({ voices }) =>
    voices.some(({ chords }) => chords.some(({ heads }) => heads.some(test))),
  );
}
