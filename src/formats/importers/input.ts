import { toByteString } from '../../music/model/base64';
import { decodeText } from '../scanning/decodeText';
import type { Input } from './types';

const HEAD_LENGTH = 4096;

export function fileInput(extension: string, bytes: Uint8Array): Input {
  let text: string | undefined;
  // Without its byte-order mark and zero bytes, UTF-16 shows the same signatures as any other text.
  const head = toByteString(bytes.subarray(0, HEAD_LENGTH))
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '')
    .replaceAll('\0', '');
  return { extension, bytes, head, text: () => (text ??= decodeText(bytes)) };
}

export function textInput(text: string): Input {
  const head = text.slice(0, HEAD_LENGTH).replace(/^\ufeff/, '');
  return { extension: '', bytes: new TextEncoder().encode(text), head, text: () => text };
}
