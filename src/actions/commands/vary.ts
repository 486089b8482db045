import type { Way } from '../varying';
import { defineCommands } from './command';

const vary = (way: Way) => async (): Promise<void> => (await import('../varying')).vary(way);

export const varyCommands = defineCommands('vary', 'Pattern', {
  simpler: { name: 'Simpler', synonyms: 'easier fewer sparse less', run: vary('simpler') },
  busier: { name: 'Busier', synonyms: 'more ghost notes complex', run: vary('busier') },
  variation: { name: 'Another variation', synonyms: 'random vary surprise', run: vary('variation') },
  fill: { name: 'Another fill', synonyms: 'add toms turnaround', run: vary('fill') },
});
