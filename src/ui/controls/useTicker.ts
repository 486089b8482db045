import { useEffect, useState } from 'react';

/** Reads a value that lives outside React a few times a second, and re-renders when it has changed. */
export function useTicker<Value>(read: () => Value, everyMs: number): Value {
  const [value, setValue] = useState(read);
  useEffect(() => {
    const timer = setInterval(() => setValue(read), everyMs);
    return () => clearInterval(timer);
  }, [read, everyMs]);
  return value;
}
