import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { LIMITS } from '../../music/model/limits';
import { messageOf, UserError } from '../../music/model/UserError';
import { groupBy } from '../groupBy';
import { listed } from '../words';
import { cutIntoLayers } from './cutIntoLayers';
import type { FindFile } from './fileFinder';
import type { DraftInstrument, KitDraft, Source } from './KitDraft';
import { folderOf, type KitFile } from './KitFile';
import { readKitText } from './readKitText';

const FIRST_DEFAULT_NOTE = 36;

interface Zone {
  lowVelocity: number;
  highVelocity: number;
  /** Components, such as two microphones, sound together. */
  component: XmlElement;
  source: Source;
}

const childrenOf = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  ) ?? [];

const textOf = (parent: XmlElement | undefined, name: string): string =>
  childrenOf(parent, name)[0]?.text.trim() ?? '';

function numberOf(parent: XmlElement | undefined, name: string, usual: number): number {
  const text = textOf(parent, name);
  // Some versions of Hydrogen wrote numbers with the user's decimal comma.
  const value = text === '' ? usual : Number(text.replace(',', '.'));
  if (!Number.isFinite(value))
    throw new UserError(`In drumkit.xml, <${name}> holds “${text}”, which is not a number.`);
  return value;
}

function panOf(instrument: XmlElement): number {
  const [left, right] = [numberOf(instrument, 'pan_L', 1), numberOf(instrument, 'pan_R', 1)];
  return numberOf(instrument, 'pan', left === right ? 0 : (right - left) / Math.max(left, right));
}

function hasShaping(instrument: XmlElement): boolean {
  const filtered =
    textOf(instrument, 'filterActive') === 'true' && numberOf(instrument, 'filterCutoff', 1) < 1;
  return filtered || numberOf(instrument, 'Attack', 0) > 0 || numberOf(instrument, 'Sustain', 1) < 1;
}

/** A sample's edit keeps its start and its end here. This is whether it does more. */
function hasUnusedEdit(layer: XmlElement): boolean {
  return (
    textOf(layer, 'ismodified') === 'true' &&
    (/reverse|pingpong/.test(textOf(layer, 'smode')) ||
      numberOf(layer, 'loops', 0) > 0 ||
      numberOf(layer, 'useRubberBand', 0) > 0 ||
      ['volume', 'pan'].some((envelope) => childrenOf(layer, envelope).length > 0))
  );
}

/** Hydrogen numbers a kit's instruments from 36 by itself, or gives them all one note. Neither says what they are. */
function keysOf(instruments: XmlElement[]): (number | undefined)[] {
  const notes = instruments.map((instrument) => numberOf(instrument, 'midiOutNote', 0) || undefined);
  if (notes.every((note, index) => note === FIRST_DEFAULT_NOTE + index)) return [];
  return notes.map((note) => (notes.indexOf(note) === notes.lastIndexOf(note) ? note : undefined));
}

/** By velocity, the first layer that answers plays. Otherwise all of them take turns. */
function takesOf(answering: Zone[], inTurn: boolean): Source[][] {
  const components = [...groupBy(answering, ({ component }) => component).values()];
  const turns = inTurn ? Math.max(...components.map(({ length }) => length)) : 1;
  return Array.from({ length: turns }, (_, turn) =>
    components.flatMap((zones) => zones[turn % zones.length]?.source ?? []),
  );
}

function rootOf(text: string): XmlElement {
  let root: XmlElement | null;
  try {
    ({ root } = parseXml(text.trimStart()));
  } catch (error) {
    throw new UserError(`Its drumkit.xml is not well-formed XML: ${messageOf(error).split('\n')[0]}.`);
  }
  if (root?.name !== 'drumkit_info') throw new UserError('Its drumkit.xml does not describe a Hydrogen kit.');
  return root;
}

/** Reads a drumkit.xml of any age: with a bare file name, with layers, or with components. */
export async function readHydrogenKit(description: KitFile, find: FindFile): Promise<KitDraft> {
  const root = rootOf(await readKitText(description));
  const elements = childrenOf(childrenOf(root, 'instrumentList')[0], 'instrument');
  const kitComponents = childrenOf(childrenOf(root, 'componentList')[0], 'drumkitComponent');
  const muteGroups = elements.map((instrument) => numberOf(instrument, 'muteGroup', -1));
  const keys = keysOf(elements);
  const missing = new Set<string>();
  const edited = new Set<string>();

  const zonesOf = (instrument: XmlElement, component: XmlElement): Zone[] => {
    const kitComponent = kitComponents.find(
      (known) => textOf(known, 'id') === textOf(component, 'component_id'),
    );
    const componentGain =
      component === instrument ? 1 : numberOf(component, 'gain', 1) * numberOf(kitComponent, 'volume', 1);
    const gain = componentGain * numberOf(instrument, 'volume', 1) * numberOf(instrument, 'gain', 1);
    const layers = childrenOf(component, 'layer');
    return (layers.length > 0 ? layers : [undefined]).flatMap((layer) => {
      const path = textOf(layer ?? component, 'filename');
      // Hydrogen used to fill its spare rows with this file.
      if (path === '' || path.startsWith('emptySample.')) return [];
      const file = find(folderOf(description.path) + path);
      if (!file) missing.add(path);
      const gainDb = 20 * Math.log10(gain * numberOf(layer, 'gain', 1));
      if (!file || !Number.isFinite(gainDb)) return [];
      const semitones = numberOf(layer, 'pitch', 0) + numberOf(instrument, 'pitchOffset', 0);
      if (layer && hasUnusedEdit(layer)) edited.add(path);
      const trim = textOf(layer, 'ismodified') === 'true' && {
        startFrame: numberOf(layer, 'startframe', 0),
        endFrame: numberOf(layer, 'endframe', 0) || undefined,
      };
      return {
        lowVelocity: numberOf(layer, 'min', 0) * LIMITS.velocity.max,
        highVelocity: numberOf(layer, 'max', 1) * LIMITS.velocity.max,
        component,
        source: { file, gainDb, semitones, pan: panOf(instrument), ...trim },
      };
    });
  };

  const instruments = elements.map((instrument, index): DraftInstrument => {
    const components = childrenOf(instrument, 'instrumentComponent');
    const zones = (components.length > 0 ? components : [instrument]).flatMap((component) =>
      zonesOf(instrument, component),
    );
    const inTurn = [instrument, ...components].some((part) =>
      /ROUND_ROBIN|RANDOM/.test(textOf(part, 'sampleSelectionAlgo')),
    );
    // An instrument stops the others of its mute group, but not itself.
    const stoppedBy = muteGroups.flatMap((group, other) =>
      group >= 0 && group === muteGroups[index] && other !== index ? other : [],
    );
    const fullVelocity = textOf(instrument, 'applyVelocity') === 'false' ? LIMITS.velocity.min : undefined;
    return {
      name: textOf(instrument, 'name'),
      type: textOf(instrument, 'type'),
      key: keys[index],
      layers: cutIntoLayers(zones, (answering) => ({ takes: takesOf(answering, inTurn), fullVelocity })),
      groups: stoppedBy.length > 0 ? [index] : [],
      stoppedBy,
    };
  });
  const shaped = elements.filter(hasShaping).map((instrument) => textOf(instrument, 'name'));
  const unused = [
    missing.size > 0 && `Named by the kit but not in it: ${listed([...missing])}.`,
    shaped.length > 0 && `Hydrogen’s filter and envelope are not applied to ${listed(shaped)}.`,
    edited.size > 0 &&
      `Sample edits other than start and end (reverse, loops, stretching, envelopes) are not applied to ${listed([...edited])}.`,
  ];
  return { name: textOf(root, 'name'), instruments, unused: unused.filter((line) => line !== false) };
}
