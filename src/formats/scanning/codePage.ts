// Text from before Unicode names no encoding, so it is guessed from the letters that each one would give.

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that code page as Latin-1, which has controls there. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE_BYTES = 65_536;
/** The share of a text's foreign characters that must be usual in a language. */
const LEAST_SHARE = 0.6;

export const WESTERN = 'windows-1252';

interface CodePage {
  encoding: string;
  language: string;
  /** The characters that the language uses most. */
  usual: RegExp;
  /** Its letters never stand in one word with those of ASCII. */
  isAlphabet?: boolean;
  /** Each of its usual characters is two bytes, both from 0xa1 up. */
  isPaired?: boolean;
}

/** Of two that fit equally, the earlier is taken. */
const CODE_PAGES: CodePage[] = [
  {
    encoding: 'windows-1251',
    language: 'Cyrillic',
    usual: /[оеаинтсрвлкмдпуяыьгзбчйіє]|(?<![а-яё])[А-Я]|[А-Я](?![а-яё])/g,
    isAlphabet: true,
  },
  {
    encoding: 'windows-1253',
    language: 'Greek',
    usual: /[αάεέηήιίοόυύωώτνσςρκπμλγδθχ]|(?<![ά-ώ])[Α-Ω]/g,
    isAlphabet: true,
  },
  {
    encoding: 'shift_jis',
    language: 'Japanese',
    usual: /[ぁ-ヿ]|(?<=[ぁ-ヿ].{0,8})[一-龯]|[一-龯](?=.{0,8}[ぁ-ヿ])/g,
  },
  { encoding: 'euc-kr', language: 'Korean', usual: /[가-힣]/g, isPaired: true },
  { encoding: 'gb18030', language: 'Chinese', usual: /[一-龯]/g, isPaired: true },
];
/** What word processors put into Western text shows nothing. */
const ASCII_AND_PUNCTUATION = /[ -~\s–—‘’“”…•¦·×«»°©®½¼¾]/g;
/** What Polish and Czech letters turn into when they are read as Western ones. */
const MISREAD_CENTRAL =
  /[a-z][³¹¿¾Ÿ\x9d]|[³¹£¯][a-z]{2}|[a-z]ì[a-z]|ø[íá]|[šž][a-z]{0,9}[èøìù]|[èøìù][a-z]{0,9}[šž]/;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding).decode(bytes);
  return encoding === WESTERN
    ? text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS.charAt(char.charCodeAt(0) - 0x80))
    : text;
}

/** The bytes of a text that was decoded as Windows-1252. */
export function westernBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (char) =>
    WINDOWS_EXTRAS.includes(char) ? 0x80 + WINDOWS_EXTRAS.indexOf(char) : char.charCodeAt(0),
  );
}

function shareOf(sample: Uint8Array, { encoding, usual, isAlphabet, isPaired }: CodePage): number {
  const western = decodeAs(sample, WESTERN);
  if (isPaired && /[^\0-\x7f]/.test(western.replace(/[\xa1-\xfe]{2}/g, '').slice(0, -1))) return 0;
  // A sample may end inside a character.
  const text = new TextDecoder(encoding).decode(sample, { stream: sample.length === SAMPLE_BYTES });
  const foreign = text.match(/[\ufffd\p{L}]/gu)?.filter((char) => char > '\x7f') ?? [];
  const mixed = text.match(/[a-z][^\0-\x7f\P{L}]|[^\0-\x7f\P{L}][a-z]/gu)?.length ?? 0;
  if (text.includes('\ufffd') || new Set(foreign).size < (isAlphabet ? 3 : 2)) return 0;
  return ((text.match(usual)?.length ?? 0) - 2 * mixed) / foreign.length;
}

export function guessCodePage(bytes: Uint8Array): Pick<CodePage, 'encoding' | 'language'> {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const telling = new Set(decodeAs(sample, WESTERN).replace(ASCII_AND_PUNCTUATION, ''));
  const fitting = (telling.size < 3 ? [] : CODE_PAGES)
    .map((page) => ({ page, share: shareOf(sample, page) }))
    .filter(({ share }) => share >= LEAST_SHARE);
  // Nearly any pair of high bytes is some Chinese character, so a text that reads well in an alphabet is taken for that.
  const reading = fitting.find(({ page, share }) => page.isAlphabet && share >= 0.85);
  const best = reading ?? fitting.toSorted((a, b) => b.share - a.share)[0];
  if (best) return best.page;
  return MISREAD_CENTRAL.test(decodeAs(sample, WESTERN))
    ? { encoding: 'windows-1250', language: 'Central European' }
    : { encoding: WESTERN, language: 'Western' };
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}
