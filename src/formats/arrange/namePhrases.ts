import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { PPQ } from '../../music/time/meter';
import { groupBy } from '../groupBy';
import type { SourceBar } from './bars';
import type { Phrase } from './findPhrases';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** The share of their strokes that two phrases have in common, for one to be a variation of the other. */
const LEAST_LIKENESS = 0.6;
const LONGEST_FILL_BARS = 2;

/** The strokes that at least half of the bars have, each as a drum and a sixteenth of the bar. */
function grooveOf(bars: SourceBar[]): Set<string> {
  const places = bars.flatMap(({ notes, startTick }) => [
    ...new Set(notes.map(({ drumId, tick }) => `${drumId} ${Math.round((4 * (tick - startTick)) / PPQ)}`)),
  ]);
  const usual = [...groupBy(places, (place) => place)].filter(([, found]) => 2 * found.length >= bars.length);
  return new Set(usual.length > 0 ? usual.map(([place]) => place) : places);
}

function likeness(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const place of a) if (b.has(place)) shared++;
  return shared / (a.size + b.size - shared);
}

/** Gives each groove a letter, and a variation the letter of its groove. Past Z, the nearest serves. */
function letterer(): (bars: SourceBar[]) => string {
  const grooves: Set<string>[] = [];
  return (bars) => {
    const groove = grooveOf(bars);
    const scores = grooves.map((other) => likeness(groove, other));
    const best = Math.max(...scores);
    const isNew = best < LEAST_LIKENESS && grooves.length < LETTERS.length;
    return LETTERS.charAt(isNew ? grooves.push(groove) - 1 : scores.indexOf(best));
  };
}

/** The marker that a phrase opens, by key, unless the phrase also plays under another. */
function markerNames(phrases: Phrase[]): Map<string, string> {
  const names = new Map<string, string>();
  let marker = '';
  for (const { bars, key } of phrases) {
    const own = bars[0]?.name ?? '';
    marker = own || marker;
    if (!names.has(key)) names.set(key, own);
    else if (!own && names.get(key) !== marker) names.set(key, '');
  }
  return names;
}

/** A different name for each key: the source's own, or else A, A2, B, Fill, Rest or Pickup. */
export function namePhrases(
  phrases: Phrase[],
  isFill: (bar: SourceBar) => boolean,
  hasPickup: boolean,
): Map<string, string> {
  const markers = markerNames(phrases);
  const letterOf = letterer();
  const nameOf = ({ bars, repeats, key }: Phrase): string => {
    const given = bars[0]?.pattern?.name || markers.get(key);
    if (given) return given.slice(0, MAX_NAME_LENGTH - 10);
    if (bars.every(({ notes }) => notes.length === 0)) return 'Rest';
    if (hasPickup && bars[0]?.number === 1) return 'Pickup';
    return bars.length * repeats <= LONGEST_FILL_BARS && bars.slice(-1).some(isFill)
      ? 'Fill'
      : letterOf(bars);
  };

  const names = new Map<string, string>();
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  for (const phrase of phrases) {
    if (names.has(phrase.key)) continue;
    const stem = nameOf(phrase);
    let [name, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}${stem.length > 1 ? ' ' : ''}${++count}`;
    counts.set(stem, count);
    taken.add(name);
    names.set(phrase.key, name);
  }
  return names;
}
