import { UserError } from '../../music/model/UserError';
import { asUtf8, decodeAs, guessCodePage } from './codePage';

export function decodeUtf8OrLegacy(bytes: Uint8Array): string {
  return asUtf8(bytes) ?? decodeAs(bytes, guessCodePage(bytes).encoding);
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

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, or a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : decodeUtf8OrLegacy(bytes);
  if (text.replace(/\0+$/, '').includes('\0'))
    throw new UserError('This is not a MIDI file, a score, a Stickwork project or text.');
  return text;
}
