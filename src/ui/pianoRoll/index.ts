import { lazyPart } from '../controls/lazyPart';

export const PianoRoll = lazyPart(() => import('./PianoRoll'));
/** The pitch and glide of the selected hits. */
export const PitchFields = lazyPart(() => import('./PitchFields'));
