import { useMemo, useSyncExternalStore } from 'react';

/** The style sheets use the same query. */
export const PHONE = '(max-width: 760px) and (min-height: 561px), (max-width: 539px)';

export function useMediaQuery(query: string): boolean {
  const [subscribe, matches] = useMemo(() => {
    const list = matchMedia(query);
    const listen = (onChange: () => void) => {
      list.addEventListener('change', onChange);
      return () => list.removeEventListener('change', onChange);
    };
    return [listen, () => list.matches] as const;
  }, [query]);
  return useSyncExternalStore(subscribe, matches);
}
