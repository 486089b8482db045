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
import { readScore } from '../score/readScore';
import { scoreLimits } from '../score/scoreLimits';
import { emptyPart, type WrittenBar, type WrittenPart } from '../score/WrittenScore';
import type { ScoreReadOptions } from '../options';
import type { Reading } from '../types';
import { ticksOfFraction } from './chords';
import { assignDrums, isDrumset, nameOf } from './drumsets';
import { Signs } from './Signs';
import { StaffReader, type ScoreContext } from './StaffReader';

const WHAT = 'MuseScore file';
const STYLE_FILE = 'score_style.mss';

function unpacked(bytes: Uint8Array): Uint8Array {
  if (!isZip(bytes)) return bytes;
  const name = namesInZip(bytes, WHAT).find((one) => one.endsWith('.mscx') && !one.startsWith('Excerpts/'));
  if (name === undefined) throw new UserError('The zip holds no MuseScore score.');
  return fromZip(bytes, name, WHAT);
}

/** Version 4 keeps the style, which holds the whole score's swing, in a file of its own. */
function styleIn(bytes: Uint8Array): XmlElement | undefined {
  if (!isZip(bytes) || !namesInZip(bytes, WHAT).includes(STYLE_FILE)) return undefined;
  return elementAt(readXml(fromZip(bytes, STYLE_FILE, WHAT), WHAT), 'Style');
}

/** A multi-bar rest is saved beside the bars that it stands for. */
function measuresOf(staff: XmlElement | undefined): XmlElement[] {
  return childrenOf(staff, 'Measure').filter((measure) => !elementAt(measure, 'multiMeasureRest'));
}

/** A time signature after a bar's notes only warns of the next bar's. */
function timeSignatureOf(measure: XmlElement): XmlElement | undefined {
  const opening = childrenOf(elementAt(measure, 'voice') ?? measure).find(({ name }) =>
    ['TimeSig', 'Chord', 'Rest', 'RepeatMeasure', 'MeasureRepeat', 'location'].includes(name),
  );
  return opening?.name === 'TimeSig' ? opening : undefined;
}

function barsOf(topStaff: XmlElement | undefined): WrittenBar[] {
  let meter = COMMON_TIME;
  return measuresOf(topStaff).map((measure, index) => {
    const time = timeSignatureOf(measure);
    if (time) {
      const stretch = (numberAt(time, 'stretchN') ?? 1) / (numberAt(time, 'stretchD') ?? 1);
      const beats = numberAt(time, 'sigN') ?? numberAt(time, 'nom1');
      if (stretch === 1)
        meter = statedMeter(beats, numberAt(time, 'sigD') ?? numberAt(time, 'den'), index + 1);
    }
    const lengthTicks = ticksOfFraction(measure.attributes.len) ?? barTicks(meter);
    return { meter, lengthTicks, tempos: [], swings: [] };
  });
}

/** A section may also end at a frame between two bars. */
function readFrames(topStaff: XmlElement | undefined, signs: Signs): void {
  const measures = new Set(measuresOf(topStaff));
  let bar = -1;
  for (const element of childrenOf(topStaff))
    if (measures.has(element)) bar++;
    else if (element.name !== 'Measure')
      for (const one of childrenOf(element, 'LayoutBreak')) signs.readBreak(one, bar);
}

/** A part of the result for each staff of a drum part, and one for any other. */
function readPart(
  declared: XmlElement,
  staves: XmlElement[],
  context: ScoreContext,
  renamed: Set<string>,
): WrittenPart[] {
  const instrument = elementAt(declared, 'Instrument');
  const later = staves.flatMap((staff) => [
    ...allAt(staff, 'Measure', 'InstrumentChange', 'Instrument'),
    ...allAt(staff, 'Measure', 'voice', 'InstrumentChange', 'Instrument'),
  ]);
  const drumset = [instrument, ...later].find(isDrumset);
  const name =
    textAt(drumset ?? instrument, 'longName') || textAt(declared, 'trackName') || nameOf(instrument);
  const first = emptyPart(name, !!drumset);
  const read = childrenOf(declared, 'Staff').flatMap((staff, index) => {
    // A linked staff shows the notes of the one above it again.
    if (index > 0 && elementAt(staff, 'linkedTo')) return [];
    // Dynamics hold for all the staves of a part.
    const { dynamics, hairpins } = first;
    const part =
      index === 0 ? first : { ...emptyPart(`${name}, staff ${index + 1}`, !!drumset), dynamics, hairpins };
    const reader = new StaffReader(context, part);
    reader.read(measuresOf(staves[index]).slice(0, context.bars.length));
    return { part, changes: reader.changes };
  });
  if (!drumset) return [{ ...first, words: read.flatMap(({ part }) => part.words) }];
  const changes = [{ bar: -1, tick: 0, instrument }, ...read.flatMap((staff) => staff.changes)];
  for (const { part } of read) assignDrums(part, changes, renamed);
  return read.map(({ part }) => part);
}

function titleOf(score: XmlElement): string {
  const framed = allAt(score, 'Staff', 'VBox', 'Text').find((text) => /^title$/i.test(textAt(text, 'style')));
  const tagged = childrenOf(score, 'metaTag').find(({ attributes }) => attributes.name === 'workTitle');
  return (
    [textAt(framed, 'text'), textAt(tagged)].find((title) => title && !/^untitled score$/i.test(title)) ?? ''
  );
}

export function readMuseScore(bytes: Uint8Array, options: ScoreReadOptions): Reading {
  const root = readXml(unpacked(bytes), WHAT, scoreLimits('Measure', 'Note'));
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
  const style = styleIn(bytes) ?? elementAt(score, 'Style');
  const swingUnit = textAt(style, 'swingUnit');
  const percent = numberAt(style, 'swingRatio') ?? 60;
  if (swingUnit) bars[0]?.swings.push({ tick: 0, swing: { percent, unit: swingUnit === '16th' ? 16 : 8 } });

  const signs = new Signs(bars);
  const context = { bars, signs, version, division: numberAt(score, 'Division') || 480 };
  const renamed = new Set<string>();
  readFrames(staves[0], signs);
  const parts = childrenOf(score, 'Part').flatMap((part) =>
    readPart(part, staves.splice(0, childrenOf(part, 'Staff').length), context, renamed),
  );
  signs.settleJumps();
  signs.flattenRepeats();
  const assumptions =
    renamed.size > 0
      ? [
          `These keep keys that are not General MIDI, and sound by their names or their part’s: ${listed([...renamed])}.`,
        ]
      : [];
  return readScore(
    { title: titleOf(score), bars, parts, unfollowed: signs.unfollowed, assumptions, warnings: [] },
    options,
  );
}
