import type { model } from '@coderline/alphatab';
import { asUtf8, decodeAs, guessCodePage, WESTERN, westernBytes } from '../../scanning/codePage';
import { listed } from '../../words';
import { emptyPart, type WrittenScore } from '../score/WrittenScore';
import { drumOf, isHandPercussion } from './drumKeys';
import { loadBinary, loadXml } from './loadScore';
import { readStaff, wordsOf } from './readStaff';
import { unfollowedIn, writtenBars } from './writtenBars';

function textsOf({ title, subTitle, artist, album, notices, tracks, masterBars }: model.Score): string[] {
  const words = tracks.flatMap(({ staves }) => staves.flatMap(wordsOf));
  return [
    ...[title, subTitle, artist, album, notices],
    ...tracks.map(({ name }) => name),
    ...masterBars.map(({ section }) => section?.text ?? ''),
    ...words.map(({ text }) => text),
  ];
}

/** Versions 3 to 5 hold text in their author's code page, and do not name it. All of it together shows which. */
function decoderFor(score: model.Score): { decode: (text: string) => string; language?: string } {
  const all = westernBytes(textsOf(score).join('\n'));
  if (asUtf8(all) !== undefined) return { decode: (text) => decodeAs(westernBytes(text), 'utf-8') };
  const { encoding, language } = guessCodePage(all);
  return {
    decode: (text) => decodeAs(westernBytes(text), encoding),
    language: encoding === WESTERN ? undefined : language,
  };
}

/** From the bytes of a version 3 to 5 file, or the XML of a later one. */
export function alphaTabScore(source: Uint8Array | string): WrittenScore {
  const isBinary = typeof source !== 'string';
  const score = isBinary ? loadBinary(source) : loadXml(source);
  const { decode, language } = isBinary ? decoderFor(score) : { decode: String, language: undefined };
  const instruments = isBinary
    ? []
    : [...source.matchAll(/<Instrument ref="([^"]*)"/g)].map(([, name]) => name);
  const guessed = new Set<string>();
  const parts = score.tracks.flatMap((track, index) => {
    const name = decode(track.name).trim();
    const drumStaves = track.staves.filter(({ isPercussion }) => isPercussion);
    return (drumStaves.length > 0 ? drumStaves : track.staves.slice(0, 1)).map((staff) => {
      const part = emptyPart(name, staff.isPercussion);
      part.words = wordsOf(staff).map((words) => ({ ...words, text: decode(words.text) }));
      if (staff.isPercussion)
        readStaff(staff, part, isBinary, (note) => {
          if (isHandPercussion(note, instruments[index])) guessed.add(name);
          return drumOf(note, track, instruments[index]);
        });
      return part;
    });
  });
  const muted = score.tracks.filter(
    ({ playbackInfo, staves }) => playbackInfo.isMute && staves[0]?.isPercussion,
  );
  return {
    title: decode(score.title).trim(),
    bars: writtenBars(score, isBinary, decode),
    parts,
    unfollowed: unfollowedIn(score),
    assumptions: [
      guessed.size > 0 &&
        `The file gives no keys for ${listed([...guessed])}, so their instruments’ usual ones were taken.`,
      language !== undefined && `Its names were taken to be in the ${language} code page.`,
    ].filter((sentence) => sentence !== false),
    warnings:
      muted.length > 0
        ? [`These are muted in Guitar Pro, and play here: ${listed(muted.map(({ name }) => decode(name)))}.`]
        : [],
  };
}
