import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import type { Notation, Reading, ReadOptions } from '../types';
import { editorFileOf, type Track } from './editorFileOf';
import { MABINOGI_VOLUME, readPart } from './readPart';

const HIGH_KICK = 48;
const SHARED_PIECE = /MML@[^;]*;?/gi;

/** A score as it is posted has words around it. Without them, the whole text is MML. */
function tracksAmongWords(text: string): Track[] | undefined {
  const pieces = [...text.matchAll(SHARED_PIECE)];
  const around = text.replace(SHARED_PIECE, '').replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (pieces.length === 0 || /^[a-gnrlotv<>&+#.,;\d\s-]*$/i.test(around)) return undefined;
  return pieces.map(({ 0: piece, index }) => ({ from: index, to: index + piece.length }));
}

/** The text with all but its tracks blanked, so that a mistake keeps its line and column. A semicolon ends each. */
function onlyTracks(text: string, tracks: Track[]): string {
  const blanked = (from: number, to?: number): string =>
    text
      .slice(from, to)
      .replace(/[^\n]/g, ' ')
      .replace(/ /, from > 0 ? ';' : ' ');
  const kept = tracks.map(
    ({ from, to }, index) => blanked(tracks[index - 1]?.to ?? 0, from) + text.slice(from, to),
  );
  return kept.join('') + blanked(tracks.at(-1)?.to ?? 0);
}

function read(text: string, options: ReadOptions): Reading {
  const file = editorFileOf(text);
  const found = file?.tracks ?? tracksAmongWords(text);
  const tracks = found ?? [{ from: 0, to: text.length }];
  const scanner = new Scanner(found ? onlyTracks(text, found) : text, SPACE_AND_COMMENTS);
  const sequence = new Sequence(scanner, { name: file?.name ?? options.name });
  const mabinogi = found !== undefined || scanner.peek(/MML@/iy) !== undefined;
  const volumes = [...scanner.text.matchAll(/v *(\d+)/gi)].map((match) => Number(match[1]));
  const areSmall = volumes.every((volume) => volume <= MABINOGI_VOLUME.most);
  const smallScale = areSmall && (mabinogi || volumes.length > 0);
  for (const { from, to, startTicks } of tracks) {
    scanner.offset = from;
    for (let voice = 0; !scanner.done && scanner.offset < to; voice++) {
      scanner.take(/MML@/iy);
      sequence.tick = startTicks?.[voice] ?? 0;
      readPart(scanner, sequence, { mabinogi, loudest: smallScale ? MABINOGI_VOLUME.most : 127 });
      scanner.take(/[,;]/y);
    }
  }
  const { performance } = sequence;
  // MabiIcco writes its kit's kick, snare and hat an octave above General MIDI's.
  const isHigh = file?.isKit === true && performance.notes.every(({ note }) => note >= HIGH_KICK - 1);
  if (isHigh) for (const played of performance.notes) played.note -= 12;
  if (file?.tempos?.length) performance.tempos = file.tempos;
  Object.assign(performance, { meters: file?.meters ?? [], markers: file?.markers ?? [] });
  const reading = sequence.finish([
    ...(found ? [file ? `A file from ${file.editor}.` : 'The words around “MML@…;” were passed over.'] : []),
    mabinogi
      ? 'Mabinogi’s dialect: the parts play together, and & joins equal pitches.'
      : 'The plain dialect: & silences the note after it.',
    `Each pitch was taken for the General MIDI drum ${isHigh ? 'an octave below it' : 'on that note'}.`,
    ...(smallScale ? ['Volumes run from 0 to 15.'] : []),
  ]);
  reading.warnings.push(...(file?.warnings ?? []));
  return reading;
}

export const notation: Notation = {
  recognise(text) {
    if (/^ *MML@|^ *\[(mml-score|Channel\d+)\] *$/im.test(text)) return 1;
    if (/MML@[^;]*;/i.test(text.slice(0, 20_000))) return 0.95;
    const fits = text.replace(/[^a-gnrlotv<>&+#.,;\d\s-]/gi, '').length / text.length;
    return fits > 0.9 && /[a-gn]/i.test(text) && !/--|\.\.\.\./.test(text) ? 0.45 * fits : 0;
  },
  read,
  example: 'MML@t104 o2 v14 l8 c r16 c16 d r c c d r,\n    o2 v10 l8 f+ f+ f+ f+ f+ f+ l12 f+ f+ a+;\n',
};
