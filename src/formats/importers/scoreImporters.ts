import { toByteString } from '../../music/model/base64';
import { SCORE_PARTS } from './options';
import type { Importer, Input } from './types';

/** A zip lists its entries at its end. One that is cut short still names the first few at its start. */
const LISTING_BYTES = 65_536;

function isZipWith({ bytes, head }: Input, name: RegExp): boolean {
  return head.startsWith('PK\x03\x04') && name.test(head + toByteString(bytes.subarray(-LISTING_BYTES)));
}

function hasRoot({ head }: Input, name: RegExp): boolean {
  const root = /^\s*</.test(head)
    ? /<([A-Za-z][\w-]*)/.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1]
    : undefined;
  return name.test(root ?? '');
}

export const SCORE_IMPORTERS: Importer[] = [
  {
    id: 'musescore',
    label: 'MuseScore',
    extensions: ['.mscz', '.mscx'],
    options: [SCORE_PARTS],
    recognise: (input) =>
      Number(hasRoot(input, /^museScore$/) || isZipWith(input, /\.mscx(?!\.(music)?xml)/)),
    read: async ({ bytes }, options) =>
      (await import('./musescore/readMuseScore')).readMuseScore(bytes, options),
  },
  {
    id: 'musicxml',
    label: 'MusicXML',
    extensions: ['.musicxml', '.xml', '.mxl'],
    options: [SCORE_PARTS],
    recognise: (input) =>
      Number(hasRoot(input, /^score-(part|time)wise$/) || isZipWith(input, /META-INF\/container\.xml/)),
    read: async ({ bytes }, options) =>
      (await import('./musicxml/readMusicXml')).readMusicXml(bytes, options),
  },
  {
    id: 'guitarpro',
    label: 'Guitar Pro',
    extensions: ['.gp3', '.gp4', '.gp5', '.gpx', '.gp', '.gtp'],
    options: [SCORE_PARTS],
    recognise: (input) =>
      Number(
        /^([^]FICHIER GUITARE? PRO|BCF[ZS])/.test(input.head) ||
          hasRoot(input, /^GPIF$/) ||
          isZipWith(input, /score\.gpif/),
      ),
    read: async ({ bytes }, options) =>
      (await import('./guitarpro/readGuitarPro')).readGuitarPro(bytes, options),
  },
  {
    id: 'hydrogen',
    label: 'Hydrogen',
    extensions: ['.h2song', '.h2pattern'],
    options: [],
    recognise: (input) => Number(hasRoot(input, /^(song|drumkit_pattern)$/)),
    read: async ({ bytes }, options) =>
      (await import('./hydrogen/readHydrogen')).readHydrogen(bytes, options),
  },
  {
    id: 'groovescribe',
    label: 'GrooveScribe',
    extensions: [],
    options: [],
    // The link must be the whole text, or a shortcut file's: a tab may well cite one.
    recognise: ({ head }) =>
      Number(
        /^\s*(\[InternetShortcut\]\s+URL=)?<?(\S*[?&](TimeSig|Div|H|S|K)=|\S*gscribe\.com\/share)[^\n]*\s*$/i.test(
          head,
        ),
      ),
    read: async (input, options) =>
      (await import('./groovescribe/readGrooveScribe')).readGrooveScribe(input.text(), options),
  },
];
