import { COMMON_TIME } from '../../../music/model/create';
import { UserError } from '../../../music/model/UserError';
import { barTicks } from '../../../music/time/meter';
import { listed } from '../../words';
import {
  allAt,
  childrenOf,
  elementAt,
  numberAt,
  textAt,
  toNumber,
  type XmlElement,
} from '../../xml/elements';
import { readXml } from '../../xml/readXml';
import { fromZip, isZip, namesInZip } from '../../xml/zip';
import { statedMeter } from '../score/meters';
import { articulationNamed, contradicts, drumOnKey } from '../score/namedDrums';
import { readScore } from '../score/readScore';
import type { WrittenBar, WrittenDrum, WrittenScore } from '../score/WrittenScore';
import type { ScoreReadOptions } from '../options';
import type { Reading } from '../types';
import { ticksOfFraction } from './chords';
import { Signs } from './Signs';
import { StaffReader } from './StaffReader';

const WHAT = 'MuseScore file';

function unpacked(bytes: Uint8Array): Uint8Array {
  if (!isZip(bytes)) return bytes;
  const name = namesInZip(bytes, WHAT).find((one) => one.endsWith('.mscx') && !one.startsWith('Excerpts/'));
  if (name === undefined) throw new UserError('The zip holds no MuseScore score.');
  return fromZip(bytes, name, WHAT);
}

/** A multi-bar rest is saved beside the bars that it stands for. */
function measuresOf(staff: XmlElement | undefined): XmlElement[] {
  return childrenOf(staff, 'Measure').filter((measure) => !elementAt(measure, 'multiMeasureRest'));
}

function barsOf(topStaff: XmlElement | undefined): WrittenBar[] {
  let meter = COMMON_TIME;
  return measuresOf(topStaff).map((measure, index) => {
    const time = elementAt(measure, 'voice', 'TimeSig') ?? elementAt(measure, 'TimeSig');
    if (time) {
      const stretch = (numberAt(time, 'stretchN') ?? 1) / (numberAt(time, 'stretchD') ?? 1);
      const beats = numberAt(time, 'sigN') ?? numberAt(time, 'nom1');
      if (stretch === 1)
        meter = statedMeter(beats, numberAt(time, 'sigD') ?? numberAt(time, 'den'), index + 1);
    }
    return { meter, lengthTicks: ticksOfFraction(measure.attributes.len) ?? barTicks(meter), tempos: [] };
  });
}

/** A note keeps its key. Where the drumset names another drum than General MIDI has there, it sounds as that. */
function drumsOf(instrument: XmlElement | undefined, renamed: Set<string>): (key: number) => WrittenDrum {
  const names = new Map(
    childrenOf(instrument, 'Drum').map((drum) => [toNumber(drum.attributes.pitch), textAt(drum, 'name')]),
  );
  const drums = new Map<number, WrittenDrum>();
  const drumOn = (note: number): WrittenDrum => {
    const name = names.get(note) ?? '';
    const named = articulationNamed(name);
    if (!named || !contradicts(name, named, note)) return drumOnKey(note, named);
    renamed.add(name);
    return { note, drum: { articulation: named.id, name } };
  };
  return (key) => drums.get(key) ?? drums.set(key, drumOn(key)).get(key) ?? { note: key };
}

function titleOf(score: XmlElement): string {
  const framed = allAt(score, 'Staff', 'VBox', 'Text').find((text) => /^title$/i.test(textAt(text, 'style')));
  const tagged = childrenOf(score, 'metaTag').find(({ attributes }) => attributes.name === 'workTitle');
  return (
    [textAt(framed, 'text'), textAt(tagged)].find((title) => title && !/^untitled score$/i.test(title)) ?? ''
  );
}

export function readMuseScore(bytes: Uint8Array, options: ScoreReadOptions): Reading {
  const root = readXml(unpacked(bytes), WHAT);
  if (root.name !== 'museScore')
    throw new UserError(`This is not a MuseScore file: it starts with <${root.name}>.`);
  const version = toNumber(root.attributes.version) ?? 3;
  if (version < 2)
    throw new UserError(
      'This file is from MuseScore 1, which Stickwork does not read. Save it again from a later MuseScore.',
    );
  const score = elementAt(root, 'Score') ?? root;
  const staves = childrenOf(score, 'Staff');
  const bars = barsOf(staves[0]);
  const swingUnit = textAt(score, 'Style', 'swingUnit');
  if (bars[0] && swingUnit)
    bars[0].swing = {
      percent: numberAt(score, 'Style', 'swingRatio') ?? 60,
      unit: swingUnit === '16th' ? 16 : 8,
    };

  const context = { bars, signs: new Signs(bars), version, division: numberAt(score, 'Division') || 480 };
  const written: WrittenScore = {
    title: titleOf(score),
    bars,
    drumParts: [],
    otherParts: [],
    assumptions: [],
    warnings: [],
  };
  const renamed = new Set<string>();
  let staffIndex = 0;
  for (const part of childrenOf(score, 'Part')) {
    const instrument = elementAt(part, 'Instrument');
    const name =
      textAt(instrument, 'longName') || textAt(part, 'trackName') || textAt(instrument, 'trackName');
    const isDrums = (numberAt(instrument, 'useDrumset') ?? 0) > 0;
    if (!isDrums) written.otherParts.push(name);
    for (const [index, declared] of childrenOf(part, 'Staff').entries()) {
      const measures = measuresOf(staves[staffIndex++]).slice(0, bars.length);
      // A linked staff shows the notes of the one above it again.
      if (index > 0 && elementAt(declared, 'linkedTo')) continue;
      const read = new StaffReader(context, isDrums ? drumsOf(instrument, renamed) : undefined).read(
        measures,
      );
      if (isDrums)
        written.drumParts.push({ name: index > 0 ? `${name}, staff ${index + 1}` : name, bars: read });
    }
  }
  context.signs.settleJumps();
  context.signs.flattenRepeats();
  if (renamed.size > 0)
    written.assumptions.push(
      `These keep keys that are not General MIDI, and sound as their names say: ${listed([...renamed])}.`,
    );
  return readScore(written, options);
}
