import { useSettings } from '../../store/settings';
import { useMediaQuery } from './useMediaQuery';

/** The theme in force: the one chosen, or else the system's. */
export function useTheme(): 'dark' | 'light' {
  const chosen = useSettings(({ theme }) => theme);
  const isSystemLight = useMediaQuery('(prefers-color-scheme: light)');
  return chosen === 'system' ? (isSystemLight ? 'light' : 'dark') : chosen;
}
