import { toByteString } from '../../../music/model/base64';

export const AUDIO_EXTENSIONS = [
  '.wav',
  '.wave',
  '.aif',
  '.aiff',
  '.aifc',
  '.mp3',
  '.flac',
  '.ogg',
  '.oga',
  '.opus',
  '.m4a',
];

const SIGNATURES = {
  WAV: /^(RIFF|RF64)....WAVE/s,
  AIFF: /^FORM....AIF[FC]/s,
  FLAC: /^fLaC/,
  Ogg: /^OggS/,
  M4A: /^....ftyp/s,
  // A tag, or the head of a layer III frame. Layer I would also match UTF-16 text.
  MP3: /^(ID3[^ -~]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/,
};

export type AudioFormat = keyof typeof SIGNATURES;

/** By the first bytes of a file. */
export function audioFormatOf(bytes: Uint8Array): AudioFormat | undefined {
  const head = toByteString(bytes.subarray(0, 12));
  return (Object.keys(SIGNATURES) as AudioFormat[]).find((format) => SIGNATURES[format].test(head));
}
