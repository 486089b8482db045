import { adoptGroove } from '../../grooves/adopt';
import type { Groove } from '../../grooves/groove';
import { withPattern } from '../../music/edit/patterns';
import type { Meter, Pattern } from '../../music/model/types';
import type { Material } from './dragged';

function contentsOf({ meter, lengthTicks, lanes, controls }: Pattern): string {
  return JSON.stringify([meter, lengthTicks, lanes, controls]);
}

/** A groove that is brought in twice is one pattern, unless that has been changed since. */
export function grooveMaterial(groove: Groove, adaptTo?: Meter): Material {
  return {
    name: groove.name,
    isFill: groove.tags.includes('fill'),
    adopt(project, meter = adaptTo) {
      const [next, pattern] = adoptGroove(project, groove, meter);
      const known = project.patterns.find(
        (other) => other.name.startsWith(pattern.name) && contentsOf(other) === contentsOf(pattern),
      );
      return known ? [project, known] : withPattern(next, pattern);
    },
  };
}
