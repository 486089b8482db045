import type { Edit } from '../edit/change';
import { patchDrum } from '../edit/drums';
import type { Drum } from '../model/types';
import { UNKNOWN } from './articulations';
import { articulationOf, createDrumFor } from './drumArticulation';
import { padsOf } from './pads';

/** Makes a drum another. Its key, name and choke group follow, unless they were the user's or a file's own. */
export function setArticulation(drum: Drum, articulationId: string): Edit {
  const was = articulationOf(drum);
  const usual = createDrumFor('', was.id, { note: drum.note });
  const isStated = drum.articulation !== undefined || drum.soundKey !== undefined;
  const keepsKey = was.id === UNKNOWN || (isStated && drum.note !== was.gmKey);
  const next = createDrumFor('', articulationId, keepsKey ? { note: drum.note } : {});
  const become = patchDrum(drum.id, {
    articulation: next.articulation,
    note: next.note,
    soundKey: undefined,
    name: drum.name === usual.name ? next.name : drum.name,
    chokeGroup: drum.chokeGroup === usual.chokeGroup ? next.chokeGroup : drum.chokeGroup,
  });
  const { track } = articulationOf(next);
  return track ? (project) => become(setPad(drum.id, track - 1)(project)) : become;
}

/** Puts a drum on a pad. A drum that was there takes the pad that it leaves. */
export function setPad(drumId: string, pad: number): Edit {
  return (project) => {
    const pads = padsOf(project.drums);
    const other = project.drums.find(({ id }) => id !== drumId && pads.get(id) === pad);
    const moved = patchDrum(drumId, { pad })(project);
    return other ? patchDrum(other.id, { pad: pads.get(drumId) })(moved) : moved;
  };
}
