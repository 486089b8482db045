import { MAX_NAME_LENGTH } from '../../../music/model/limits';
import { decodeUtf8OrLegacy } from '../../scanning/decodeText';

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Western text is often valid Shift-JIS too, but then it gives stray kanji in the middle of words, and no kana. */
function japaneseIn(bytes: Uint8Array): string | undefined {
  const text = decodeStrictly(bytes, 'shift_jis');
  if (text === undefined) return undefined;
  const hasKana = /[\u3000-\u30ff\uff01-\uff5e]|[\uff66-\uff9f]{3}/.test(text);
  const hasKanjiWord = /(?<![a-z\p{sc=Han}])\p{sc=Han}+(?![a-z\p{sc=Han}])|\p{sc=Han}{3}/iu.test(text);
  const hasCommonKanji = bytes.some((byte) => byte >= 0x88 && byte < 0xa0);
  return hasKana || (hasKanjiWord && hasCommonKanji) ? text : undefined;
}

/** A name or a marker, in UTF-8, Shift-JIS or Windows-1252. A MIDI file does not say which. */
export function eventText(data: Uint8Array): string {
  const bytes = data.subarray(0, 8 * MAX_NAME_LENGTH);
  const western = decodeUtf8OrLegacy(bytes);
  const isLegacy = /[^\0-\x7f]/.test(western) && decodeStrictly(bytes, 'utf-8') === undefined;
  return ((isLegacy && japaneseIn(bytes)) || western).replace(/\p{Cc}+/gu, ' ').trim();
}
