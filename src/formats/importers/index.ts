import type { Notation } from './types';

export interface NotationEntry {
  /** The name that `--from` takes. */
  id: string;
  label: string;
  load(): Promise<{ notation: Notation }>;
}

/** Every reader of text. A new notation is a module that exports `notation`, and a line here. */
export const NOTATIONS: NotationEntry[] = [
  { id: 'stickwork', label: 'Stickwork text', load: () => import('./stickwork') },
  { id: 'tab', label: 'Drum tab', load: () => import('./tab') },
  { id: 'rhythmruby', label: 'rhythmruby', load: () => import('./rhythmruby') },
  { id: 'jfugue', label: 'JFugue', load: () => import('./jfugue') },
  { id: 'mml', label: 'MML', load: () => import('./mml') },
  { id: 'mellowd', label: 'Mellow D', load: () => import('./mellowd') },
  { id: 'smnp', label: 'SMNP', load: () => import('./smnp') },
  { id: 'chart', label: 'Game chart', load: () => import('./chart') },
];
