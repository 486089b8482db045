import { useEffect } from 'react';
import { usePolledState } from './usePolledState';

/** Reads a value that lives outside React a few times a second, and re-renders when it has changed. */
export function useTicker<Value>(read: () => Value, everyMs: number): Value {
  const [value, offer] = usePolledState(read);
  useEffect(() => {
    const timer = setInterval(() => offer(read()), everyMs);
    return () => clearInterval(timer);
  }, [read, everyMs, offer]);
  return value;
}
