import { lazyPart } from '../controls/lazyPart';

export { KitSelect } from './KitSelect';
export const KitsDialog = lazyPart(() => import('./KitsDialog'));
/** The own samples of the drum under the cursor, or the button that chooses some. */
export const OwnSound = lazyPart(() => import('./OwnSound'));
/** The sound browser, and the switch that makes a drum pitched. */
export const DrumSound = lazyPart(() => import('./DrumSound'));
