import { toByteString } from '../../../music/model/base64';
import { UserError } from '../../../music/model/UserError';
import { xmlTextOf } from '../../xml/readXml';
import { fromZip, isZip, namesInZip } from '../../xml/zip';
import { readScore } from '../score/readScore';
import { scoreLimits } from '../score/scoreLimits';
import type { ScoreReadOptions } from '../options';
import type { Reading } from '../types';
import { unpackGpx } from './unpackGpx';

const WHAT = 'Guitar Pro file';

function scoreXml(bytes: Uint8Array): string {
  if (!toByteString(bytes.subarray(0, 4096)).includes('<GPIF'))
    throw new UserError(
      'The Guitar Pro file is encrypted, as a locked one is. Unlock it in Guitar Pro, and save it again.',
    );
  return xmlTextOf(bytes, WHAT, scoreLimits('MasterBar', 'Note'));
}

/** The bytes of a version 3 to 5 file, or the XML inside a later one. */
function contentsOf(bytes: Uint8Array): Uint8Array | string {
  const head = toByteString(bytes.subarray(0, 256));
  const version = /^[^]FICHIER GUITARE? PRO .(\d)/.exec(head)?.[1];
  if (Number(version) >= 3) return bytes;
  if (version)
    throw new UserError(`This file is from Guitar Pro ${version}, and Stickwork reads version 3 and later.`);
  if (head.startsWith('BCF')) return scoreXml(unpackGpx(bytes));
  if (head.includes('<GPIF')) return scoreXml(bytes);
  if (!isZip(bytes))
    throw new UserError('This is not a Guitar Pro file, or its start is damaged or cut short.');
  const name = namesInZip(bytes, WHAT).find((one) => one.endsWith('score.gpif'));
  if (name === undefined) throw new UserError('The zip holds no Guitar Pro score.');
  return scoreXml(fromZip(bytes, name, WHAT));
}

export async function readGuitarPro(bytes: Uint8Array, options: ScoreReadOptions): Promise<Reading> {
  const contents = contentsOf(bytes);
  // alphaTab is large, so a file that would be refused anyway does not wait for it.
  const { alphaTabScore } = await import('./alphaTabScore');
  return readScore(alphaTabScore(contents), options);
}
