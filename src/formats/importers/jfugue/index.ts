import { withLength } from '../../../music/edit/lanes';
import {
  createDrum,
  createHit,
  createLane,
  createPattern,
  createProject,
  createSection,
} from '../../../music/model/create';
import { drummerRank, drumName } from '../../../music/model/generalMidi';
import { LIMITS, MAX_DRUMS, MAX_NAME_LENGTH } from '../../../music/model/limits';
import type { Drum, Hit, Lane, Meter } from '../../../music/model/types';
import { passesFrom } from '../../../music/notes/passes';
import { PPQ } from '../../../music/time/meter';
import type { Scanner } from '../../scanning/Scanner';
import type { JFugueReadOptions } from '../options';
import type { Notation, Reading } from '../types';
import { counted } from '../../words';
import { addToKit, defaultKit, type Kit } from './kit';
import { JAVA_CALL, parseRhythm, STACCATO } from './parse';
import type { Layer, LayerText } from './Rhythm';

const SIXTEENTH_TICKS = PPQ / 4;
const MAX_CHARACTERS = LIMITS.laneSteps.max / 2;

type Part = { note: number; hit: Hit }[];

function readPart(scanner: Scanner, { characters, offset }: LayerText, kit: Kit): Part {
  if (characters.length === 0 || characters.length > MAX_CHARACTERS)
    scanner.fail(`expected a layer of 1 to ${MAX_CHARACTERS} characters`, offset);
  return characters.split('').flatMap((character, index) => {
    const sound =
      kit.get(character) ??
      scanner.fail(
        `expected one of ${[...kit.keys()].join(' ').trim()} or a space, but found "${character}"`,
        offset + index,
      );
    const hit = createHit(
      2 * index + (sound.late ? 1 : 0),
      sound.short ? { lengthTicks: SIXTEENTH_TICKS } : {},
    );
    return sound.note === undefined ? [] : [{ note: sound.note, hit }];
  });
}

/** A lane for each drum of a layer. All share the layer's alternates and lengths, so they keep its clock. */
function lanesOf(scanner: Scanner, layer: Layer, kit: Kit): { note: number; lane: Lane }[] {
  const main = readPart(scanner, layer, kit);
  const others = layer.alternates.map((alternate) => readPart(scanner, alternate, kit));
  return [...new Set([main, ...others].flat().map(({ note }) => note))].map((note) => {
    const hitsOf = (part: Part = []): Hit[] =>
      part.filter((found) => found.note === note).map(({ hit }) => hit);
    const alternates = layer.alternates.map(({ characters, offset, ...rule }, index) => ({
      ...rule,
      ...(characters.length !== layer.characters.length && { lengthSteps: 2 * characters.length }),
      hits: hitsOf(others[index]),
    }));
    return {
      note,
      lane: createLane('', { lengthSteps: 2 * layer.characters.length, hits: hitsOf(main), alternates }),
    };
  });
}

function meterFor(eighths: number): Meter {
  if (eighths % 8 === 0 || eighths > LIMITS.beats.max) return { beats: 4, unit: 4 };
  return eighths % 2 === 0 ? { beats: eighths / 2, unit: 4 } : { beats: eighths, unit: 8 };
}

function read(text: string, options: JFugueReadOptions): Reading {
  const kit = defaultKit();
  const { rhythm, scanner } = parseRhythm(text, kit);
  addToKit(kit, options.kit ?? '');
  const parts = rhythm.layers.flatMap((layer, index) =>
    lanesOf(scanner, layer, kit).map((part) => ({ ...part, layer: index + 1 })),
  );
  if (parts.length === 0 || parts.length > MAX_DRUMS)
    scanner.fail(`expected hits on 1 to ${MAX_DRUMS} drums`, rhythm.layers[0]?.offset);

  const longest = Math.max(...rhythm.layers.map(({ characters }) => characters.length));
  const eighths = longest > LIMITS.beats.max ? Math.ceil(longest / 8) * 8 : longest;
  const pattern = createPattern('p1', {
    meter: meterFor(eighths),
    lengthTicks: 2 * eighths * SIXTEENTH_TICKS,
  });
  const endTickOf = (lane: Lane): number => {
    for (const pass of passesFrom(pattern, lane, 0)) if (pass.number === rhythm.segments) return pass.endTick;
    return 0;
  };
  const repeats = Math.ceil(Math.max(...parts.map(({ lane }) => endTickOf(lane))) / pattern.lengthTicks);
  if (repeats > LIMITS.repeats.max)
    scanner.fail(`expected a rhythm at most ${LIMITS.repeats.max} times as long as its longest layer`, 0);

  const drums: Drum[] = [];
  for (const { note, lane, layer } of parts.sort((a, b) => drummerRank(a.note) - drummerRank(b.note))) {
    const name = drums.some((drum) => drum.note === note)
      ? `${drumName(note)}, layer ${layer}`
      : drumName(note);
    const drumId = `d${drums.push(createDrum(`d${drums.length + 1}`, note, { name }))}`;
    // A layer plays its segments and then falls silent, even while a longer one goes on.
    const silence = { firstPass: rhythm.segments + 1, every: 1, priority: LIMITS.priority.max, hits: [] };
    const alternates =
      endTickOf(lane) < repeats * pattern.lengthTicks ? [...lane.alternates, silence] : lane.alternates;
    pattern.lanes.push(withLength(pattern, { ...lane, drumId, alternates }, lane.lengthSteps));
  }
  const name = (options.name ?? 'Untitled').slice(0, MAX_NAME_LENGTH);
  const song = repeats > 1 ? [createSection(pattern.id, { repeats })] : [];
  const alternates = rhythm.layers.flatMap((layer) => layer.alternates).length;
  return {
    project: createProject({ name, bpm: rhythm.bpm ?? 120, drums, patterns: [pattern], song }),
    summary: [
      `${counted(rhythm.layers.length, 'layer')} on ${counted(drums.length, 'drum')}, played for ${counted(rhythm.segments, 'segment')}.`,
      ...(alternates > 0 ? [`${counted(alternates, 'alt layer')} became alternates.`] : []),
      `Each character is an eighth${rhythm.bpm ? '' : ', and 120 BPM was assumed'}.`,
    ],
    warnings: rhythm.warnings,
  };
}

export const notation: Notation = {
  recognise(text) {
    if (JAVA_CALL.test(text) || STACCATO.test(text)) return 1;
    const fits = text.replace(/[^OoSsXx^`*+.\s",]/g, '').length / text.length;
    return fits > 0.9 && /[OoSsXx^`*+]/.test(text) ? 0.6 * fits : 0;
  },
  read,
  example:
    'new Rhythm()\n  .addLayer("O...O.o.O..OO...")\n  .addLayer("..S...S...S..sS.")\n  .addLayer("^^^^^^^^^^^^^^^^")\n  .addOneTimeAltLayer(1, 3, "..S...S...S.SsSs")\n  .setLength(4);\n',
};
