// A lighter version of a kit: fewer layers and takes, and each take's microphones mixed into one stereo file.
import { clamp, LIMITS } from '../../music/model/limits';
import { SAMPLE_LIMITS } from '../../music/model/sounds';
import { messageOf, UserError } from '../../music/model/UserError';
import { counted, listed } from '../words';
import { encodeWav } from '../writers/wav/encodeWav';
import { sourcesOf, type DraftInstrument, type DraftLayer, type KitDraft, type Source } from './KitDraft';
import { fileNameOf, kitFileOf, stemOf, type KitFile, type Watcher } from './KitFile';
import { MAX_KIT_SAMPLE_MEGABYTES, MAX_KIT_SAMPLE_SECONDS, MAX_KIT_SAMPLES, MEGABYTE } from './limits';
import { playableBytes, sampleRateOf, USUAL_SAMPLE_RATE } from './playableBytes';

export const MIX_SAMPLE_RATE = 44_100;
const MIX_BYTES_A_SECOND = 4 * MIX_SAMPLE_RATE;
const LIGHT_MEGABYTES = 150;
/** The most layers and takes of an instrument, from the richest plan to the poorest. */
const PLANS: Plan[] = [
  { layers: 12, takes: 4 },
  { layers: 8, takes: 3 },
  { layers: 6, takes: 2 },
  { layers: 4, takes: 2 },
  { layers: 4, takes: 1 },
  { layers: 2, takes: 1 },
];
const POOREST_PLAN = { layers: 1, takes: 1 };
const MIX_PEAK = 0.95;
/** A mix ends once it has fallen to this share of its peak. */
const TAIL_SHARE = 10 ** (-70 / 20);

/** Gives a sound file's channels at `MIX_SAMPLE_RATE`, which only a browser can. */
export type Decode = (bytes: Uint8Array<ArrayBuffer>) => Promise<Float32Array[]>;

interface Plan {
  layers: number;
  takes: number;
}

interface Decoded {
  channels: Float32Array[];
  /** Of the file, whose own frames a source counts. */
  rate: number;
}

/** Evenly spread, and ending with the last. */
function spread<Item>(items: Item[], most: number): Item[] {
  return items.filter(
    (_, index) => Math.floor(((index + 1) * most) / items.length) > Math.floor((index * most) / items.length),
  );
}

/** A layer that is kept reaches down over those dropped under it, where velocity turns it down. */
function thinned(layers: DraftLayer[], plan: Plan): DraftLayer[] {
  const kept = spread(layers, plan.layers);
  const after = (layer?: DraftLayer): number | undefined =>
    layers[layer ? layers.indexOf(layer) + 1 : 0]?.fromVelocity;
  return kept.map((layer, index) => ({
    fromVelocity: after(kept[index - 1]) ?? layer.fromVelocity,
    fullVelocity: layer.fullVelocity && Math.max(layer.fullVelocity, layer.fromVelocity),
    takes: layer.takes.filter(({ length }) => length > 0).slice(0, plan.takes),
  }));
}

function thinnedInstrument(instrument: DraftInstrument, plan: Plan, loose = false): DraftInstrument {
  // Loose sounds are still one list of takes, which becomes layers later.
  const layers = loose
    ? instrument.layers.map((layer) => ({ ...layer, takes: spread(layer.takes, plan.layers * plan.takes) }))
    : thinned(instrument.layers, plan);
  return { ...instrument, layers };
}

/** Panned as playback would: a mono microphone is in both sides at its full level when it is in the middle. */
function addToMix(
  [left, right]: [Float32Array, Float32Array],
  source: Source,
  { channels, rate }: Decoded,
  step: number,
): void {
  const [first = new Float32Array(), second = first] = channels;
  const pan = clamp(source.pan, LIMITS.bipolar);
  const gain = (source.inverted ? -1 : 1) * 10 ** (source.gainDb / 20);
  const angle = ((pan + 1) * Math.PI) / 4;
  const [leftGain, rightGain] = [Math.SQRT2 * gain * Math.cos(angle), Math.SQRT2 * gain * Math.sin(angle)];
  const end = Math.min(first.length, ((source.endFrame ?? Infinity) * MIX_SAMPLE_RATE) / rate);
  let to = Math.round(clamp(source.delaySeconds ?? 0, SAMPLE_LIMITS.delaySeconds) * MIX_SAMPLE_RATE);
  let from = Math.max(0, Math.round(((source.startFrame ?? 0) * MIX_SAMPLE_RATE) / rate));
  for (; from < end && to < left.length; from += step, to++) {
    const frame = Math.floor(from);
    const late = from - frame;
    left[to] =
      (left[to] ?? 0) + leftGain * ((1 - late) * (first[frame] ?? 0) + late * (first[frame + 1] ?? 0));
    right[to] =
      (right[to] ?? 0) + rightGain * ((1 - late) * (second[frame] ?? 0) + late * (second[frame + 1] ?? 0));
  }
}

/** The mix is tuned as the first microphone is, so that only those tuned apart from it are resampled. */
function mixOf(microphones: [Source, Decoded][]): Source[] {
  const [lead] = microphones[0] ?? [];
  if (!lead) return [];
  const stepOf = ({ semitones }: Source): number =>
    2 ** (clamp(semitones - lead.semitones, SAMPLE_LIMITS.semitones) / 12);
  const lengths = microphones.map(
    ([source, { channels }]) =>
      (channels[0]?.length ?? 0) / stepOf(source) + Math.max(0, source.delaySeconds ?? 0) * MIX_SAMPLE_RATE,
  );
  const frames = Math.ceil(Math.min(Math.max(...lengths), MAX_KIT_SAMPLE_SECONDS * MIX_SAMPLE_RATE));
  const sides: [Float32Array, Float32Array] = [new Float32Array(frames), new Float32Array(frames)];
  for (const [source, decoded] of microphones) addToMix(sides, source, decoded, stepOf(source));
  const peak = Math.max(
    ...sides.map((side) => side.reduce((most, value) => Math.max(most, Math.abs(value)), 0)),
  );
  if (!(peak > 0 && peak < Infinity)) return [];
  const end = Math.max(
    ...sides.map((side) => side.findLastIndex((value) => Math.abs(value) > peak * TAIL_SHARE)),
  );
  const scaled = sides.map((side) => side.subarray(0, end + 1).map((value) => (value * MIX_PEAK) / peak));
  const file = kitFileOf(`${stemOf(lead.file.path)}.wav`, new Blob([encodeWav(scaled, MIX_SAMPLE_RATE, 16)]));
  return [{ file, gainDb: 20 * Math.log10(peak / MIX_PEAK), semitones: lead.semitones, pan: 0 }];
}

export async function lightenKit(
  draft: KitDraft,
  decode: Decode,
  { signal, onProgress }: Watcher = {},
): Promise<KitDraft> {
  const unreadable = new Set<string>();
  const read = async (file: KitFile): Promise<Decoded | undefined> => {
    signal?.throwIfAborted();
    try {
      if (file.size > MAX_KIT_SAMPLE_MEGABYTES * MEGABYTE) throw new UserError('is too large');
      const bytes = playableBytes(await file.read());
      return { rate: sampleRateOf(bytes) ?? USUAL_SAMPLE_RATE, channels: await decode(bytes) };
    } catch (error) {
      unreadable.add(`${fileNameOf(file.path)} (${messageOf(error)})`);
      return undefined;
    }
  };

  // An instrument's largest file says about how long its takes are.
  const takeBytes: number[] = [];
  for (const instrument of draft.instruments) {
    const [largest] = sourcesOf(instrument).sort((a, b) => b.file.size - a.file.size);
    const frames = (largest && (await read(largest.file)))?.channels[0]?.length ?? 0;
    takeBytes.push(Math.max(largest?.file.size ?? 0, (frames / MIX_SAMPLE_RATE) * MIX_BYTES_A_SECOND));
  }
  const planned = (plan: Plan): DraftInstrument[] =>
    draft.instruments.map((instrument) => thinnedInstrument(instrument, plan, draft.loose));
  const fits = (plan: Plan): boolean => {
    const sizes = planned(plan).flatMap(({ layers }, index) =>
      layers.flatMap(({ takes }) => takes.map(() => takeBytes[index] ?? 0)),
    );
    return (
      sizes.length <= MAX_KIT_SAMPLES &&
      sizes.reduce((sum, size) => sum + size, 0) <= LIGHT_MEGABYTES * MEGABYTE
    );
  };
  const plan = PLANS.find(fits) ?? POOREST_PLAN;

  const instruments = planned(plan);
  const toMix = instruments.flatMap(({ layers }) =>
    layers.flatMap(({ takes }) =>
      takes.flatMap((take, turn) => (take.length > 1 ? [{ takes, take, turn }] : [])),
    ),
  );
  for (const [index, { takes, take, turn }] of toMix.entries()) {
    const decoded = await Promise.all(take.map(async (source) => [source, await read(source.file)] as const));
    takes[turn] = mixOf(
      decoded.flatMap(([source, sound]): [Source, Decoded][] => (sound ? [[source, sound]] : [])),
    );
    onProgress?.((index + 1) / toMix.length);
  }
  const mixed = toMix.length > 0 ? ', and its microphones are mixed down to stereo' : '';
  const unused = [
    `This is a lighter version: an instrument has at most ${counted(plan.layers, 'layer')} of ${counted(plan.takes, 'take')}${mixed}.`,
    ...(unreadable.size > 0 ? [`Could not be read: ${listed([...unreadable])}.`] : []),
  ];
  return { ...draft, instruments, unused: [...unused, ...draft.unused] };
}
