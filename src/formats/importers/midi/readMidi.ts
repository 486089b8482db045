import { UNKNOWN } from '../../../music/maps/articulations';
import { controllerName } from '../../../music/maps/controllerNames';
import { articulationOf } from '../../../music/maps/drumArticulation';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { UserError } from '../../../music/model/UserError';
import { arrange } from '../../arrange/arrange';
import type { Performance } from '../../arrange/performance';
import { counted, listed } from '../../words';
import { findDrumChart, readMidiChart } from '../chart/readMidiChart';
import { ChoiceNeeded } from '../ChoiceNeeded';
import type { MidiReadOptions } from '../options';
import type { Reading } from '../types';
import { constantOffset, describeOffset, withoutOffset } from './constantOffset';
import { drumsOfParts } from './drumsOfParts';
import { hatsByPedal } from './hatsByPedal';
import { keptControls } from './keptControls';
import { parseSmf, type Smf } from './parseSmf';
import {
  channelsOf,
  chosenParts,
  describeChannels,
  likelyParts,
  noteCount,
  partChoices,
  partsOf,
  type Part,
} from './parts';
import { performanceOf } from './performanceOf';
import { guessedMap, mapChoices, statedMap } from './sourceMap';

function sentences(...all: (string | false | undefined)[]): string[] {
  return all.filter((sentence) => typeof sentence === 'string');
}

/** Controllers that are only set at the start, as volume and pan are in most files, are not worth a word. */
function describeControls({ controls = [], notes }: Performance, map: DrumMap): string | undefined {
  const firstTick = notes.reduce((first, { tick }) => Math.min(first, tick), Infinity);
  const moving = new Set(controls.filter(({ tick }) => tick > firstTick).map(({ controller }) => controller));
  const names = [...moving].map((controller) => controllerName(controller, map).toLowerCase());
  return names.length > 0 ? `Kept with the notes: ${listed(names)}.` : undefined;
}

function describeLeftOut(left: Part[]): string | undefined {
  const channels = channelsOf(left);
  if (channels.length === 0) return undefined;
  return `Left out: ${counted(noteCount(left), 'note')} of other instruments, on channel${channels.length > 1 ? 's' : ''} ${channels.join(', ')}.`;
}

function describeUnknown({ project }: Reading, map: DrumMap): string | undefined {
  const keys = project.drums
    .filter((drum) => articulationOf(drum).id === UNKNOWN)
    .map(({ note }) => String(note));
  if (keys.length === 0) return undefined;
  return `The map of ${map.name} does not say what is on key${keys.length > 1 ? 's' : ''} ${listed(keys, 12)}.`;
}

function readDrums(smf: Smf, all: Part[], options: MidiReadOptions): Reading {
  const stated = statedMap(smf.tracks, options);
  const chosen = chosenParts(all, options);
  const { taken: parts, why } = chosen
    ? { taken: chosen, why: undefined }
    : likelyParts(all, smf.tracks, stated?.map);
  const choices = { parts: partChoices(all, parts) };
  if (parts.length === 0) {
    const where = chosen ? 'the chosen channels and tracks' : 'channel 10, where drums belong';
    throw new ChoiceNeeded(`There is nothing on ${where}. The file has ${describeChannels(all)}.`, {
      choices,
    });
  }

  const source = stated ?? guessedMap(smf.tracks, parts, options);
  const { map } = source;
  const drums = drumsOfParts(parts, map);
  const { controls, warnings: lost } = keptControls(smf.tracks, parts, drums, map);
  const name = options.name ?? (smf.tracks[0]?.name || 'Untitled');
  const asWritten = performanceOf(smf, { name, parts, controls, drums });
  const byPedal = hatsByPedal(asWritten);
  const performance = byPedal ?? asWritten;
  const offset = constantOffset(performance);
  const reading = arrange(offset && options.removeOffset ? withoutOffset(performance, offset) : performance);

  const lateness = offset && describeOffset(offset, reading.project.bpm);
  const isMoved = reading.project.drums.every(({ channel }) => channel === DRUM_CHANNEL);
  const isTaken = new Set(parts);
  return {
    project: reading.project,
    summary: sentences(
      ...reading.summary,
      parts.some(({ channel }) => channel !== DRUM_CHANNEL) &&
        `Taken from ${describeChannels(parts)}${why ? `, ${why}` : ''}${isMoved ? '; the drums go out on channel 10' : ''}.`,
      source.summary,
      ...drums.summary,
      byPedal && 'The hat has one key, so the pedal decides how open it is.',
      describeControls(performance, map),
      options.removeOffset &&
        (lateness ? `The notes were ${lateness}, and were moved.` : 'The notes have no constant offset.'),
      performance.tempos.length === 0 && 'The file states no tempo, so 120 BPM was assumed.',
      performance.meters.length === 0 && 'The file states no meter, so 4/4 was assumed.',
    ),
    warnings: sentences(
      source.warning,
      describeUnknown(reading, map),
      ...reading.warnings,
      describeLeftOut(all.filter((part) => !isTaken.has(part))),
      ...lost,
    ),
    choices: { ...choices, sourceMap: mapChoices(map, options) },
    offers: [
      ...(source.offer ? [source.offer] : []),
      ...(lateness && !options.removeOffset
        ? [
            {
              reason: `The notes are all about ${lateness}.`,
              label: 'Remove the offset',
              options: { removeOffset: true },
            },
          ]
        : []),
    ],
  };
}

export function readMidi(bytes: Uint8Array, options: MidiReadOptions): Reading {
  const smf = parseSmf(bytes);
  const parts = partsOf(smf.tracks);
  const [loss] = smf.losses;
  if (parts.length === 0) throw new UserError(loss ?? 'The MIDI file has no notes.');
  if (loss && !options.salvage)
    throw new ChoiceNeeded(loss, {
      offers: [{ label: 'Open what is readable', options: { salvage: true } }],
    });

  const chart = findDrumChart(smf, options.from === 'chart');
  if (!chart && options.from === 'chart')
    throw new UserError('The MIDI file has no PART DRUMS track, so it is not a drum chart.');
  const isPlain = options.from === 'midi' || options.sourceMap !== undefined || chosenParts(parts, options);
  const reading =
    chart && (!isPlain || options.from === 'chart')
      ? readMidiChart(smf, chart, options)
      : readDrums(smf, parts, options);
  const salvaged = loss
    ? [...smf.losses.slice(0, 3), 'Only what could be read is here, so notes may be missing.']
    : [];
  return { ...reading, warnings: [...salvaged, ...reading.warnings, ...[...smf.flaws].slice(0, 6)] };
}
