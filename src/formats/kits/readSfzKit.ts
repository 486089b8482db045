import { LIMITS } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { groupBy } from '../groupBy';
import { counted, listed } from '../words';
import { cutIntoLayers } from './cutIntoLayers';
import type { FindFile } from './fileFinder';
import type { DraftInstrument, DraftLayer, KitDraft, Source } from './KitDraft';
import { folderOf, stemOf, type KitFile } from './KitFile';
import type { Opcodes, Sfz } from './parseSfz';
import { sharedName } from './sampleNames';

const MAX_TURNS = 64;
const SEMITONES_ABOVE_C: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
/** Volume, pan and expression. Every other controller rests at 0. */
const RESTING_CONTROLLERS: Record<string, number> = { 7: 100, 10: 64, 11: 127 };
const HEEDED =
  /^(sample|default_path|(lo|hi)(key|vel|rand|cc\d+)|pitch_key(center|track)|pan|(\w+_)?volume|amplitude|offset|end|tune|transpose|seq_(length|position)|group|off_by|amp_vel(track|curve_\d+)|trigger|set_cc\d+|sw_\w+|\w*label\w*|(note|octave)_offset|loop_mode)$/;

interface Zone {
  region: Opcodes;
  lowVelocity: number;
  highVelocity: number;
  source: Source;
}

function numberOf(region: Opcodes, opcode: string, usual: number): number {
  const text = region.get(opcode);
  if (text === undefined) return usual;
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?(\s|$)/i.test(text))
    throw new UserError(`In the SFZ file, “${opcode}=${text}” needs a number, such as 1 or -0.5.`);
  return parseFloat(text);
}

/** A number, or a name such as `c#2`, where `c4` is 60. */
function keyOf(region: Opcodes, opcode: string, usual: number): number {
  if (!region.has(opcode)) return usual;
  const shift = numberOf(region, 'note_offset', 0) + 12 * numberOf(region, 'octave_offset', 0);
  const [, letter, sign, octave] =
    /^([a-g])([#b]?)(-?\d)\b/.exec(region.get(opcode)?.toLowerCase() ?? '') ?? [];
  if (!letter) return numberOf(region, opcode, usual) + shift;
  return (
    12 * (Number(octave) + 1) + (SEMITONES_ABOVE_C[letter] ?? 0) + (sign === '#' ? 1 : sign ? -1 : 0) + shift
  );
}

/** The key that plays it most naturally. Undefined if it answers the whole keyboard. */
function homeKeyOf(region: Opcodes): number | undefined {
  if (!region.has('lokey') && !region.has('hikey')) return undefined;
  const [low, centre] = [keyOf(region, 'lokey', 0), keyOf(region, 'pitch_keycenter', 60)];
  return centre >= low && centre <= keyOf(region, 'hikey', 127) ? centre : low;
}

/** Whether a plain stroke plays it, with every controller but the hat pedal at rest. */
function answersStroke(region: Opcodes): boolean {
  const withinControllers = [...region.keys()].every((opcode) => {
    const [, side, controller = ''] = /^(lo|hi)cc(\d+)$/.exec(opcode) ?? [];
    if (!side || Number(controller) === PEDAL_CONTROLLER) return !opcode.startsWith('on_');
    const resting = numberOf(region, `set_cc${controller}`, RESTING_CONTROLLERS[controller] ?? 0);
    return side === 'lo' ? resting >= numberOf(region, opcode, 0) : resting <= numberOf(region, opcode, 0);
  });
  const switchedOn =
    !region.has('sw_last') || keyOf(region, 'sw_last', 0) === keyOf(region, 'sw_default', -1);
  return (
    withinControllers &&
    switchedOn &&
    !/release|legato/i.test(region.get('trigger') ?? '') &&
    keyOf(region, 'hikey', 127) >= 0
  );
}

function pedalRangeOf(region: Opcodes): [low: number, high: number] {
  return [numberOf(region, `locc${PEDAL_CONTROLLER}`, 0), numberOf(region, `hicc${PEDAL_CONTROLLER}`, 127)];
}

function sourceOf(region: Opcodes, file: KitFile): Source {
  const volumes = ['volume', 'group_volume', 'master_volume', 'global_volume'].map((opcode) =>
    numberOf(region, opcode, 0),
  );
  const centre = keyOf(region, 'pitch_keycenter', 60);
  const tracked = ((homeKeyOf(region) ?? centre) - centre) * numberOf(region, 'pitch_keytrack', 100);
  return {
    file,
    gainDb: volumes.reduce(
      (sum, db) => sum + db,
      20 * Math.log10(Math.abs(numberOf(region, 'amplitude', 100)) / 100),
    ),
    semitones: numberOf(region, 'transpose', 0) + (tracked + numberOf(region, 'tune', 0)) / 100,
    pan: numberOf(region, 'pan', 0) / 100,
    startFrame: numberOf(region, 'offset', 0),
    endFrame: numberOf(region, 'end', 0) || undefined,
  };
}

/** A kit whose soft recordings are already soft says at which velocity each is at its full level. */
function fullVelocityOf(region: Opcodes): number | undefined {
  if (numberOf(region, 'amp_veltrack', 100) === 0) return LIMITS.velocity.min;
  const full = [...region].find(([opcode, value]) => /^amp_velcurve_\d+$/.test(opcode) && Number(value) >= 1);
  return full && Number(full[0].replace(/\D+/, ''));
}

/** Random choices become turns, so that every render is the same. */
function layerOf(answering: Zone[]): Omit<DraftLayer, 'fromVelocity'> {
  const draws = [...new Set(answering.map(({ region }) => numberOf(region, 'lorand', 0)))].sort(
    (a, b) => a - b,
  );
  const length = answering.reduce((most, { region }) => Math.max(most, numberOf(region, 'seq_length', 1)), 1);
  const takes = Array.from({ length: Math.min(MAX_TURNS, length * draws.length) }, (_, turn) => {
    const draw = draws[Math.floor(turn / length)] ?? 0;
    const isDue = ({ region }: Zone): boolean =>
      (turn % length) % numberOf(region, 'seq_length', 1) === numberOf(region, 'seq_position', 1) - 1 &&
      draw >= numberOf(region, 'lorand', 0) &&
      draw < numberOf(region, 'hirand', 1);
    return answering.filter(isDue).map(({ source }) => source);
  });
  return { takes, fullVelocity: answering[0] && fullVelocityOf(answering[0].region) };
}

function instrumentOf(zones: Zone[]): DraftInstrument[] {
  if (!zones[0]) return [];
  const { region, source } = zones[0];
  const key = homeKeyOf(region);
  const shared = (opcode: string): string | undefined =>
    zones.every((zone) => zone.region.get(opcode) === region.get(opcode)) ? region.get(opcode) : undefined;
  const label = [`label_key${key}`, 'region_label', 'group_label', 'master_label'].map(shared).find(Boolean);
  const name = label ?? sharedName(zones.map((zone) => stemOf(zone.source.file.path)));
  const [low, high] = pedalRangeOf(region);
  const byPedal = low > 0 || high < 127;
  const tags = (opcode: string): number[] =>
    [...new Set(zones.map((zone) => numberOf(zone.region, opcode, 0)))].filter(Boolean);
  return [
    {
      name: (name || `Key ${key}`) + (byPedal ? ` (pedal ${low}–${high})` : ''),
      hint: `${stemOf(source.file.path)} ${folderOf(source.file.path).split('/').at(-2) ?? ''}`,
      key,
      openness: byPedal ? (low === 0 ? 1 : high >= 127 ? 0.1 : 1 - (low + high) / 254) : undefined,
      layers: cutIntoLayers(zones, layerOf),
      groups: tags('group'),
      stoppedBy: tags('off_by'),
    },
  ];
}

/** Makes an instrument of each key of an SFZ file, and of each stretch of the hat pedal on a key. */
export function readSfzKit(main: KitFile, sfz: Sfz, find: FindFile): KitDraft {
  const missing = new Set(sfz.missing);
  const played = sfz.regions.filter(answersStroke);
  const zones = played.flatMap((region): Zone[] => {
    const sample = region.get('sample') ?? '';
    // A star names a generator. In drum kits it is the silence that a choke key plays.
    if (sample === '' || sample.startsWith('*') || numberOf(region, 'end', 0) < 0) return [];
    const file = find(folderOf(main.path) + (region.get('default_path') ?? '') + sample);
    if (!file) missing.add(sample);
    const [lowVelocity, highVelocity] = [numberOf(region, 'lovel', 1), numberOf(region, 'hivel', 127)];
    return file ? [{ region, lowVelocity, highVelocity, source: sourceOf(region, file) }] : [];
  });
  const byKey = groupBy(zones, ({ region }) => `${homeKeyOf(region)} ${pedalRangeOf(region).join(' ')}`);
  const unheeded = new Set<string>();
  for (const region of played)
    for (const opcode of region.keys()) if (!HEEDED.test(opcode)) unheeded.add(opcode);
  const idle = sfz.regions.length - played.length;
  const unused = [
    missing.size > 0 && `Named by the kit but not in it: ${listed([...missing])}.`,
    idle > 0 &&
      `${counted(idle, 'region')} that only a key’s release, a key switch or a controller would play.`,
    unheeded.size > 0 && `Opcodes that have no effect here: ${listed([...unheeded], 12)}.`,
  ];
  return {
    name: stemOf(main.path),
    instruments: [...byKey.values()].flatMap(instrumentOf),
    unused: unused.filter((line) => line !== false),
  };
}
