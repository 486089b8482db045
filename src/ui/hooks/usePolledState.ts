import { useCallback, useRef, useState } from 'react';

/**
 * State that is set over and over, mostly to the value it has. React keeps even such an update
 * queued until the next render, so a long playback would fill the heap with them.
 */
export function usePolledState<Value>(initial: () => Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(initial);
  const latest = useRef(value);
  const offer = useCallback((next: Value) => {
    if (Object.is(next, latest.current)) return;
    latest.current = next;
    setValue(next);
  }, []);
  return [value, offer];
}
