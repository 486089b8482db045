import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { PPQ_RANGE, PROGRAM_RANGE } from '../../formats/writers/midi/exportOptions';
import { PPQ } from '../../music/time/meter';
import { flag, reset } from './fields';

export const fileSettings = {
  fileLayout: v.fallback(v.picklist(['oneTrack', 'trackPerDrum', 'format0']), 'oneTrack'),
  filePpq: v.fallback(ranged(PPQ_RANGE), PPQ),
  fileCopyright: v.fallback(v.string(), ''),
  fileReset: reset,
  fileProgram: v.fallback(v.optional(ranged(PROGRAM_RANGE)), undefined),
  wavBits: v.fallback(v.picklist([16, 24]), 16),
  wavRate: v.fallback(v.picklist([44_100, 48_000]), 44_100),
  wavLoop: flag(true),
  wavDry: flag(false),
  wavBacking: flag(false),
  /** Some project has a file that is kept up to date, so the code for that loads with the page. */
  keepsFiles: flag(false),
};
