import { parseXml, XmlError, type XmlElement } from '@rgrove/parse-xml';
import { toByteString } from '../../music/model/base64';
import { UserError } from '../../music/model/UserError';
import { decodeText } from '../scanning/decodeText';
import { checkXml, type ElementLimit } from './checkXml';

/** Editors leave a declaration as it was when they save in another encoding, so valid UTF-8 outranks it. */
function decoded(bytes: Uint8Array): string {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(toByteString(bytes.subarray(0, 200)))?.[1];
  if (declared && !/^(utf|iso-8859-1$|windows-1252)/i.test(declared)) {
    for (const encoding of ['utf-8', declared]) {
      try {
        return new TextDecoder(encoding, { fatal: true }).decode(bytes);
      } catch {
        // The next may fit.
      }
    }
  }
  return decodeText(bytes);
}

/** The text of a document, checked against the limits. `what` is such as "MusicXML file". */
export function xmlTextOf(bytes: Uint8Array, what: string, limits: ElementLimit[] = []): string {
  if (!/^[\s\0\xef\xbb\xbf\xff\xfe]*</.test(toByteString(bytes.subarray(0, 1024))))
    throw new UserError(
      `The ${what} is not XML. It may be encrypted, damaged, or of another kind than its name says.`,
    );
  // eslint-disable-next-line no-control-regex -- XML forbids these, and old programs leave them in names
  const text = decoded(bytes).replace(/[\0-\x08\v\f\x0e-\x1f\ufeff]/g, '');
  checkXml(text, what, limits);
  return text;
}

/** The root element. Nothing is fetched, and no entity but XML's own five is expanded. */
export function readXml(bytes: Uint8Array, what: string, limits: ElementLimit[] = []): XmlElement {
  const text = xmlTextOf(bytes, what, limits)
    .replace(/^(\s*)<\?xml\s[^>]*>/, '$1')
    .replace(/&(?!#?\w{1,32};)/g, '&amp;');
  try {
    const { root } = parseXml(text, { ignoreUndefinedEntities: true });
    if (root) return root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new UserError(`The ${what} is damaged: ${error.message.split('\n')[0]}.`);
  }
  throw new UserError(`The ${what} is empty.`);
}
