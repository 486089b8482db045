import { arrangeSamples } from '../../music/kits/arrangeSamples';
import { clamp } from '../../music/model/limits';
import { SAMPLE_LIMITS, type Sample, type SampleLayer } from '../../music/model/sounds';
import { groupBy } from '../groupBy';
import { stemOf } from './KitFile';
import { byName, readSampleName } from './sampleNames';

/** Takes of one strength seldom differ by this much. */
const LAYER_SPREAD_DB = 6;

export interface OneShot {
  sample: Sample;
  peak: number;
}

const dbBetween = (louder: number, softer: number): number => 20 * Math.log10(louder / softer);

/** Softest first: by what the names say, or else by level. */
function groupsOf(shots: OneShot[]): OneShot[][] {
  const named = shots.map((shot) => ({ ...shot, ...readSampleName(stemOf(shot.sample.name)) }));
  const byStrength = [...groupBy(named, ({ strength }) => strength)];
  if (byStrength.length > 1 && named.every(({ strength }) => strength !== undefined))
    return byStrength.sort(([a = 0], [b = 0]) => a - b).map(([, group]) => group);
  const peaks = shots.map(({ peak }) => peak);
  const differ = dbBetween(Math.max(...peaks), Math.min(...peaks)) > LAYER_SPREAD_DB;
  if (!differ || named.every(({ inTurn }) => inTurn)) return [shots];
  return shots.toSorted((a, b) => a.peak - b.peak).map((shot) => [shot]);
}

/** Arranges loose recordings of one drum. Each layer is brought up to the loudest, since velocity sets the level. */
export function layersOfOneShots(shots: OneShot[]): SampleLayer[] {
  const loudestOf = (group: OneShot[]): number => Math.max(1e-6, ...group.map(({ peak }) => peak));
  const groups = groupsOf(shots.toSorted((a, b) => byName(a.sample.name, b.sample.name)));
  return arrangeSamples(
    groups.map((group) => {
      const gainDb = clamp(dbBetween(loudestOf(shots), loudestOf(group)), SAMPLE_LIMITS.gainDb);
      return group.map(({ sample }) => (gainDb > 0 ? { ...sample, gainDb } : sample));
    }),
  );
}
