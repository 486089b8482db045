// Edits of the list of backing tracks.
import { patched, type Edit } from '../edit/change';
import { MAX_BACKING_TRACKS, type BackingTrack } from '../model/backing';
import { UserError } from '../model/UserError';

export function withTrack(track: BackingTrack): Edit {
  return (project) => {
    const { backing = [] } = project;
    if (backing.some(({ id }) => id === track.id)) return project;
    if (backing.length >= MAX_BACKING_TRACKS)
      throw new UserError(`A project can have ${MAX_BACKING_TRACKS} backing tracks at most.`);
    return { ...project, backing: [...backing, track] };
  };
}

export function patchTrack(
  id: string,
  patch: Partial<Pick<BackingTrack, 'name' | 'levelDb' | 'muted' | 'solo'>>,
): Edit {
  return (project) =>
    patched(project, {
      backing: project.backing?.map((track) => (track.id === id ? { ...track, ...patch } : track)),
    });
}

/** The song keeps its bars and its tempo map. */
export function removeTrack(id: string): Edit {
  return (project) => {
    const left = project.backing?.filter((track) => track.id !== id) ?? [];
    return patched(project, left.length > 0 ? { backing: left } : { backing: undefined, barPins: undefined });
  };
}

/** Makes a recording the one that the bars belong to. */
export function moveTrackFirst(id: string): Edit {
  return (project) =>
    patched(project, {
      backing: project.backing?.toSorted((a, b) => Number(b.id === id) - Number(a.id === id)),
    });
}
