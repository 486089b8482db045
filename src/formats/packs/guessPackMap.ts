// One map for a whole pack. A fill or a plain beat gives little away, but the evidence of many files adds up.
import { instrumentOf, UNKNOWN, type Articulation } from '../../music/maps/articulations';
import { TABLE_MAPS } from '../../music/maps/builtInMaps';
import type { TableMap } from '../../music/maps/DrumMap';
import { groupBy } from '../groupBy';
import { guessMap, mapIdsNamed, readerOf, readGeneralMidi, type Clues, type Reader } from '../maps/guessMap';

/** A map of undefined is General MIDI. */
export type PackGuess =
  /** `misfits` are the indexes of the few files that make much better sense with another map. */
  | { verdict: 'sure'; map: TableMap | undefined; by: 'keys' | 'names'; misfits: number[] }
  | { verdict: 'weak'; map: TableMap | undefined }
  | { verdict: 'mixed'; maps: (TableMap | undefined)[] };

/** In log-likelihood: the lead that makes a map sure, and the one that sets a single file apart. */
const SURE_LEAD = 6;
const MISFIT_LEAD = 10;
const MOST_MISFIT_SHARE = 0.15;
/** Maps that put fewer of the hits than this on different instruments are as good as each other. */
const NEGLIGIBLE_SHARE = 0.01;
const MOST_SHARE_AGAINST_NAME = 0.15;
const GENERAL_CLOSED_HAT = 42;
const FIRST_HAND_DRUM = 60;
const KEYS = Array.from({ length: 128 }, (_, note) => note);

interface Candidate {
  map: TableMap | undefined;
  drums: ReturnType<Reader>[];
  /** How likely each file's keys are under this map. */
  fits: number[];
  fit: number;
}

/** Roughly how a pack's strokes are shared out. These are estimates. */
const GROUP_SHARES: Record<string, number> = {
  kick: 0.2,
  snare: 0.26,
  hat: 0.26,
  tom: 0.12,
  ride: 0.08,
  cymbal: 0.05,
  percussion: 0.03,
  none: 0.002,
};

function groupOf(drum: Articulation | undefined): string {
  if (!drum || drum.id === UNKNOWN) return 'none';
  if (drum.id.startsWith('ride')) return 'ride';
  return drum.family in GROUP_SHARES ? drum.family : 'percussion';
}

/** Within its group. A plain stroke is far commoner than a zone or a choke. */
function weightOf(drum: Articulation | undefined): number {
  if (/^(kick|snare|hat\.closed|ride|crash1)$/.test(drum?.id ?? '')) return 10;
  return /^(hat\.(open|pedal)|snare\.(2|rimshot|sidestick)|tom\d|crash2|ride\.bell)$/.test(drum?.id ?? '')
    ? 4
    : 1;
}

function candidate(map: TableMap | undefined, files: Clues[]): Candidate {
  const drums = KEYS.map(map ? readerOf(map) : readGeneralMidi);
  const groups = groupBy(drums, groupOf);
  const chances = drums.map((drum) => {
    const group = groups.get(groupOf(drum)) ?? [];
    const weight = weightOf(drum) / group.reduce((sum, other) => sum + weightOf(other), 0);
    return (GROUP_SHARES[groupOf(drum)] ?? 0) * weight;
  });
  // Hits of one key in one file are far from independent, so they count by their logarithm.
  const fits = files.map(({ hitsByKey }) =>
    [...hitsByKey].reduce((sum, [note, count]) => sum + Math.log1p(count) * Math.log(chances[note] ?? 0), 0),
  );
  return { map, drums, fits, fit: fits.reduce((sum, fit) => sum + fit, 0) };
}

/** Each file counts alike, however long it is. */
function shareOfHits(files: Clues[], isCounted: (note: number) => boolean): number {
  const shares = files.map(({ hitsByKey }) => {
    const count = (counts: (note: number) => boolean): number =>
      [...hitsByKey].reduce((sum, [note, hits]) => sum + (counts(note) ? hits : 0), 0);
    return count(isCounted) / count(() => true);
  });
  return shares.reduce((sum, share) => sum + share, 0) / files.length;
}

function differ(a: Candidate, b: Candidate, files: Clues[], share = NEGLIGIBLE_SHARE): boolean {
  const kind = ({ drums }: Candidate, note: number): string =>
    instrumentOf(drums[note] ?? { id: '' }).replace(/\d/, '');
  return shareOfHits(files, (note) => kind(a, note) !== kind(b, note)) > share;
}

function shareOfFiles(files: Clues[], hasKey: (note: number) => boolean): number {
  return files.filter(({ hitsByKey }) => [...hitsByKey.keys()].some(hasKey)).length / files.length;
}

/** General MIDI has sounds beyond these keys, but grooves hardly use them. */
function isStray(note: number): boolean {
  return note < 35 || note > 82;
}

/** A plug-in's drums can lie on General MIDI's congas and shakers, so a better fit alone does not rule General MIDI out. */
function rulesOutGeneralMidi({ drums }: Candidate, files: Clues[]): boolean {
  const isGeneralHat = (note: number): boolean => readGeneralMidi(note)?.family === 'hat';
  const keepsTimeOnGeneralHats = (file: Clues): boolean => shareOfHits([file], isGeneralHat) > 0.3;
  const share = (family: string): number => shareOfHits(files, (note) => drums[note]?.family === family);
  if (share('kick') < 0.05 || share('snare') < 0.05) return false;
  if (drums[GENERAL_CLOSED_HAT]?.family === 'hat') return shareOfFiles(files, isStray) > 0.2;
  const hasOwnHats =
    shareOfHits(files, (note) => note < FIRST_HAND_DRUM && drums[note]?.family === 'hat') > 0.1;
  return (
    shareOfFiles(files, isStray) > 0.5 ||
    (hasOwnHats &&
      files.filter(keepsTimeOnGeneralHats).length < files.length / 16 &&
      shareOfFiles(files, (note) => note >= FIRST_HAND_DRUM) > 0)
  );
}

export function guessPackMap(files: Clues[]): PackGuess {
  const isMost = (test: (file: Clues) => boolean): boolean => 2 * files.filter(test).length > files.length;
  const generalMidi = candidate(undefined, files);
  const tables = TABLE_MAPS.filter(({ keys }) => Object.keys(keys).length > 0);
  const byFit = (a: Candidate, b: Candidate): number => b.fit - a.fit;
  const [named] = tables
    .filter(({ id }) => isMost(({ names }) => mapIdsNamed(names).includes(id)))
    .map((map) => candidate(map, files))
    .filter(({ drums }) => shareOfHits(files, (note) => !drums[note] || drums[note].id === UNKNOWN) < 0.1)
    .sort(byFit);
  const isRoland = (file: Clues): boolean => {
    const guess = guessMap(file);
    return guess.verdict === 'sure' && guess.map.id === 'roland-td';
  };
  const others = isMost(({ isForModule }) => isForModule)
    ? []
    : tables.filter(({ kind, id }) => kind === 'plugin' || (id === 'roland-td' && files.some(isRoland)));
  const ranked = [generalMidi, ...others.map((map) => candidate(map, files))].sort(byFit);
  // A pack that was converted before may still bear its old name.
  const isNameBelieved =
    named && (named.fit > generalMidi.fit || !differ(named, generalMidi, files, MOST_SHARE_AGAINST_NAME));
  const [likeliest = generalMidi] = isNameBelieved ? [named] : ranked;
  const best =
    !isNameBelieved && likeliest.map?.kind === 'plugin' && !differ(likeliest, generalMidi, files)
      ? generalMidi
      : likeliest;

  const rivals = files.map((file, index) =>
    ranked.find(
      (rival) =>
        (rival.fits[index] ?? 0) - (best.fits[index] ?? 0) > MISFIT_LEAD &&
        differ(rival, best, [file]) &&
        (!rival.map || rulesOutGeneralMidi(rival, [file])),
    ),
  );
  const misfits = rivals.flatMap((rival, index) => (rival ? index : []));
  if (misfits.length > MOST_MISFIT_SHARE * files.length)
    return {
      verdict: 'mixed',
      maps: [...new Set([best, ...rivals].flatMap((found) => found ?? []))].map(({ map }) => map),
    };
  if (isNameBelieved) return { verdict: 'sure', map: best.map, by: 'names', misfits };
  const isUnexplained = (note: number): boolean =>
    best.map ? groupOf(best.drums[note]) === 'none' : isStray(note);
  const isWeak =
    (others.length > 0 && shareOfHits(files, isUnexplained) > NEGLIGIBLE_SHARE) ||
    ranked.some((rival) => best.fit - rival.fit < SURE_LEAD && differ(rival, best, files)) ||
    (best.map?.kind === 'plugin' && !rulesOutGeneralMidi(best, files));
  return isWeak
    ? { verdict: 'weak', map: best.map }
    : { verdict: 'sure', map: best.map, by: 'keys', misfits };
}
