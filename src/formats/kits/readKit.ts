import { clamp, LIMITS, MAX_NAME_LENGTH } from '../../music/model/limits';
import { sampleIdOf } from '../../music/model/sampleId';
import { SAMPLE_LIMITS, type Sample, type SampledKit, type SampleLayer } from '../../music/model/sounds';
import { UserError } from '../../music/model/UserError';
import { listed } from '../words';
import { draftKit, visibleFiles } from './draftKit';
import { fileFinder } from './fileFinder';
import { sourcesOf, type DraftInstrument, type KitDraft, type Source } from './KitDraft';
import { fileNameOf, type KitFile, type Watcher } from './KitFile';
import { SOUND_FILE } from './kitFileNames';
import { layersOfOneShots } from './layersOfOneShots';
import {
  MAX_KIT_MEGABYTES,
  MAX_KIT_MINUTES,
  MAX_KIT_SAMPLE_SECONDS,
  MAX_KIT_SAMPLES,
  MEGABYTE,
} from './limits';
import { matchInstruments } from './matchInstruments';
import { sampleRateOf, USUAL_SAMPLE_RATE } from './playableBytes';
import { readSampleFile, type Measure, type SampleFile } from './readSampleFile';

/** Where the built-in kits peak. */
const PEAK_DB = -7;
const MOST_REFUSALS = 20;
const SILENT_PEAK = 1e-4;

type ReadFiles = Map<KitFile, Omit<SampleFile, 'bytes'> & { rate: number }>;

export interface KitReading extends Watcher {
  /** Takes each sample as it is read, so that a kit is never in memory whole. */
  keep?(id: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  /** The path of the description to read, where the files hold several kits. */
  chosen?: string;
  /** The files are known to be right: none has moved, and one that cannot be used refuses the kit. */
  exact?: boolean;
  /** Changes what the description asks for, before any of that is read. */
  revise?(draft: KitDraft): Promise<KitDraft>;
}

/** The refusal to which a lighter version is the answer. */
export class KitTooBig extends UserError {}

function requireWithinLimits(files: KitFile[]): void {
  const megabytes = files.reduce((sum, { size }) => sum + size, 0) / MEGABYTE;
  if (megabytes > MAX_KIT_MEGABYTES)
    throw new KitTooBig(
      `Its samples take ${Math.ceil(megabytes)} MB, and the limit is ${MAX_KIT_MEGABYTES} MB.`,
    );
  if (files.length > MAX_KIT_SAMPLES)
    throw new KitTooBig(`It has ${files.length} samples, and the limit is ${MAX_KIT_SAMPLES}.`);
}

async function readFiles(
  files: KitFile[],
  measure: Measure,
  watcher: KitReading,
): Promise<{ read: ReadFiles; refusals: string[] }> {
  const read: ReadFiles = new Map();
  const refusals: string[] = [];
  let seconds = 0;
  for (const [index, file] of files.entries()) {
    watcher.signal?.throwIfAborted();
    const found = await readSampleFile(file, measure, MAX_KIT_SAMPLE_SECONDS).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      refusals.push(`${error.message.replace(/\.$/, '')}.`);
    });
    if (found && found.peak < SILENT_PEAK) refusals.push(`“${found.sample.name}” is silent.`);
    else if (found) {
      const { sample, peak, bytes } = found;
      read.set(file, { sample, peak, rate: sampleRateOf(bytes) ?? USUAL_SAMPLE_RATE });
      seconds += sample.endSeconds;
      await watcher.keep?.(sample.id, bytes);
    }
    if (seconds > MAX_KIT_MINUTES * 60)
      throw new KitTooBig(
        `Its samples last more than ${MAX_KIT_MINUTES} minutes in all, which is the limit.`,
      );
    watcher.onProgress?.((index + 1) / files.length);
  }
  return { read, refusals };
}

/** It starts where the kit says, since trimming each microphone by itself would put them out of phase. */
function sampleOf(
  { gainDb, semitones, pan, startFrame = 0, endFrame = Infinity, delaySeconds, inverted }: Source,
  { sample, rate }: { sample: Sample; rate: number },
): Sample {
  const whole = { min: 0, max: sample.endSeconds };
  return {
    ...sample,
    startSeconds: clamp(startFrame / rate, whole),
    endSeconds: clamp(endFrame / rate, whole),
    gainDb,
    semitones: clamp(semitones, SAMPLE_LIMITS.semitones),
    pan: clamp(pan, LIMITS.bipolar),
    ...(delaySeconds ? { delaySeconds: clamp(delaySeconds, SAMPLE_LIMITS.delaySeconds) } : {}),
    ...(inverted && { inverted }),
  };
}

function layersOf({ layers }: DraftInstrument, read: ReadFiles): SampleLayer[] {
  const samplesOf = (take: Source[]): Sample[] =>
    take.flatMap((source) => {
      const file = read.get(source.file);
      return file ? sampleOf(source, file) : [];
    });
  return layers
    .map(({ fromVelocity, fullVelocity, takes }) => ({
      fromVelocity,
      fullVelocity: fullVelocity === undefined ? undefined : clamp(fullVelocity, LIMITS.velocity),
      takes: takes.map(samplesOf).filter(({ length }) => length > 0),
    }))
    .filter(({ takes }) => takes.length > 0);
}

/** One gain for the whole kit, so that it keeps its own balance and is as loud as ours. */
function levelled(instruments: SampleLayer[][], read: ReadFiles): SampleLayer[][] {
  const peaks = new Map([...read.values()].map(({ sample, peak }) => [sample.id, peak]));
  const peakOf = (take: Sample[]): number =>
    Math.hypot(...take.map(({ id, gainDb = 0 }) => (peaks.get(id) ?? 0) * 10 ** (gainDb / 20)));
  const loudest = instruments
    .flat()
    .flatMap(({ takes }) => takes)
    .reduce((most, take) => Math.max(most, peakOf(take)), SILENT_PEAK);
  const byDb = PEAK_DB - 20 * Math.log10(loudest);
  const level = (sample: Sample): Sample => ({
    ...sample,
    gainDb: clamp((sample.gainDb ?? 0) + byDb, SAMPLE_LIMITS.gainDb),
  });
  return instruments.map((layers) =>
    layers.map((layer) => ({ ...layer, takes: layer.takes.map((take) => take.map(level)) })),
  );
}

/** Makes a kit of a folder's or an archive's files. `name` serves if they give none. */
export async function readKit(
  given: KitFile[],
  name: string,
  measure: Measure,
  reading: KitReading = {},
): Promise<{ kit: SampledKit; others: string[] }> {
  const files = visibleFiles(given);
  const described = await draftKit(files, fileFinder(files, reading.exact), reading.chosen);
  const draft = (await reading.revise?.(described)) ?? described;
  const wanted = new Set(draft.instruments.flatMap(sourcesOf).map(({ file }) => file));
  requireWithinLimits([...wanted]);
  const { read, refusals } = await readFiles([...wanted], measure, reading);
  if (reading.exact && refusals[0]) throw new UserError(refusals[0]);
  const sounding = draft.instruments.filter((instrument) =>
    sourcesOf(instrument).some(({ file }) => read.has(file)),
  );
  if (sounding.length === 0) {
    const cameAlone = !files.some(({ path }) => SOUND_FILE.test(path));
    throw new UserError(
      cameAlone
        ? 'Its samples did not come with it. Open its whole folder, or a zip of that.'
        : `None of its samples can be used. ${refusals[0] ?? draft.unused[0] ?? ''}`,
    );
  }

  const layers = levelled(
    sounding.map((instrument) =>
      draft.loose
        ? layersOfOneShots(sourcesOf(instrument).flatMap(({ file }) => read.get(file) ?? []))
        : layersOf(instrument, read),
    ),
    read,
  );
  const instruments = sounding.map(({ name: own, groups, stoppedBy }, index) => ({
    name: (own || `Instrument ${index + 1}`).slice(0, MAX_NAME_LENGTH),
    layers: layers[index] ?? [],
    groups,
    stoppedBy,
  }));
  const named = new Set(described.instruments.flatMap(sourcesOf).map(({ file }) => file));
  const spare = files
    .filter((file) => SOUND_FILE.test(file.path) && !named.has(file))
    .map(({ path }) => fileNameOf(path));
  const unused = [
    ...draft.unused,
    ...refusals.slice(0, MOST_REFUSALS),
    ...(refusals.length > MOST_REFUSALS
      ? [`${refusals.length - MOST_REFUSALS} more could not be used.`]
      : []),
    ...(spare.length > 0 ? [`Sounds that the kit never plays: ${listed(spare)}.`] : []),
  ];
  // The same files give the same id in any browser, so a project finds its kit again when that is opened anew.
  const contents = instruments.map((instrument) => [
    instrument.name,
    instrument.layers.map(({ fromVelocity, takes }) => [fromVelocity, takes.flat().map(({ id }) => id)]),
  ]);
  const id = sampleIdOf(new TextEncoder().encode(JSON.stringify(contents)));
  return {
    kit: {
      id,
      name: (draft.name || name).slice(0, MAX_NAME_LENGTH),
      instruments,
      matches: matchInstruments(sounding),
      unused,
    },
    others: draft.others ?? [],
  };
}
