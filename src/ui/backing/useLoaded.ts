import { useEffect, useEffectEvent, useState } from 'react';
import { useBacking } from '../../store/backing';
import type { BackingTrack } from '../../music/model/backing';

/** Something worked out from a track's file: undefined until it is ready, and `failed` if the file cannot be had. */
export function useLoaded<Value>(
  track: BackingTrack,
  load: (track: BackingTrack) => Promise<Value>,
): { value?: Value; failed?: boolean } {
  const [state, setState] = useState<{ id: string; value?: Value; failed?: boolean }>();
  const start = useEffectEvent(() => load(track));
  const { id } = track;
  const added = useBacking((backing) => backing.added);
  useEffect(() => {
    let isWanted = true;
    start().then(
      (value) => isWanted && setState({ id, value }),
      () => isWanted && setState({ id, failed: true }),
    );
    return () => void (isWanted = false);
  }, [id, added]);
  return state?.id === id ? state : {};
}
