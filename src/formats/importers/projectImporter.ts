import type { Importer } from './types';

export const projectImporter: Importer = {
  id: 'project',
  label: 'Stickwork project',
  extensions: ['.stickwork'],
  options: [],
  recognise: ({ head }) => Number(/^\s*\{\s*"/.test(head)),
  async read(input) {
    const { readMendedFile } = await import('../project/mend');
    return { ...readMendedFile(input.text()), summary: [] };
  },
};
