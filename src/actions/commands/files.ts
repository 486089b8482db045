// Ways in and out that have no button of their own on the first screen, or whose button is no command's.
import { defineCommands } from './command';

export const fileCommands = defineCommands('files', 'Project', {
  open: {
    name: 'Open file',
    synonyms: 'import load midi musicxml guitar pro tab',
    needsBrowser: true,
    run: () => document.querySelector<HTMLElement>('header input[type=file]')?.click(),
  },
  backUp: {
    name: 'Back up everything',
    synonyms: 'backup download all',
    needsBrowser: true,
    run: async () => (await import('../backups')).downloadBackup(),
  },
});
