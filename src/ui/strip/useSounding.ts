import { useCallback, useState } from 'react';
import { usePlayhead, type Playhead } from '../engine/playhead';

/** Something about the playhead that changes only now and then, such as its section. */
export function useSounding<Value>(pick: (playhead: Playhead) => Value): Value | undefined {
  const [value, setValue] = useState<Value>();
  usePlayhead(useCallback((playhead) => setValue(playhead && pick(playhead)), [pick]));
  return value;
}
