// What one region of an SFZ file does when its key is struck, with the controllers where the kit starts them.
import { clamp, LIMITS } from '../../music/model/limits';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import type { Source } from './KitDraft';
import type { KitFile } from './KitFile';
import type { Sfz } from './parseSfz';
import { numberOf, type Opcodes } from './sfzOpcodes';

/** Volume, pan and expression, and the two that stand for velocity and chance. Every other controller rests at 0. */
const RESTING_CONTROLLERS: Record<string, number> = { 7: 100, 10: 64, 11: 127, 131: 100, 135: 64 };
const SHARE = { min: 0, max: 1, fractional: true };
/** A crossfade becomes a layer for every so many velocities. */
const FADE_STEP = 4;
const OUTER_LEVELS = ['group', 'master', 'global'];
const DEFAULT_CURVES = [
  (x: number) => x,
  (x: number) => 2 * x - 1,
  (x: number) => 1 - x,
  (x: number) => 1 - 2 * x,
  (x: number) => x * x,
  (x: number) => Math.sqrt(x),
  (x: number) => Math.sqrt(1 - x),
];

type Range = [low: number, high: number];

function keyOf(region: Opcodes, opcode: string, usual: number): number {
  const shift = numberOf(region, 'note_offset', 0) + 12 * numberOf(region, 'octave_offset', 0);
  return region.has(opcode) ? numberOf(region, opcode, usual) + shift : usual;
}

/** Undefined if it answers the whole keyboard. */
export function keyRangeOf(region: Opcodes): Range | undefined {
  if (!region.has('lokey') && !region.has('hikey')) return undefined;
  return [keyOf(region, 'lokey', 0), keyOf(region, 'hikey', 127)];
}

/** The key that plays it most naturally. */
export function homeKeyOf(region: Opcodes): number | undefined {
  const [range, centre] = [keyRangeOf(region), keyOf(region, 'pitch_keycenter', 60)];
  return range && (centre >= range[0] && centre <= range[1] ? centre : range[0]);
}

function controllerRangeOf(region: Opcodes, controller: number): Range {
  return [
    numberOf(region, `locc${controller}`, 127 * numberOf(region, `lohdcc${controller}`, 0)),
    numberOf(region, `hicc${controller}`, 127 * numberOf(region, `hihdcc${controller}`, 1)),
  ];
}

export function pedalRangeOf(region: Opcodes): Range {
  const [low, high] = controllerRangeOf(region, PEDAL_CONTROLLER);
  return [Math.max(0, Math.ceil(low)), Math.min(127, Math.floor(high))];
}

/** From 0 to 127. The pedal is in the middle of the stretch that the region answers. */
function controllerAt(region: Opcodes, { settings }: Sfz, controller: number): number {
  const [low, high] = controller === PEDAL_CONTROLLER ? pedalRangeOf(region) : [0, 127];
  if (low > 0 || high < 127) return (low + high) / 2;
  return numberOf(settings, `set_cc${controller}`, RESTING_CONTROLLERS[controller] ?? 0);
}

/** The numbers of the controllers in the opcodes that match. */
function controllersIn(region: Opcodes, opcodes: RegExp): number[] {
  return [...new Set([...region.keys()].flatMap((opcode) => opcodes.exec(opcode)?.[1] ?? []))].map(Number);
}

/** Whether a plain stroke plays it. */
export function answersStroke(region: Opcodes, sfz: Sfz): boolean {
  const withinControllers = controllersIn(region, /^(?:lo|hi)(?:hd)?cc(\d+)$/).every((controller) => {
    const [[low, high], value] = [
      controllerRangeOf(region, controller),
      controllerAt(region, sfz, controller),
    ];
    return low <= value && value <= high;
  });
  return (
    withinControllers &&
    (!region.has('sw_last') || keyOf(region, 'sw_last', 0) === keyOf(region, 'sw_default', -1)) &&
    ![...region.keys()].some((opcode) => opcode.startsWith('on_')) &&
    !/release|legato/i.test(region.get('trigger') ?? '') &&
    keyOf(region, 'hikey', 127) >= 0
  );
}

function curveAt({ curves }: Sfz, index: number, value: number): number {
  const curve = curves.findLast((own) => numberOf(own, 'curve_index', -1) === index);
  const share = clamp(value / 127, SHARE);
  if (!curve) return DEFAULT_CURVES[index]?.(share) ?? share;
  const given = [...curve].flatMap(([opcode, level]): Range[] =>
    /^v\d+$/.test(opcode) ? [[Number(opcode.slice(1)), Number(level)]] : [],
  );
  const points = [...new Map([[0, 0], [127, 1], ...given])].sort(([a], [b]) => a - b);
  const [from, fromLevel] = points.findLast(([at]) => at <= value) ?? [0, 0];
  const [to, toLevel] = points.find(([at]) => at > value) ?? [Infinity, fromLevel];
  return fromLevel + ((toLevel - fromLevel) * (value - from)) / (to - from);
}

/** What the controllers and the outer levels each contribute to an opcode, after its own value. */
function termsOf(region: Opcodes, sfz: Sfz, opcode: string, usual: number): number[] {
  const modulations = controllersIn(region, new RegExp(`^${opcode}_oncc(\\d+)$`)).map(
    (controller) =>
      numberOf(region, `${opcode}_oncc${controller}`, 0) *
      curveAt(
        sfz,
        numberOf(region, `${opcode}_curvecc${controller}`, 0),
        controllerAt(region, sfz, controller),
      ),
  );
  const levels = [opcode, ...OUTER_LEVELS.map((level) => `${level}_${opcode}`)];
  return [...levels.map((name) => numberOf(region, name, usual)), ...modulations];
}

/** The gain of the crossfades by `source`, such as `vel` or `cc20`, at this value of it. */
function fadeAt(region: Opcodes, source: string, value: number): number {
  const edge = (name: string, usual: number): number => numberOf(region, `xf${name}${source}`, usual);
  const [inLow, inHigh, outLow, outHigh] = [
    edge('in_lo', 0),
    edge('in_hi', 0),
    edge('out_lo', 127),
    edge('out_hi', 127),
  ];
  const rising =
    value >= Math.max(inLow, inHigh) ? 1 : value <= inLow ? 0 : (value - inLow) / (inHigh - inLow);
  const falling =
    value <= Math.min(outLow, outHigh) ? 1 : value >= outHigh ? 0 : (outHigh - value) / (outHigh - outLow);
  const byGain = region.get(source === 'vel' ? 'xf_velcurve' : 'xf_cccurve') === 'gain';
  return (rising * falling) ** (byGain ? 1 : 0.5);
}

/** Minus infinity if a controller has it turned off. */
export function gainDbOf(region: Opcodes, sfz: Sfz): number {
  const gains = [
    ...termsOf(region, sfz, 'amplitude', 100).map((percent) => Math.abs(percent) / 100),
    ...controllersIn(region, /^xf(?:in|out)_(?:lo|hi)cc(\d+)$/).map((controller) =>
      fadeAt(region, `cc${controller}`, controllerAt(region, sfz, controller)),
    ),
  ];
  return [...termsOf(region, sfz, 'volume', 0), ...gains.map((gain) => 20 * Math.log10(gain))].reduce(
    (sum, db) => sum + db,
  );
}

export function sourceOf(region: Opcodes, sfz: Sfz, file: KitFile, key: number | undefined): Source {
  const total = (opcode: string): number => termsOf(region, sfz, opcode, 0).reduce((sum, term) => sum + term);
  const centre = keyOf(region, 'pitch_keycenter', 60);
  const trackedCents = ((key ?? centre) - centre) * numberOf(region, 'pitch_keytrack', 100);
  const pan = total('pan');
  return {
    file,
    gainDb: gainDbOf(region, sfz),
    semitones: numberOf(region, 'transpose', 0) + (trackedCents + total('tune')) / 100,
    // A controller's middle, 63 or 64, is not quite a half.
    pan: Math.abs(pan) < 1 ? 0 : pan / 100,
    startFrame: total('offset'),
    endFrame: numberOf(region, 'end', 0) || undefined,
    delaySeconds: total('delay'),
    inverted: region.get('phase') === 'invert',
  };
}

/** The velocities that it answers, cut up wherever a crossfade changes its level. */
export function velocityStepsOf(
  region: Opcodes,
): { lowVelocity: number; highVelocity: number; fadeDb: number }[] {
  const [low, high] = [numberOf(region, 'lovel', 1), numberOf(region, 'hivel', 127)];
  if (![...region.keys()].some((opcode) => /^xf(in|out)_..vel$/.test(opcode)))
    return [{ lowVelocity: low, highVelocity: high, fadeDb: 0 }];
  const steps: ReturnType<typeof velocityStepsOf> = [];
  for (
    let velocity = Math.max(LIMITS.velocity.min, Math.ceil(low));
    velocity <= Math.min(LIMITS.velocity.max, high);
    velocity++
  ) {
    const exact = fadeAt(region, 'vel', velocity);
    const stepped = fadeAt(region, 'vel', FADE_STEP * (Math.floor(velocity / FADE_STEP) + 0.5));
    const fadeDb = 20 * Math.log10(exact > 0 && exact < 1 ? stepped || exact : exact);
    const last = steps.at(-1);
    if (last?.fadeDb === fadeDb) last.highVelocity = velocity;
    else steps.push({ lowVelocity: velocity, highVelocity: velocity, fadeDb });
  }
  return steps.filter(({ fadeDb }) => fadeDb > -Infinity);
}

/** A kit whose soft recordings are already soft says at which velocity each is at its full level. */
export function fullVelocityOf(region: Opcodes): number | undefined {
  if (numberOf(region, 'amp_veltrack', 100) === 0) return LIMITS.velocity.min;
  const full = [...region].find(([opcode, value]) => /^amp_velcurve_\d+$/.test(opcode) && Number(value) >= 1);
  return full && Number(full[0].replace(/\D+/, ''));
}
