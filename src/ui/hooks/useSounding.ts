import { useCallback } from 'react';
import { usePolledState } from './usePolledState';
import { usePlayhead, type Playhead } from './usePlayhead';

/** Something about the playhead that changes only now and then, such as its section. */
export function useSounding<Value>(pick: (playhead: Playhead) => Value): Value | undefined {
  const [value, offer] = usePolledState<Value | undefined>(() => undefined);
  usePlayhead(useCallback((playhead) => offer(playhead && pick(playhead)), [pick, offer]));
  return value;
}
