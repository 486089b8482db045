import { useGrooveBrowser } from '../../store/grooveBrowser';
import { currentProject } from '../../store/project';
import { setView } from '../../store/view';
import { defineCommands } from './command';

export const grooveCommands = defineCommands('grooves', 'Grooves', {
  byRhythm: {
    name: 'Find a groove by tapping or drawing',
    synonyms: 'search rhythm kick snare tap to find library',
    needsBrowser: true,
    run: async () => (await import('../grooveLibrary/sketching')).startSketch(),
  },
  byBacking: {
    name: 'Find grooves for these bars',
    synonyms: 'search match backing track bass riff library',
    needsBrowser: true,
    unavailable: () => (currentProject().backing?.length ? undefined : 'Add a backing track first.'),
    run: async () => (await import('../grooveLibrary/sketching')).sketchFromBacking(),
  },
  dataset: {
    name: 'Get grooves played by people',
    synonyms: 'download groove midi dataset magenta human real drummers library',
    needsBrowser: true,
    run() {
      useGrooveBrowser.setState({ showsOffer: true });
      setView({ panel: 'grooves' });
    },
  },
});
