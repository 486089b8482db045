import { lazyPart } from '../controls/lazyPart';

/** The drum pads, with the settings of recording. */
export const Pads = lazyPart(() => import('./Pads'));

export const LiveStage = lazyPart(() => import('./LiveStage'));
