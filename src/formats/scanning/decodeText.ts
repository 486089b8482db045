import { UserError } from '../../music/model/UserError';

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that code page as Latin-1, which has controls there. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
const legacy = new TextDecoder('latin1');

export function decodeUtf8OrLegacy(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return legacy
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS.charAt(char.charCodeAt(0) - 0x80));
  }
}

/** By its byte-order mark, or else by the zero bytes that ASCII leaves on one side. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 256);
  const zeroShare = (side: number): number =>
    head.filter((byte, at) => at % 2 === side && byte === 0).length / (head.length / 2);
  if (Math.abs(zeroShare(0) - zeroShare(1)) > 0.6)
    return zeroShare(1) > zeroShare(0) ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : decodeUtf8OrLegacy(bytes);
  if (text.replace(/\0+$/, '').includes('\0'))
    throw new UserError('This is not a MIDI file, a score, a Stickwork project or text.');
  return text;
}
