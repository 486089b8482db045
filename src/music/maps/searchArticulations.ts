import { articulationByName } from './articulationByName';
import { ARTICULATIONS, type Articulation } from './articulations';

function wordsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** What a query may mean, likeliest first: by the starts of words, by a General MIDI key, or by another name ("BD"). */
export function searchArticulations(query: string): Articulation[] {
  const typed = wordsOf(query);
  const named = articulationByName(query);
  const matching = ARTICULATIONS.filter(({ name, id, family, gmKey, track }) => {
    const words = wordsOf(`${name} ${id} ${family} ${family === 'hat' ? 'hi hihat' : ''}`);
    return typed.every(
      (word) => words.some((own) => own.startsWith(word)) || (!track && word === String(gmKey)),
    );
  });
  const isNamedSo = ({ name }: Articulation): boolean =>
    typed.every((word) => wordsOf(name).some((own) => own.startsWith(word)));
  const rank = (found: Articulation): number => wordsOf(found.name).length + (isNamedSo(found) ? 0 : 10);
  const ranked = matching.toSorted((a, b) => rank(a) - rank(b));
  // "Snare ri" names a snare, but is on its way to a rimshot.
  return named && (matching.length === 0 || isNamedSo(named)) ? [...new Set([named, ...ranked])] : ranked;
}
