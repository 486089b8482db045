import { BUILT_IN_GROOVES } from '../../grooves/builtIn';
import type { Groove } from '../../grooves/groove';
import { describePattern, likeness, marksOf } from '../../grooves/shape';
import type { Pattern, Project } from '../../music/model/types';
import { isSilent } from '../../music/song/fills';
import { isNamedAsFill } from '../../music/song/parts';
import { formatMeter, sameMeter } from '../../music/time/meter';
import { patternMaterial, type Material } from './dragged';
import { grooveMaterial } from './grooveMaterial';

/** A fill in triplets over a straight beat is the worst choice, while one in another meter can be fitted. */
const POINTS = { division: 100, meter: 25, tempo: 30, genre: 12, intensity: 10, toms: 15 };
/** The grooves most like the pattern vote for its genre. */
const VOTERS = 4;

function isFill({ tags }: Groove): boolean {
  return tags.includes('fill');
}

function divisionOf(subdivision: string): string {
  return subdivision === 'triplets' || subdivision === 'tuplets' ? subdivision : 'even';
}

function libraryFills(project: Project, pattern: Pattern, bpm: number): Groove[] {
  const { shape, subdivision, intensity } = describePattern({ ...project, bpm }, pattern);
  const voters = BUILT_IN_GROOVES.filter((groove) => !isFill(groove))
    .map(({ genre, shape: other }) => ({ genre, closeness: likeness(shape, other) }))
    .sort((a, b) => b.closeness - a.closeness)
    .slice(0, VOTERS);
  const scoreOf = (fill: Groove): number =>
    POINTS.division * Number(divisionOf(fill.subdivision) === divisionOf(subdivision)) +
    POINTS.meter * Number(fill.meter === formatMeter(pattern.meter)) +
    POINTS.tempo * Number(bpm >= fill.slowestBpm && bpm <= fill.fastestBpm) +
    POINTS.genre * voters.filter(({ genre }) => genre === fill.genre).length +
    POINTS.intensity * Number(fill.intensity === intensity) +
    POINTS.toms * Number(marksOf(fill.shape).some(({ family }) => family === 'tom'));
  return BUILT_IN_GROOVES.filter(isFill).sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** Fills for a pattern, best first: the project's own in its meter, and the library's. */
export function suitedFills(
  project: Project,
  pattern: Pattern,
  bpm: number,
): { own: Material[]; library: Material[] } {
  const library = libraryFills(project, pattern, bpm);
  const own = project.patterns.filter(
    (fill) =>
      fill !== pattern &&
      isNamedAsFill(fill) &&
      sameMeter(fill.meter, pattern.meter) &&
      !isSilent(fill) &&
      !library.some(({ name }) => name === fill.name),
  );
  return {
    own: own.map((fill) => patternMaterial(fill, true)),
    library: library.map((fill) => grooveMaterial(fill)),
  };
}
