import { grooveFrom, type Groove } from './groove';

const files = import.meta.glob<string>('./library/*/*.txt', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The genres, with the most familiar first. */
const GENRE_ORDER =
  'rock pop funk soul hip-hop trap house techno drum-and-bass reggae metal jazz blues country'.split(' ');

function rankOf({ genre, tags }: Groove): number {
  const rank = GENRE_ORDER.indexOf(genre.replaceAll(' ', '-'));
  return 2 * (rank < 0 ? GENRE_ORDER.length : rank) + Number(tags.includes('fill'));
}

/** Each genre's beats come before its fills. */
export function byGenre(a: Groove, b: Groove): number {
  return rankOf(a) - rankOf(b);
}

/** A groove's id is its path, such as "rock/straight-eighths". Users' settings refer to these. */
export const BUILT_IN_GROOVES: Groove[] = Object.entries(files)
  .map(([path, text]) => grooveFrom(path.replace(/^\.\/library\/|\.txt$/g, ''), text, false))
  .sort(byGenre);

/** What a new pattern in each meter starts from, until the user chooses another. */
export const USUAL_DEFAULTS: Record<string, string> = {
  '4/4': 'rock/eighth-note-rock',
  '3/4': 'pop/pop-waltz',
  '5/4': 'rock/five-four-rock',
  '6/8': 'rock/six-eight-ballad',
  '7/8': 'rock/seven-eight-rock',
  '9/8': 'balkan/daichovo',
  '12/8': 'blues/slow-twelve-eight',
};
