import { counted, listed } from '../words';
import { cutIntoLayers } from './cutIntoLayers';
import type { FindFile } from './fileFinder';
import { sourcesOf, type DraftInstrument, type DraftLayer, type KitDraft, type Source } from './KitDraft';
import { folderOf, stemOf, type KitFile } from './KitFile';
import { articulationInName } from './matchInstruments';
import type { Sfz } from './parseSfz';
import { sharedName } from './sampleNames';
import { isHeeded, numberOf, type Opcodes } from './sfzOpcodes';
import {
  answersStroke,
  fullVelocityOf,
  gainDbOf,
  homeKeyOf,
  keyRangeOf,
  pedalRangeOf,
  sourceOf,
  velocityStepsOf,
} from './sfzRegion';

const MAX_TURNS = 64;
const MOST_MISTAKES = 10;
const OPEN_HAT_KEY = 46;
const CLOSED_OPENNESS = 0.1;
/** An open hat's recordings are longer than a closed one's by at least this factor. */
const OPEN_HAT_SIZE = 1.2;

interface Played {
  region: Opcodes;
  /** Absent: it makes no sound, and is there to choke others. */
  file?: KitFile;
  keys: [low: number, high: number] | undefined;
  pedal: [low: number, high: number];
}

interface Zone {
  region: Opcodes;
  lowVelocity: number;
  highVelocity: number;
  source: Source;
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

function nameOf(zones: Zone[], sfz: Sfz, key: number | undefined): string {
  const shared = (opcode: string): string | undefined => {
    const [label, ...others] = new Set(zones.map(({ region }) => region.get(opcode)));
    // A label such as "V01" only counts the regions.
    return others.length === 0 && /\p{L}{2}/u.test(label ?? '') ? label : undefined;
  };
  // An outer label may name the drum and an inner one the stroke, or the outer one may name a microphone.
  const [outer, inner] = [shared('master_label'), shared('group_label') ?? shared('region_label')];
  const label = articulationInName(inner) ? inner : [outer, inner].filter(Boolean).join(' ');
  const stems = zones.map(({ source }) => stemOf(source.file.path).replace(/^\d+[-_ ](?=\p{L})/u, ''));
  return sfz.settings.get(`label_key${key}`) || label || sharedName(stems) || `Key ${key}`;
}

function instrumentOf(played: Played[], sfz: Sfz, key: number | undefined): DraftInstrument | undefined {
  const zones = played.flatMap(({ region, file }): Zone[] => {
    if (!file) return [];
    const source = sourceOf(region, sfz, file, key);
    return velocityStepsOf(region).map(({ fadeDb, ...range }) => ({
      region,
      ...range,
      source: { ...source, gainDb: source.gainDb + fadeDb },
    }));
  });
  const path = zones[0]?.source.file.path;
  const tags = (holders: { region: Opcodes }[], opcode: string): number[] =>
    [...new Set(holders.map(({ region }) => numberOf(region, opcode, 0)))].filter(Boolean);
  if (path === undefined) return undefined;
  return {
    name: nameOf(zones, sfz, key),
    stem: stemOf(path),
    folder: folderOf(path).split('/').at(-2),
    key,
    layers: cutIntoLayers(zones, layerOf),
    groups: tags(played, 'group'),
    stoppedBy: tags(zones, 'off_by'),
  };
}

interface PedalStretch {
  low: number;
  high: number;
  instrument: DraftInstrument;
}

/** How open each stretch is. Kits differ on which way the pedal runs, so names tell, or else the files' sizes. */
function opennessOf(stretches: PedalStretch[]): number[] {
  const named = stretches.flatMap(({ instrument }) => articulationInName(instrument.name)?.openness ?? []);
  if (new Set(named).size === stretches.length) return named;
  const [first = 0, last = 0] = [stretches[0], stretches.at(-1)].map((stretch) =>
    (stretch ? sourcesOf(stretch.instrument) : []).reduce((most, { file }) => Math.max(most, file.size), 0),
  );
  const namedRise = named.length === stretches.length ? (named.at(-1) ?? 0) - (named[0] ?? 0) : 0;
  const opensUpward = namedRise === 0 ? last > OPEN_HAT_SIZE * first : namedRise > 0;
  return stretches.map(({ low, high }) => {
    const [from, to] = opensUpward ? [127 - high, 127 - low] : [low, high];
    return from === 0 ? 1 : to === 127 ? CLOSED_OPENNESS : 1 - (from + to) / 254;
  });
}

/** One instrument, or one for each stretch of the hat pedal. */
function instrumentsOnKey(played: Played[], sfz: Sfz, key: number | undefined): DraftInstrument[] {
  const edges = played.flatMap(({ file, pedal: [low, high] }) => (file ? [low, high + 1] : []));
  const starts = [...new Set(edges)].sort((a, b) => a - b);
  const stretches = starts.slice(0, -1).flatMap((low, index): PedalStretch[] => {
    const high = (starts[index + 1] ?? 0) - 1;
    const middle = Math.floor((low + high) / 2);
    const answering = played.filter(({ pedal }) => pedal[0] <= middle && middle <= pedal[1]);
    const instrument = instrumentOf(answering, sfz, key);
    return instrument ? [{ low, high, instrument }] : [];
  });
  if (stretches.length < 2) return stretches.map(({ instrument }) => instrument);
  const openness = opennessOf(stretches);
  const widest = key === OPEN_HAT_KEY ? openness.indexOf(Math.max(...openness)) : -1;
  return stretches.map(({ low, high, instrument }, index) => ({
    ...instrument,
    name: `${instrument.name} (pedal ${low}–${high})`,
    openness: index === widest ? 1 : openness[index],
  }));
}

/** Makes an instrument of each key of an SFZ file, with all the regions whose ranges hold that key. */
export function readSfzKit(main: KitFile, sfz: Sfz, find: FindFile): KitDraft {
  const missing = new Set(sfz.missing);
  const answering = sfz.regions.filter((region) => answersStroke(region, sfz));
  const heard = new Set(answering.filter((region) => gainDbOf(region, sfz) > -Infinity));
  const played = answering.map((region): Played => {
    const sample = region.get('sample') ?? '';
    // A star names a generator. In drum kits it is the silence that a choke key plays.
    const sounds = heard.has(region) && /^[^*]/.test(sample) && numberOf(region, 'end', 0) >= 0;
    const file = sounds ? find(folderOf(main.path) + (region.get('default_path') ?? '') + sample) : undefined;
    if (sounds && !file) missing.add(sample);
    return { region, file, keys: keyRangeOf(region), pedal: pedalRangeOf(region) };
  });
  const homeKeys = new Set(played.filter(({ file }) => file).map(({ region }) => homeKeyOf(region)));
  const instruments = [...homeKeys].flatMap((key) => {
    const holdsKey = ({ keys }: Played): boolean =>
      key === undefined || !keys ? key === keys : keys[0] <= key && key <= keys[1];
    return instrumentsOnKey(played.filter(holdsKey), sfz, key);
  });
  const opcodes = new Set<string>();
  for (const region of heard) for (const opcode of region.keys()) opcodes.add(opcode);
  const unheeded = [...opcodes].filter((opcode) => !isHeeded(opcode));
  const idle = sfz.regions.length - heard.size;
  const mistakes = [...sfz.mistakes];
  const unused = [
    ...mistakes.slice(0, MOST_MISTAKES),
    mistakes.length > MOST_MISTAKES &&
      `${counted(mistakes.length - MOST_MISTAKES, 'more value')} could not be read.`,
    missing.size > 0 && `Named by the kit but not in it: ${listed([...missing])}.`,
    idle > 0 &&
      `${counted(idle, 'region')} that only a key’s release, a key switch or a controller would play.`,
    unheeded.length > 0 && `Opcodes that have no effect here: ${listed(unheeded, 12)}.`,
  ];
  // The folder names a kit better than such a file does.
  const name = stemOf(main.path).replace(/^(kit|drums|main|default)$/i, '');
  return { name, instruments, unused: unused.filter((line) => line !== false) };
}
