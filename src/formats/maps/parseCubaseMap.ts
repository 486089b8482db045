import { DRUM_CHANNEL } from '../../music/model/generalMidi';
import { inRange, LIMITS } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { listed } from '../words';
import { childrenOf, toNumber, type XmlElement } from '../xml/elements';
import { readXml } from '../xml/readXml';
import type { KeyNames } from './mapOfNamedKeys';

/** Cubase writes every field as `<type name="…" value="…"/>`. */
function field(parent: XmlElement, name: string): XmlElement | undefined {
  return childrenOf(parent).find(({ attributes }) => attributes.name === name);
}

function valueOf(parent: XmlElement, name: string): string | undefined {
  return field(parent, name)?.attributes.value?.trim();
}

/** Reads a `.drm`. Its out-note is the key that the instrument listens on; the in-note only serves Cubase's editor. */
export function parseCubaseMap(bytes: Uint8Array): KeyNames {
  const root = readXml(bytes, 'drum map');
  const list = field(root, 'Map');
  if (!list)
    throw new UserError(
      root.name === 'museScore'
        ? 'It is a MuseScore drum set, not a Cubase drum map.'
        : 'It is XML, but not a Cubase drum map.',
    );
  const rows = childrenOf(list, 'item').map((item) => {
    const channel = (toNumber(valueOf(item, 'Channel')) ?? -1) + 1;
    return {
      name: valueOf(item, 'Name') ?? '',
      note: toNumber(valueOf(item, 'ONote') ?? valueOf(item, 'INote')) ?? NaN,
      channel: inRange(channel, LIMITS.channel) ? channel : DRUM_CHANNEL,
    };
  });
  const keyless = rows
    .filter(({ name, note }) => name && !inRange(note, LIMITS.note))
    .map(({ name }) => `“${name}”`);
  return {
    name: valueOf(root, 'Name'),
    keys: rows.filter(({ note }) => inRange(note, LIMITS.note)),
    controllers: {},
    warnings: keyless.length > 0 ? [`With no key from 0 to 127, and left out: ${listed(keyless)}.`] : [],
  };
}
