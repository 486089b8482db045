import { COMMON_TIME } from '../../../music/model/create';
import { drumName } from '../../../music/model/generalMidi';
import { UserError } from '../../../music/model/UserError';
import { barTicks, PPQ } from '../../../music/time/meter';
import { groupBy } from '../../groupBy';
import { listed } from '../../words';
import { allAt, childrenOf, elementAt, textAt, type XmlElement } from '../../xml/elements';
import { readXml } from '../../xml/readXml';
import { fromZip, isZip, namesInZip } from '../../xml/zip';
import { readScore } from '../score/readScore';
import { scoreLimits } from '../score/scoreLimits';
import type { Unfollowed, WrittenBar } from '../score/WrittenScore';
import type { ScoreReadOptions } from '../options';
import type { Reading } from '../types';
import { PartKit } from './PartKit';
import { PartReader } from './PartReader';

const WHAT = 'MusicXML file';
const CONTAINER = 'META-INF/container.xml';
/** A bar this near its meter's length is off only by rounded durations. */
const ROUNDING_TICKS = PPQ / 17;

function unpacked(bytes: Uint8Array): Uint8Array {
  if (!isZip(bytes)) return bytes;
  const names = namesInZip(bytes, WHAT);
  const container = names.includes(CONTAINER) ? readXml(fromZip(bytes, CONTAINER, WHAT), WHAT) : undefined;
  const stated = elementAt(container, 'rootfiles', 'rootfile')?.attributes['full-path'];
  const name =
    names.find((one) => one === stated) ??
    names.find((one) => one !== CONTAINER && /\.(music)?xml$/i.test(one));
  if (name === undefined) throw new UserError('The zip holds no MusicXML score.');
  return fromZip(bytes, name, WHAT);
}

/** Each part's measures. A timewise score has parts inside measures, and the same things inside those. */
function partsOf(root: XmlElement): [id: string | undefined, measures: XmlElement[]][] {
  if (root.name === 'score-timewise')
    return [...groupBy(allAt(root, 'measure', 'part'), ({ attributes }) => attributes.id)];
  if (root.name !== 'score-partwise')
    throw new UserError(`This is XML, but no score that Stickwork reads: it starts with <${root.name}>.`);
  return childrenOf(root, 'part').map((part) => [part.attributes.id, childrenOf(part, 'measure')]);
}

function titleOf(root: XmlElement): string {
  const credit = childrenOf(root, 'credit').find((one) => textAt(one, 'credit-type') === 'title');
  const titles = [
    textAt(root, 'work', 'work-title'),
    textAt(root, 'movement-title'),
    textAt(credit, 'credit-words'),
  ];
  return titles.find((title) => title && !/^(untitled( score)?|title)$/i.test(title)) ?? '';
}

function guessesOf(readers: PartReader[]): string[] {
  const placed = [...new Set(readers.flatMap(({ kit }) => [...kit.placed]))].map(drumName);
  const renamed = readers.flatMap(({ kit }) => [...kit.renamed]);
  const fromZero = readers.filter(({ kit }) => kit.keyOffset === 0).map(({ kit }) => kit.name || 'a part');
  return [
    placed.length > 0 &&
      `The file does not say which drums some notes are. By their places on the staff they were taken for: ${listed(placed, 12)}.`,
    renamed.length > 0 &&
      `These are not on General MIDI keys, and were taken by their names: ${listed(renamed)}.`,
    fromZero.length > 0 &&
      `By the names of its drums, the keys of ${listed(fromZero)} were taken to count from 0, and not from 1 as the standard has it.`,
  ].filter((sentence) => sentence !== false);
}

export function readMusicXml(bytes: Uint8Array, options: ScoreReadOptions): Reading {
  const root = readXml(unpacked(bytes), WHAT, scoreLimits('measure', 'note'));
  const declared = new Map(allAt(root, 'part-list', 'score-part').map((part) => [part.attributes.id, part]));
  const bars: WrittenBar[] = [];
  const unfollowed: Unfollowed[] = [];
  const readers = partsOf(root).map(([id, measures]) => {
    const reader = new PartReader(new PartKit(declared.get(id)), unfollowed);
    for (const [index, measure] of measures.entries())
      reader.readMeasure(
        measure,
        (bars[index] ??= { meter: COMMON_TIME, lengthTicks: 0, tempos: [], swings: [] }),
      );
    return reader;
  });
  for (const bar of bars)
    if (bar.lengthTicks === 0 || Math.abs(bar.lengthTicks - barTicks(bar.meter)) < ROUNDING_TICKS)
      bar.lengthTicks = barTicks(bar.meter);

  return readScore(
    {
      title: titleOf(root),
      bars,
      parts: readers.map(({ part }) => part),
      unfollowed,
      assumptions: [],
      warnings: guessesOf(readers.filter(({ part }) => part.isDrums)),
    },
    options,
  );
}
