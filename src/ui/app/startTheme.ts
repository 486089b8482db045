import { useSettings } from '../../store/settings';

/** Keeps `data-theme` on the page true to the chosen theme, or else to the system's. */
export function startTheme(): void {
  const systemIsLight = matchMedia('(prefers-color-scheme: light)');
  const apply = (): void => {
    const { theme } = useSettings.getState();
    const root = document.documentElement;
    const wanted = theme === 'system' ? (systemIsLight.matches ? 'light' : 'dark') : theme;
    if (root.dataset.theme === wanted) return;
    root.dataset.theme = wanted;
    const surface = getComputedStyle(root).getPropertyValue('--surface');
    for (const meta of document.querySelectorAll('meta[name=theme-color]'))
      meta.setAttribute('content', surface);
  };
  systemIsLight.addEventListener('change', apply);
  useSettings.subscribe(apply);
  apply();
}
